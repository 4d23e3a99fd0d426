// base/bulk.h on a real system.
#include "base/bulk.h"

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace scanline {

void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t size) {
#ifdef __linux__
    constexpr std::size_t huge_page = std::size_t{2} << 20;
    if (std::align(huge_page, huge_page, block, size) != nullptr)
        madvise(block, size, MADV_HUGEPAGE);  // Only advice: small pages serve if it is refused.
#endif
}

}  // namespace scanline
