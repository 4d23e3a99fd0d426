#include "study/diagnose/search.h"

#include "base/ranges.h"
#include "study/diagnose/descent.h"
#include "study/diagnose/first_fault.h"
#include "study/diagnose/last_mistake.h"
#include "study/diagnose/outline.h"

namespace scanline::diagnosis {
namespace {

constexpr double proof = 10;  // A mistake is proved if so many times as many pixels are wrong without it.

bool is_coarse_scan(const Form& form) {
    return form.mistake->name == "coarse-scan";
}

class Search {
public:
    Search(FaultInjector& injector, const Submission& submission, bool is_reference)
        : injector_(injector),
          submission_(submission),
          grader_(injector.scene(), submission),
          outlines_(injector, submission),
          is_reference_(is_reference) {}

    Finding run() {
        list_forms({});
        if (const Account allowed = conventions_in(forms_); !allowed.empty()) {
            best_ = graded(with_leeway(guess_among(allowed)));
        } else {
            best_ = graded({});
        }
        const Account conventions = best_.account;
        add_last_mistake();
        if (!is_done() && injector_.faulty_code_serves()) search_stages(conventions);
        if (!is_done() && !injector_.faulty_code_serves()) search_file_faults(conventions);
        drop_what_is_unproved();
        std::vector<Account> accounts = equal_accounts();
        const std::size_t size = best_.account.size();
        if (has_exchanged_) drop_what_is_unproved();  // One mistake may now do the work of two.
        if (best_.account.size() < size) accounts = equal_accounts();
        if (mistakes_in(best_.account).size() > most_) return {conventions, {}};
        return {conventions_in(best_.account), std::move(accounts)};
    }

private:
    struct Graded {
        Account account;
        WrongPixels wrong;
    };

    Graded graded(Account account) {
        WrongPixels wrong = wrong_with(injector_, grader_, account);
        return {std::move(account), std::move(wrong)};
    }

    [[nodiscard]] double strays() const { return static_cast<double>(stray_pixels(injector_.scene().render)); }
    [[nodiscard]] bool is_done() const { return best_.wrong.count() <= strays(); }

    void keep_if_better(const Account& account) {
        Graded other = graded(account);
        if (other.wrong.count() <= best_.wrong.count()) best_ = std::move(other);
    }

    // The outline says where their background is.
    void list_forms(const Account& outline) {
        Evidence evidence{!submission_.picture.empty(), !submission_.depth.empty(), injector_.crosses_near()};
        const Submission ours = injector_.draw(outline);
        if (evidence.has_picture) {
            if (const auto levels = background_in(submission_.picture, ours.depth))
                background_ = Color(*levels) / 255.0;
            evidence.background = background_;
        }
        forms_ = injector_.forms(evidence);

        // Few pixels of the background are enough, since they are all alike.
        const glm::ivec2 size = submission_.size();
        Pixels drawn;
        for (const glm::ivec2 pixel : lattice(size, 1 + size.y / 160)) {
            if (ours.depth.at(pixel.x, pixel.y) != 0) drawn.push_back(pixel);
        }
        sample_ = some_of(drawn, 277);
        ranges::copy(some_of(lattice(size, 1 + size.y / 160), 41), std::back_inserter(sample_));
    }

    [[nodiscard]] const Form& coarse_scan() const { return *ranges::find_if(forms_, is_coarse_scan); }

    // A coarse scan changes no pixel's value, so no guess holds it. Only grading can show that it is needed.
    [[nodiscard]] Account with_leeway(const Account& guess) const {
        const bool is_coarse = coarse_scan().is_allowed || ranges::any_of(best_.account, is_coarse_scan);
        return is_coarse ? with(guess, coarse_scan()) : guess;
    }

    Account guess_among(const std::vector<Form>& allowed) {
        const Account outline = outlines_.run(allowed);
        if (!outline.empty()) list_forms(outline);
        return descend({injector_, submission_, sample_}, with_conventions(outline), conventions_in(forms_), 0);
    }

    // The outline alone, and with all the other conventions, in each choice of their forms. A gross mistake hides which
    // forms they take, so no choice may be ruled out before it is found.
    [[nodiscard]] std::vector<Account> with_conventions(const Account& outline) const {
        constexpr std::size_t most_choices = 18;
        std::vector<Account> choices{outline};
        for (const Mistake& mistake : known_mistakes()) {
            std::vector<Account> longer;
            for (const Form& form : forms_) {
                if (form.mistake != &mistake || !form.is_allowed || form.shapes_outline || is_coarse_scan(form))
                    continue;
                if (!longer.empty() && longer.size() + choices.size() > most_choices) break;
                for (const Account& choice : choices) longer.push_back(with(choice, form));
            }
            if (!longer.empty()) choices = std::move(longer);
        }
        choices.push_back(outline);
        return choices;
    }

    void add_last_mistake() {
        if (is_done()) return;
        std::vector<Form> exact = forms_;
        std::erase_if(exact, is_coarse_scan);
        const double bar = std::min(strays(), best_.wrong.count() / proof);
        const std::vector<Form> last = last_mistakes(injector_, grader_, best_.account, best_.wrong, exact, bar);
        if (!last.empty()) keep_if_better(with(best_.account, last[0]));
    }

    // The outline first, and then the colours. A coarse scan comes last, since it would hide any fine fault.
    // It is tried only if edges are out of place, and kept only if nothing is left.
    void search_stages(const Account& conventions) {
        const Account outline = outlines_.run(forms_);
        list_forms(outline);
        std::vector<Account> starts = with_conventions(outline);
        starts.push_back(conventions);
        improve(starts, sample_);
        look_closer();
        if (is_done() || !is_reference_ || coarse_scan().is_allowed || outlines_.missed_by(best_.account) < 0.2) return;
        const Graded fine = best_;
        Graded coarse = graded(with(best_.account, coarse_scan()));
        if (coarse.wrong.count() > 0.7 * best_.wrong.count()) return;
        best_ = std::move(coarse);
        look_closer();
        if (!is_done()) best_ = fine;
    }

    // Returns whether it mended many pixels.
    bool improve(const std::vector<Account>& starts, const Pixels& sample) {
        const double before = best_.wrong.count();
        Account guess = descend({injector_, submission_, sample}, starts, forms_, most_ + 1);
        outlines_.refine_fov(guess);
        keep_if_better(with_leeway(guess));
        add_last_mistake();
        return best_.wrong.count() < 0.9 * before;
    }

    // Half of the sample is now of the pixels that are still wrong.
    void look_closer() {
        for (int round = 0; round < 2 && !is_done(); ++round) {
            Pixels sample = some_of(sample_, 150);
            ranges::copy(some_of(best_.wrong.pixels, 150), std::back_inserter(sample));
            if (!improve({best_.account}, sample)) return;
        }
    }

    // An engine is too slow for a search. But a fault in writing the file can be added to any of its frames.
    void search_file_faults(const Account& conventions) {
        for (const Form& form : forms_) {
            if (form.draw || is_coarse_scan(form) || is_done()) continue;
            const Graded start = graded(with(conventions, form));
            if (start.wrong.count() > 0.9 * best_.wrong.count()) continue;
            best_ = start;
            add_last_mistake();
        }
    }

    // Without it, either most of the pixels go wrong; or many edges do, which are otherwise right; or, for a fault in
    // writing the file, a tenth of the frame does.
    bool is_proved(const Form& form, const Graded& rest) {
        const double wrong = best_.wrong.count();
        if (rest.wrong.count() > std::max(proof * wrong, strays())) return true;
        if (form.shapes_outline) {
            const double missed = outlines_.missed_by(best_.account);
            return missed < 0.1 && outlines_.missed_by(rest.account) > missed + 0.2;
        }
        const glm::ivec2 size = submission_.size();
        return !form.draw && rest.wrong.count() > wrong + size.x * size.y / 10.0;
    }

    // The one that matters least goes first, since without it the others may be proved or not.
    void drop_what_is_unproved() {
        for (;;) {
            std::optional<Graded> least;
            for (std::size_t i = 0; i < best_.account.size(); ++i) {
                if (best_.account[i].is_allowed) continue;
                Graded rest = graded(without(best_.account, i));
                if (!is_proved(best_.account[i], rest) && (!least || rest.wrong.count() < least->wrong.count()))
                    least = std::move(rest);
            }
            if (!least) return;
            best_ = std::move(*least);
        }
    }

    // Each mistake in turn is exchanged for whatever gives the same pixels. One with no free number is preferred, and
    // a convention to either.
    std::vector<Account> equal_accounts() {
        std::vector<std::pair<std::size_t, Form>> exchanges;
        const double bar = std::max(strays(), 1.5 * best_.wrong.count());
        for (std::size_t i = 0; i < best_.account.size(); ++i) {
            Form& own = best_.account[i];
            if (own.is_allowed) continue;
            const Graded rest = graded(without(best_.account, i));
            if (rest.wrong.count() < 3 * bar) continue;
            std::vector<Form> equals = last_mistakes(injector_, grader_, rest.account, rest.wrong, forms_, bar);
            std::erase_if(equals, is_coarse_scan);
            if (equals.empty() || is_coarse_scan(own)) continue;
            std::stable_partition(equals.begin(), equals.end(), [](const Form& form) { return form.is_allowed; });
            has_exchanged_ = has_exchanged_ || own.id != equals[0].id;
            own = equals[0];
            for (std::size_t k = 1; k < equals.size() && !own.is_allowed && is_done(); ++k)
                exchanges.emplace_back(i, equals[k]);
        }
        if (mistakes_in(best_.account).empty()) return {};
        std::vector<Account> accounts{mistakes_in(best_.account)};
        for (const auto& [place, form] : exchanges) {
            if (accounts.size() < 3) accounts.push_back(mistakes_in(with(without(best_.account, place), form)));
        }
        return accounts;
    }

    FaultInjector& injector_;
    const Submission& submission_;
    Grader grader_;
    OutlineSearch outlines_;
    bool is_reference_;
    std::size_t most_ = is_reference_ ? 8 : 5;
    std::optional<Color> background_;
    std::vector<Form> forms_;
    Pixels sample_;
    Graded best_;
    bool has_exchanged_ = false;
};

}  // namespace

Account Finding::likeliest() const {
    Account all = conventions;
    if (!accounts.empty()) ranges::copy(accounts[0], std::back_inserter(all));
    return all;
}

Finding find_accounts(FaultInjector& injector, const Submission& submission, bool is_reference) {
    return Search(injector, submission, is_reference).run();
}

}  // namespace scanline::diagnosis
