// Each form is first drawn at a few of the wrong pixels. One that mends those is drawn on a lattice, and then
// everywhere.
#include "study/diagnose/last_mistake.h"

#include "base/ranges.h"

namespace scanline::diagnosis {

WrongPixels wrong_with(FaultInjector& injector, const Grader& grader, const Account& account) {
    const glm::ivec2 size = injector.scene().render.size;
    const Output output = injector.output_of(account);
    WrongPixels wrong;
    injector.try_each({account}, [&](std::size_t /*index*/, TrialRenderer& trial) {
        for (const int step : {5, 1}) {
            wrong = {grader.wrong_among(lattice(size, step), trial, output), 1.0 * step * step};
            if (wrong.pixels.size() > 60) break;
        }
    });
    return wrong;
}

std::vector<Form> last_mistakes(FaultInjector& injector, const Grader& grader, const Account& others,
                                const WrongPixels& wrong, const std::vector<Form>& forms, double bar) {
    std::vector<Account> accounts;
    for (const Form& form : forms) {
        if (!form.refit && ranges::count(others, form.mistake, &Form::mistake) == 0)
            accounts.push_back(with(others, form));
    }
    std::vector<char> is_possible(accounts.size());
    injector.try_each(accounts, [&](std::size_t i, TrialRenderer& trial) {
        // Whether so many wrong ones in a sample all but rule out that the whole is within the bar.
        const auto rules_out = [&](const Pixels& sample, double stands_for) {
            const auto found = grader.wrong_among(sample, trial, injector.output_of(accounts[i]), true).size();
            return static_cast<double>(found) > bar / stands_for + 3 * std::sqrt(bar / stands_for) + 2;
        };
        const auto ruled_out_by = [&](std::size_t count) {
            const Pixels some = some_of(wrong.pixels, count);
            return rules_out(some, wrong.count() / static_cast<double>(some.size()));
        };
        const Pixels all_over = lattice(injector.scene().render.size, 13);
        is_possible[i] = ruled_out_by(6) || ruled_out_by(48) || rules_out(all_over, 13 * 13) ? 0 : 1;
    });

    std::vector<Form> found;
    for (std::size_t i = 0; i < accounts.size() && found.size() < 3; ++i) {
        const Form& form = accounts[i].back();
        const auto alike = ranges::find(found, form.mistake, &Form::mistake);
        if (is_possible[i] == 0 || (alike != found.end() && alike->detail.empty())) continue;
        if (wrong_with(injector, grader, accounts[i]).count() > bar) continue;
        if (alike == found.end()) {
            found.push_back(form);
        } else if (alike->detail != form.detail) {
            alike->detail.clear();  // The picture does not tell which form it is.
        }
    }
    return found;
}

}  // namespace scanline::diagnosis
