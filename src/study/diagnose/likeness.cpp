#include "study/diagnose/likeness.h"

#include "base/parallel.h"
#include "base/ranges.h"

namespace scanline::diagnosis {
namespace {

// A level is a quarter of a percent. The background is far from every depth.
float depth_level(float depth, bool is_empty) {
    return is_empty ? -1e4F : std::copysign(400 * (std::log(std::abs(depth)) + 50), depth);
}

std::vector<Look> painted(TrialRenderer& trial, const Output& output, const Pixels& in_file, int height) {
    Pixels in_frame = in_file;
    for (glm::ivec2& pixel : in_frame) pixel = output.place_of(pixel);
    Pixels sorted = in_frame;
    ranges::sort(sorted, reads_before);
    sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
    const std::vector<Seen> all_seen = trial.paint({sorted, height}, {});
    std::vector<Look> looks;
    looks.reserve(in_frame.size());
    for (const glm::ivec2 pixel : in_frame) {
        const Seen& seen =
            all_seen[std::lower_bound(sorted.begin(), sorted.end(), pixel, reads_before) - sorted.begin()];
        const Look look{glm::mod(output.levels_of(seen), 256.0F),
                        depth_level(output.value_of(seen.depth, pixel), seen.depth == 0)};
        looks.push_back(std::isfinite(glm::dot(look, look)) ? look : Look{0});
    }
    return looks;
}

// One step of Gauss and Newton: the x for which differences + slopes x is least. A pixel that is off by much more than
// the given share of the others has some other fault, and counts for little.
std::vector<double> least_squares_step(const std::vector<Look>& differences,
                                       const std::vector<std::vector<Look>>& slopes, double share) {
    const std::size_t count = slopes.size();
    std::vector<std::size_t> changed;
    std::vector<float> errors;
    for (std::size_t i = 0; i < differences.size(); ++i) {
        if (ranges::none_of(slopes, [&](const auto& slope) { return contrast(slope[i], Look{0}) > 2; })) continue;
        changed.push_back(i);
        errors.push_back(contrast(differences[i], Look{0}));
    }
    std::vector<double> step(count);
    if (changed.empty()) return step;
    ranges::sort(errors);
    const double usual = std::max(errors[static_cast<std::size_t>(share * static_cast<double>(errors.size()))], 1.0F);

    // The normal equations, with the right side last.
    std::vector<std::vector<double>> rows(count, std::vector<double>(count + 1));
    for (const std::size_t i : changed) {
        const double weight = 1 / (1 + std::pow(contrast(differences[i], Look{0}) / usual, 2));
        for (std::size_t a = 0; a < count; ++a) {
            for (std::size_t b = 0; b < count; ++b) rows[a][b] += weight * glm::dot(slopes[a][i], slopes[b][i]);
            rows[a][count] -= weight * glm::dot(slopes[a][i], differences[i]);
        }
    }
    for (std::size_t turn = 0; turn < 100 * count; ++turn) {  // Gauss and Seidel.
        const std::vector<double>& row = rows[turn % count];
        step[turn % count] +=
            (row[count] - std::inner_product(step.begin(), step.end(), row.begin(), 0.0)) / (row[turn % count] + 1);
    }
    return step;
}

}  // namespace

Look look_in(const Submission& submission, glm::ivec2 pixel, float cleared_depth) {
    Look look{0};
    for (int c = 0; c < 3 && !submission.picture.empty(); ++c) look[c] = submission.picture.at(pixel.x, pixel.y, c);
    if (submission.depth.empty()) return look;
    const float depth = submission.depth.at(pixel.x, pixel.y);
    return {glm::vec3(look), depth_level(depth, is_background(depth, cleared_depth))};
}

float contrast(const Look& a, const Look& b) {
    const Look apart = glm::abs(a - b);
    return std::max({apart.r, apart.g, apart.b, apart.w});
}

std::vector<std::vector<Look>> looks_of(FaultInjector& injector, const std::vector<Account>& accounts,
                                        const Pixels& pixels) {
    std::vector<std::vector<Look>> looks(accounts.size());
    injector.try_each(accounts, [&](std::size_t i, TrialRenderer& trial) {
        looks[i] = painted(trial, injector.output_of(accounts[i]), pixels, injector.scene().render.size.y);
    });
    return looks;
}

Likeness::Likeness(FaultInjector& injector, const Submission& submission, Pixels pixels)
    : injector_(injector),
      pixels_(std::move(pixels)),
      compared_(glm::vec3{submission.picture.empty() ? 0.0F : 1.0F}, submission.depth.empty() ? 0 : 1) {
    const float cleared = cleared_depth(submission.depth);
    for (const glm::ivec2 pixel : pixels_) theirs_.push_back(look_in(submission, pixel, cleared));
}

std::vector<std::vector<Look>> Likeness::differences_of(const std::vector<Account>& accounts) const {
    std::vector<std::vector<Look>> all = looks_of(injector_, accounts, pixels_);
    for (std::vector<Look>& looks : all) {
        for (std::size_t i = 0; i < looks.size(); ++i)
            looks[i] = glm::clamp((looks[i] - theirs_[i]) * compared_, -255.0F, 255.0F);
    }
    return all;
}

std::vector<double> Likeness::errors_of(const std::vector<Account>& accounts) const {
    std::vector<double> errors;
    for (const std::vector<Look>& differences : differences_of(accounts)) {
        double sum = 0;
        for (const Look& difference : differences) sum += std::log(std::max(contrast(difference, Look{0}), 1.0F));
        errors.push_back(sum / static_cast<double>(pixels_.size()));
    }
    return errors;
}

void Likeness::fit(Account& account) const {
    constexpr float nudge = 0.02F;
    std::vector<std::pair<std::size_t, int>> unknowns;
    for (std::size_t i = 0; i < account.size(); ++i) {
        for (int axis = 0; axis < account[i].number_count && !account[i].shapes_outline; ++axis)
            unknowns.emplace_back(i, axis);
    }
    const auto move = [&](Account& moved, std::size_t unknown, double by) {
        Form& form = moved[unknowns[unknown].first];
        Vec2 numbers = form.numbers;
        numbers[unknowns[unknown].second] += by;
        form = form.with(numbers);
    };
    for (int round = 0; round < 6 && !unknowns.empty(); ++round) {
        std::vector<Account> trials(unknowns.size() + 1, account);
        for (std::size_t i = 0; i < unknowns.size(); ++i) move(trials[i], i, nudge);
        std::vector<std::vector<Look>> slopes = differences_of(trials);
        const std::vector<Look> differences = std::move(slopes.back());
        slopes.pop_back();
        for (std::vector<Look>& slope : slopes) {
            for (std::size_t i = 0; i < slope.size(); ++i) slope[i] = (slope[i] - differences[i]) / nudge;
        }
        // At first nearly all pixels count, or a large floor, which any of the numbers could mend, would decide.
        const std::vector<double> step = least_squares_step(differences, slopes, round < 3 ? 0.95 : 0.5);
        for (std::size_t i = 0; i < step.size(); ++i) move(account, i, std::clamp(step[i], -0.7, 0.7));
        if (ranges::all_of(step, [](double by) { return std::abs(by) < 0.004; })) round += 2 - round % 3;
    }
}

}  // namespace scanline::diagnosis
