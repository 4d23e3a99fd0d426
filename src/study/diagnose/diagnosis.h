// Says whether a picture from another renderer is right and, if not, which mistakes would give it.
//
//   mistakes.cpp, forms.cpp   what each mistake is called, and the small change that makes it
//   faulty_stages.cpp         the pipeline's stages, with faults
//   faulty_program.cpp        the lighting and the shadow test, with faults
//   submission.cpp            writing a file with faults, and marking a pixel right or wrong
//   search.cpp                which mistakes fit: outline.cpp and descent.cpp guess, and last_mistake.cpp grades
//   first_fault.cpp           what can be said if none does
#pragma once

#include "study/diagnose/first_fault.h"
#include "study/diagnose/search.h"

namespace scanline::diagnosis {

struct Diagnosis : Finding {
    bool matches = false;
    Pixels wrong;                     // In spite of the conventions.
    int unexplained = 0;              // Those that the first account leaves wrong too, if they are more than strays.
    std::optional<FirstFault> fault;  // Of those.
    std::vector<std::string> notes;   // How the files were taken, and what was not tried.
    bool clears_picture = false;      // Of a picture and a depth buffer, this one is right.
    bool clears_depth = false;
};

/// Throws Error if the submission's picture and depth differ in size. See find_accounts for `is_reference`.
Diagnosis diagnose(FaultInjector& injector, const Submission& submission, bool is_reference = false);

}  // namespace scanline::diagnosis
