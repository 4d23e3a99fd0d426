// The sums that lead to one fragment, with enough digits to redo them. Every front end shows these.
#pragma once

#include "io/parsing/json.h"
#include "study/steps/trace.h"

namespace scanline {

struct ScanSums {
    struct EdgeRow {
        std::array<std::string, 5> cells;  // Its name, its first and last rows, its first x, and dx/dy.
        std::string side;                  // "left" or "right" if it is active, and else empty.
    };

    std::string subject;
    std::string scanline;
    std::vector<EdgeRow> edges;  // These three only in the colour pass.
    std::string left;
    std::string right;
    std::string along;
};

ScanSums scan_sums(const Scene& scene, const TracePass& pass, int fragment);

/// As page/sums_view.js takes them.
Json sums_json(const ScanSums& sums);

/// One shadow polygon at one pixel, and the count that it leaves there.
std::string running_count_text(const TracePass& pass, int fragment);

}  // namespace scanline
