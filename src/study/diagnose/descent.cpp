#include "study/diagnose/descent.h"

#include <set>

#include "base/ranges.h"

namespace scanline::diagnosis {
namespace {

constexpr std::size_t beam_width = 3;
constexpr double negligible = 0.002;

struct Guess {
    Account account;
    double error = 0;

    // Each mistake must pay for itself, and a free number pays again, since it can always gain a little.
    [[nodiscard]] double cost() const {
        double weight = 0;
        for (const Form& form : account) weight += (form.is_allowed ? 0.1 : 1) * (1 + form.number_count);
        return error * (1 + 0.04 * weight) + negligible * weight;
    }
};

class Descent {
public:
    Descent(const Likeness& likeness, const std::vector<Form>& forms, std::size_t most)
        : likeness_(likeness), forms_(forms), most_(most) {}

    Account run(const std::vector<Account>& starts) {
        std::vector<Guess> beam = best_new(starts, starts.size());
        Guess best = beam.at(0);
        for (int idle_steps = 0; idle_steps < 2 && !beam.empty();) {
            std::vector<Account> next;
            for (const Guess& guess : beam) add_neighbours(guess.account, next);
            beam = best_new(next, beam_width);
            const bool gains = !beam.empty() && beam[0].cost() < 0.98 * best.cost();
            if (!beam.empty() && beam[0].cost() < best.cost()) best = beam[0];
            idle_steps = gains ? 0 : idle_steps + (best.error < negligible ? 2 : 1);
        }
        return best.account;
    }

private:
    void add_neighbours(const Account& account, std::vector<Account>& neighbours) const {
        for (std::size_t i = 0; i < account.size(); ++i) neighbours.push_back(without(account, i));
        for (const Form& form : forms_) {
            if ((form.refit && form.shapes_outline) || ranges::count(account, form.id, &Form::id) > 0) continue;
            Account longer = with(account, form);
            if (mistakes_in(longer).size() > most_ || seen_.contains(ids_of(longer))) continue;
            if (form.refit) likeness_.fit(longer);
            neighbours.push_back(std::move(longer));
        }
    }

    static std::set<int> ids_of(const Account& account) {
        std::set<int> ids;
        for (const Form& form : account) ids.insert(form.id);
        return ids;
    }

    // The most promising have all their numbers fitted again, together.
    std::vector<Guess> best_new(std::vector<Account> accounts, std::size_t count) {
        std::set<std::set<int>> listed = seen_;
        std::erase_if(accounts, [&](const Account& account) { return !listed.insert(ids_of(account)).second; });
        std::vector<Account> fitted;
        for (Guess& guess : best_of(accounts, 2 * count)) {
            likeness_.fit(guess.account);
            fitted.push_back(std::move(guess.account));
        }
        std::vector<Guess> best = best_of(fitted, count);
        for (const Guess& guess : best) seen_.insert(ids_of(guess.account));
        return best;
    }

    // Of several that draw the same, only the cheapest is kept, so that the beam holds different guesses.
    [[nodiscard]] std::vector<Guess> best_of(const std::vector<Account>& accounts, std::size_t count) const {
        const std::vector<double> errors = likeness_.errors_of(accounts);
        std::vector<Guess> all;
        all.reserve(accounts.size());
        for (std::size_t i = 0; i < accounts.size(); ++i) all.push_back({accounts[i], errors[i]});
        ranges::stable_sort(all, {}, [](const Guess& guess) { return guess.cost(); });
        std::vector<Guess> best;
        for (Guess& guess : all) {
            const auto is_alike = [&](const Guess& other) { return std::abs(other.error - guess.error) < 1e-5; };
            if (best.size() < count && ranges::none_of(best, is_alike)) best.push_back(std::move(guess));
        }
        return best;
    }

    const Likeness& likeness_;
    const std::vector<Form>& forms_;
    std::size_t most_;
    std::set<std::set<int>> seen_;
};

}  // namespace

Account descend(const Likeness& likeness, const std::vector<Account>& starts, const std::vector<Form>& forms,
                std::size_t most) {
    return Descent(likeness, forms, most).run(starts);
}

}  // namespace scanline::diagnosis
