#pragma once

#include <algorithm>
#include <memory>
#include <new>

namespace scanline {

/// The most lanes of any instruction set. Rows are padded to a multiple of it.
constexpr int widest_vector = 16;

constexpr int padded(int count) {
    return (count + widest_vector - 1) / widest_vector * widest_vector;
}

/// With a vector to spare, and an odd number of them: rows a power of two apart would fight over cache sets.
constexpr int row_stride(int width) {
    return (padded(width) + widest_vector) | widest_vector;
}

/// Aligned for vectors, not initialised, and never shrunk, so that a steady frame allocates nothing.
template <class T>
class PaddedArray {
public:
    /// Keeps what it holds. A vector may be read from any of the `count` places.
    void reserve(std::size_t count) {
        if (count <= capacity_) return;
        const std::size_t capacity = std::max(count, capacity_ + capacity_ / 2);
        Values larger(static_cast<T*>(::operator new((capacity + widest_vector) * sizeof(T), alignment)));
        std::copy_n(values_.get(), capacity_, larger.get());
        values_ = std::move(larger);
        capacity_ = capacity;
    }

    [[nodiscard]] T* data() { return values_.get(); }
    [[nodiscard]] const T* data() const { return values_.get(); }
    [[nodiscard]] T& operator[](std::size_t index) { return data()[index]; }
    [[nodiscard]] const T& operator[](std::size_t index) const { return data()[index]; }

private:
    static constexpr std::align_val_t alignment{64};
    struct Free {
        void operator()(T* values) const { ::operator delete(values, alignment); }
    };
    using Values = std::unique_ptr<T, Free>;

    Values values_;
    std::size_t capacity_ = 0;
};

}  // namespace scanline
