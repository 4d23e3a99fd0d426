// Finds the mistakes that give a submission, stage by stage. Guessing is cheap and may go astray, so a mistake is named
// only if the pixels then prove it.
#pragma once

#include "study/diagnose/fault_injector.h"

namespace scanline::diagnosis {

struct Finding {
    Account conventions;            // Those that are allowed, and that the submission has.
    std::vector<Account> accounts;  // Beyond those. The first is the likeliest. The others give the same pixels.

    /// The conventions and the first account.
    [[nodiscard]] Account likeliest() const;
};

/// Names up to five mistakes, besides the scene's conventions. In a course's reference picture it names up to eight,
/// and one may be a coarse scan. A student's small mistake in the camera could pass for that.
Finding find_accounts(FaultInjector& injector, const Submission& submission, bool is_reference);

}  // namespace scanline::diagnosis
