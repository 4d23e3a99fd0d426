#include "study/diagnose/outline.h"

#include "base/ranges.h"

namespace scanline::diagnosis {
namespace {

constexpr std::size_t fewest_edges = 30;
constexpr std::size_t most_edges = 240;

// The file as it is, upside down, mirrored, and both.
std::vector<Account> turns_among(const std::vector<Form>& forms) {
    std::vector<Account> turns(1);
    for (const Form& form : forms) {
        if (!form.shapes_outline || form.draw) continue;
        for (const Account& turn : std::vector(turns)) turns.push_back(with(turn, form));
    }
    return turns;
}

}  // namespace

// A sharp edge is a step between two pixels that is much larger than the steps beside it.
OutlineSearch::OutlineSearch(FaultInjector& injector, const Submission& submission)
    : injector_(injector), size_(submission.size()) {
    const float cleared = cleared_depth(submission.depth);
    std::vector<Edge> all;
    for (const glm::ivec2 step : {glm::ivec2(1, 0), {0, 1}}) {
        for (const glm::ivec2 first : lattice(size_ - 3 * step)) {
            const auto look = [&](int i) { return look_in(submission, first + i * step, cleared); };
            const float jump = contrast(look(1), look(2));
            if (jump > 12 && jump > 2 * std::max(contrast(look(0), look(1)), contrast(look(2), look(3))))
                all.push_back({first + step, step, jump});
        }
    }
    // Scattered, since every so manyth in reading order could be all on one side of a shape.
    const auto scattered = [&](const Edge& edge) { return (edge.pixel.x * 7919U + edge.pixel.y) * 2654435761U; };
    ranges::stable_sort(all, {}, scattered);
    all.resize(std::min(all.size(), most_edges));
    edges_ = std::move(all);
}

std::vector<double> OutlineSearch::missed_by_each(const std::vector<Account>& accounts, int reach) const {
    std::vector<double> shares(accounts.size(), 1);
    if (edges_.size() < fewest_edges) return shares;
    Pixels sides;
    for (const Edge& edge : edges_) {
        sides.push_back(glm::max(edge.pixel - reach * edge.step, 0));
        sides.push_back(glm::min(edge.pixel + (reach + 1) * edge.step, size_ - 1));
    }
    const std::vector<std::vector<Look>> all_looks = looks_of(injector_, accounts, sides);
    for (std::size_t i = 0; i < accounts.size(); ++i) {
        int missed = 0;
        for (std::size_t edge = 0; edge < edges_.size(); ++edge) {
            const Look& a = all_looks[i][2 * edge];
            const Look& b = all_looks[i][2 * edge + 1];
            const bool has_depth_step = std::abs(a.w - b.w) > 12 * static_cast<float>(1 + 2 * reach);
            const bool has_color_step = 3 * contrast({glm::vec3(a), 0}, {glm::vec3(b), 0}) > edges_[edge].contrast;
            missed += has_depth_step || has_color_step ? 0 : 1;
        }
        shares[i] = missed / static_cast<double>(edges_.size());
    }
    return shares;
}

// Of equally good ones, the middle one.
Account OutlineSearch::best_of(const std::vector<Account>& accounts, int reach) const {
    const std::vector<double> missed = missed_by_each(accounts, reach);
    const auto first = ranges::min_element(missed);
    const auto end = std::find_if(first, missed.end(), [&](double share) { return share != *first; });
    return accounts[first - missed.begin() + (end - first - 1) / 2];
}

void OutlineSearch::refine_fov(Account& account) const {
    const auto fov = ranges::find_if(account, [](const Form& form) { return form.shapes_outline && form.refit; });
    if (fov == account.end()) return;
    const auto place = fov - account.begin();
    const double radius = size_.y / 2.0;
    for (const auto& [pixels, reach] : {std::pair{2.0, 2}, {0.6, 0}, {0.2, 0}, {0.05, 0}}) {
        std::vector<Account> trials(9, account);
        for (int i = 0; i < 9; ++i)
            trials[i][place] = account[place].with(account[place].numbers + (i - 4) * pixels / radius);
        account = best_of(trials, reach);
    }
}

Account OutlineSearch::with_any_fov(const std::vector<Account>& turns, const Form& fov) const {
    const int reach = std::max(2, size_.y / 80);
    std::vector<Account> trials;
    for (const Account& turn : turns) {
        for (int i = -24; i <= 24; ++i) trials.push_back(with(turn, fov.with(Vec2{0.04 * i})));
    }
    Account best = best_of(trials, reach);
    refine_fov(best);
    return best;
}

// Adds a form at a time, while one finds a good part of the edges that are still missed.
Account OutlineSearch::extended(Account account, const std::vector<Form>& forms) const {
    for (double missed = missed_by(account); missed > 0.02;) {
        std::vector<Account> trials{account};
        for (const Form& form : forms) {
            if (form.shapes_outline && form.draw && !form.refit) trials.push_back(with(account, form));
        }
        const std::vector<double> shares = missed_by_each(trials, 0);
        const auto best = ranges::min_element(shares);
        if (*best > 0.8 * missed - 0.01) break;
        account = trials[best - shares.begin()];
        refine_fov(account);
        missed = *best;
    }
    return account;
}

Account OutlineSearch::run(const std::vector<Form>& forms) const {
    const std::vector<Account> turns = turns_among(forms);
    Account best;
    double least = INFINITY;
    const auto consider = [&](const Account& start) {
        const Account account = extended(start, forms);
        const double cost = missed_by(account) + 0.03 * static_cast<double>(account.size());
        if (cost < least) std::tie(best, least) = std::pair(account, cost);
    };
    for (const Account& turn : turns) {
        if (least > 0.15) consider(turn);
    }
    for (const Form& form : forms) {
        if (form.shapes_outline && form.refit && least > 0.15) consider(with_any_fov(turns, form));
    }
    return best;
}

}  // namespace scanline::diagnosis
