// There are some two thousand pairs, so each is first drawn at a few of the pixels that others have left wrong. One
// that mends those is drawn on a lattice, and then everywhere.
#include "study/diagnose/search.h"

#include "base/parallel.h"
#include "base/ranges.h"

namespace scanline::diagnosis {
namespace {

std::set<const Mistake*> mistakes_in(const Account& account) {
    std::set<const Mistake*> mistakes;
    for (const Form& form : account) mistakes.insert(form.mistake);
    return mistakes;
}

// If two forms of a mistake both fit, the picture does not tell which it is.
void forget_details(Account& account, const Account& other) {
    for (Form& form : account) {
        if (ranges::count(other, form.detail, &Form::detail) == 0) form.detail.clear();
    }
}

class AccountSearch {
public:
    AccountSearch(FaultInjector& injector, const Grader& grader, const Pixels& wrong)
        : injector_(injector),
          grader_(grader),
          exact_(std::min(stray_pixels(injector.scene().render), wrong.size() / 10)),
          bar_(std::max(exact_, wrong.size() / 30)) {
        remember(wrong, 1);
    }

    Finding run(const std::vector<Form>& forms) {
        for (const Form& form : forms) consider_all({{form}});
        if (!found_.accounts.empty() && found_.unexplained == 0) return found_;
        // A second mistake must do more than mend a few pixels by chance.
        if (!found_.accounts.empty()) bar_ = found_.unexplained / 5;
        for (std::size_t i = 0; i < forms.size(); ++i) {
            std::vector<Account> pairs;
            for (std::size_t j = 0; j < forms.size(); ++j) {
                // Each pair once, and one that draws before one that only writes.
                const bool is_in_order = !forms[i].draw == !forms[j].draw ? i < j : !forms[j].draw;
                if (is_in_order && forms[i].mistake != forms[j].mistake) pairs.push_back({forms[i], forms[j]});
            }
            consider_all(pairs);
        }
        return found_;
    }

private:
    struct Sample {
        Pixels pixels;
        double stands_for = 0;  // Each is one of this many.
    };

    // `wrong` are those of a lattice of this step.
    void remember(const Pixels& wrong, int step) {
        for (const std::size_t count : {6, 32}) {
            const Pixels some = some_of(wrong, count);
            samples_.push_back(
                {some, static_cast<double>(wrong.size()) * step * step / static_cast<double>(some.size())});
        }
    }

    // Whether so many wrong ones in a sample all but rule out that the whole is within the bar.
    [[nodiscard]] bool is_beyond_bar(std::size_t wrong, double stands_for) const {
        const double expected = static_cast<double>(bar_) / stands_for;
        return static_cast<double>(wrong) > expected + (stands_for > 1 ? 3 * std::sqrt(expected) + 2 : 0);
    }

    [[nodiscard]] bool rules_out(const Sample& sample, TrialRenderer& trial, const Account& account) const {
        return is_beyond_bar(grader_.wrong_among(sample.pixels, trial, injector_.output_of(account), true).size(),
                             sample.stands_for);
    }

    // They all start with the same form.
    void consider_all(const std::vector<Account>& accounts) {
        if (accounts.empty()) return;
        if (!injector_.faulty_code_serves()) return consider_with_engine(accounts);
        std::vector<std::unique_ptr<TrialRenderer>> trials(accounts.size());
        for (std::size_t i = 0; i < accounts.size(); ++i) trials[i] = injector_.faulty_renderer_of(accounts[i]);
        parallel_for(static_cast<int>(accounts.size()), [&](int i) {
            if (rules_out(samples_[0], *trials[i], accounts[i])) trials[i].reset();
        });
        for (std::size_t i = 0; i < accounts.size(); ++i) {
            if (trials[i]) consider(accounts[i], *trials[i]);
        }
    }

    // An engine has no faults, and is too slow to draw every pair.
    void consider_with_engine(const std::vector<Account>& accounts) {
        const Form& first = accounts[0][0];
        const Attempt attempt = injector_.attempt_at({first});
        if (attempt.has_faults()) return;
        const std::unique_ptr<TrialRenderer> trial = engine_renderer(attempt.scene, injector_.renderer());
        for (const Account& account : accounts) {
            if (account.size() == 1 || !account[1].draw)
                consider(account, first.draw ? *trial : injector_.right_renderer());
        }
    }

    void consider(const Account& account, TrialRenderer& trial) {
        constexpr std::size_t most_accounts = 3;
        std::vector<Account>& accounts = found_.accounts;
        const auto is_alike = [&](const Account& other) { return mistakes_in(other) == mistakes_in(account); };
        const auto alike = found_.unexplained == 0 ? ranges::find_if(accounts, is_alike) : accounts.end();
        if (alike == accounts.end() && accounts.size() == most_accounts) return;
        if (ranges::any_of(samples_, [&](const Sample& sample) { return rules_out(sample, trial, account); })) return;
        Pixels wrong;
        for (const int step : {7, 1}) {
            wrong = grader_.wrong_among(lattice(injector_.scene().render.size, step), trial,
                                        injector_.output_of(account), true);
            if (wrong.size() * step * step > (step == 1 ? exact_ : bar_)) remember(wrong, step);
            if (is_beyond_bar(wrong.size(), step * step)) return;
            if (alike != accounts.end()) return forget_details(*alike, account);
        }
        if (found_.unexplained > 0) accounts.clear();
        accounts.push_back(account);
        found_.unexplained = wrong.size() > exact_ ? static_cast<int>(wrong.size()) : 0;
        bar_ = std::max<std::size_t>(exact_, found_.unexplained / 2);
    }

    FaultInjector& injector_;
    const Grader& grader_;
    std::size_t exact_;  // An account that leaves no more pixels wrong is the whole story.
    std::size_t bar_;    // One that leaves more than this is no account, or no better than the last.
    std::vector<Sample> samples_;
    Finding found_;
};

}  // namespace

Finding find_accounts(FaultInjector& injector, const Grader& grader, const Pixels& wrong,
                      const std::vector<Form>& forms) {
    return AccountSearch(injector, grader, wrong).run(forms);
}

}  // namespace scanline::diagnosis
