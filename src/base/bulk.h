// Arrays of millions of values. Much of a large mesh's preparation is the system's, in handing out fresh pages.
#pragma once

#include <cstddef>
#include <memory>
#include <type_traits>
#include <vector>

namespace scanline {

/// Asks for huge pages, where the system has them. One fault then does the work of 512.
void prefer_huge_pages(void* block, std::size_t size);

template <class T>
struct BulkAllocator : std::allocator<T> {
    static_assert(std::is_trivially_destructible_v<T>);
    template <class Other>
    struct rebind {                          // NOLINT(readability-identifier-naming)
        using other = BulkAllocator<Other>;  // NOLINT(readability-identifier-naming)
    };

    BulkAllocator() = default;
    template <class Other>
    BulkAllocator(const BulkAllocator<Other>& /*other*/) {}

    T* allocate(std::size_t count) {
        T* block = std::allocator<T>::allocate(count);
        prefer_huge_pages(block, count * sizeof(T));
        return block;
    }

    void construct(T* /*place*/) {}
    template <class First, class... Rest>
    void construct(T* place, First&& first, Rest&&... rest) {
        ::new (place) T(std::forward<First>(first), std::forward<Rest>(rest)...);
    }
};

/// A vector whose resize() leaves the new values unset, so that the threads which fill it are the first to touch it.
template <class T>
using Bulk = std::vector<T, BulkAllocator<T>>;

/// For an ordinary vector that is about to be filled.
template <class T>
void reserve_bulk(std::vector<T>& values, std::size_t count) {
    values.reserve(count);
    prefer_huge_pages(values.data(), count * sizeof(T));
}

template <class T>
void resize_bulk(std::vector<T>& values, std::size_t count) {
    reserve_bulk(values, count);
    values.resize(count);
}

}  // namespace scanline
