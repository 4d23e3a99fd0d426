// Mistakes that are made together.
#pragma once

#include <algorithm>
#include <vector>

#include "study/diagnose/mistakes.h"

namespace scanline::diagnosis {

using Account = std::vector<Form>;

/// The form comes last, and takes the place of any other of its mistake.
inline Account with(Account account, const Form& form) {
    std::erase_if(account, [&](const Form& other) { return other.mistake == form.mistake; });
    account.push_back(form);
    return account;
}

inline Account without(Account account, std::size_t index) {
    account.erase(account.begin() + static_cast<std::ptrdiff_t>(index));
    return account;
}

inline Account conventions_in(Account account) {
    std::erase_if(account, [](const Form& form) { return !form.is_allowed; });
    return account;
}

/// Those that are not allowed, in the order of the list of forms.
inline Account mistakes_in(Account account) {
    std::erase_if(account, [](const Form& form) { return form.is_allowed; });
    std::sort(account.begin(), account.end(),
              [](const Form& a, const Form& b) { return std::pair(!a.draw, a.id) < std::pair(!b.draw, b.id); });
    return account;
}

}  // namespace scanline::diagnosis
