// A beam search for the mistakes that bring a frame nearest to a submission. What it returns is a guess, to be graded.
#pragma once

#include "study/diagnose/likeness.h"

namespace scanline::diagnosis {

/// Adds, exchanges and removes a form at a time. Conventions cost next to nothing, and do not count towards `most`.
Account descend(const Likeness& likeness, const std::vector<Account>& starts, const std::vector<Form>& forms,
                std::size_t most);

}  // namespace scanline::diagnosis
