// The program's operator new, which asks Linux to back large blocks with huge pages. Loading a mesh touches most pages
// only once or twice, and with small ones a third of the time goes to page faults.
#include <malloc.h>
#include <sys/mman.h>

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <memory>
#include <new>

namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;

void* allocate(std::size_t size, std::size_t alignment) {
#ifdef __GLIBC__
    // A block this large cannot use the holes that earlier steps have left in the heap, so those are given back.
    if (size > 16 * huge_page) malloc_trim(0);
#endif
    void* block = nullptr;
    if (posix_memalign(&block, alignment, std::max<std::size_t>(size, 1)) != 0) throw std::bad_alloc();
    void* first_page = block;
    if (std::align(huge_page, huge_page, first_page, size) != nullptr)
        madvise(first_page, size, MADV_HUGEPAGE);  // Only advice: small pages serve if it is refused.
    return block;
}

}  // namespace

void* operator new(std::size_t size) {
    return allocate(size, alignof(std::max_align_t));
}

void* operator new(std::size_t size, std::align_val_t alignment) {
    return allocate(size, std::max(static_cast<std::size_t>(alignment), alignof(std::max_align_t)));
}

void operator delete(void* block) noexcept {
    std::free(block);
}

void operator delete(void* block, std::size_t /*size*/) noexcept {
    std::free(block);
}

void operator delete(void* block, std::align_val_t /*alignment*/) noexcept {
    std::free(block);
}

void operator delete(void* block, std::size_t /*size*/, std::align_val_t /*alignment*/) noexcept {
    std::free(block);
}
