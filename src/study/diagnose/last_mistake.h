// Finds each mistake that, added to some others, gives a submission.
#pragma once

#include "study/diagnose/fault_injector.h"

namespace scanline::diagnosis {

/// Some wrong pixels, and how many each stands for.
struct WrongPixels {
    Pixels pixels;
    double stands_for = 1;

    [[nodiscard]] double count() const { return static_cast<double>(pixels.size()) * stands_for; }
};

/// All of them, or, if they are many, those of a lattice.
WrongPixels wrong_with(FaultInjector& injector, const Grader& grader, const Account& account);

/// Up to three forms, the likeliest first. With each, `others` leave at most `bar` of the pixels wrong.
std::vector<Form> last_mistakes(FaultInjector& injector, const Grader& grader, const Account& others,
                                const WrongPixels& wrong, const std::vector<Form>& forms, double bar);

}  // namespace scanline::diagnosis
