// Finds the mistake, or the pair of them, that gives a submission.
#pragma once

#include "study/diagnose/fault_injector.h"

namespace scanline::diagnosis {

struct Finding {
    std::vector<Account> accounts;  // The first is the likeliest. The others give the same pixels.
    int unexplained = 0;            // Those that the first leaves wrong, if they are more than strays.
};

/// An account must mend 29 in 30 of the pixels that are `wrong`, and spoil no others.
Finding find_accounts(FaultInjector& injector, const Grader& grader, const Pixels& wrong,
                      const std::vector<Form>& forms);

}  // namespace scanline::diagnosis
