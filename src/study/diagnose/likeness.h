// How near a renderer with some mistakes comes to a submission. The Grader says only right or wrong, which is no guide
// while several mistakes each spoil every pixel.
#pragma once

#include "study/diagnose/fault_injector.h"

namespace scanline::diagnosis {

/// A pixel's red, green and blue levels, and its depth on a like scale.
using Look = glm::vec4;

Look look_in(const Submission& submission, glm::ivec2 pixel, float cleared_depth);

/// The largest difference in any of the four.
float contrast(const Look& a, const Look& b);

/// For each account, what it writes at these pixels of the file, which may come in any order.
std::vector<std::vector<Look>> looks_of(FaultInjector& injector, const std::vector<Account>& accounts,
                                        const Pixels& pixels);

/// Compares a sample of the pixels.
class Likeness {
public:
    Likeness(FaultInjector& injector, const Submission& submission, Pixels pixels);

    /// For each, the mean of log(1 + error). So many pixels that are just right outweigh a few that are far off.
    [[nodiscard]] std::vector<double> errors_of(const std::vector<Account>& accounts) const;

    /// Gives its fitted forms the numbers that suit the colours best.
    void fit(Account& account) const;

private:
    [[nodiscard]] std::vector<std::vector<Look>> differences_of(const std::vector<Account>& accounts) const;

    FaultInjector& injector_;
    Pixels pixels_;
    std::vector<Look> theirs_;
    Look compared_;  // 1 for what the submission has, else 0.
};

}  // namespace scanline::diagnosis
