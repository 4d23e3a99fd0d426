// All that the engines ask of threads. The library answers with oneTBB (system/tbb_threads.cpp), and the core on its
// own with plain loops (serial.cpp).
#pragma once

#include <algorithm>
#include <atomic>
#include <functional>
#include <memory>
#include <numeric>
#include <vector>

namespace scanline {

/// Calls `body` for each index from 0 up to `count`, in any order. What one call throws comes out here.
void parallel_for(int count, const std::function<void(int)>& body);

/// The same for a few different jobs.
inline void side_by_side(std::initializer_list<std::function<void()>> jobs) {
    parallel_for(static_cast<int>(jobs.size()), [&](int i) { jobs.begin()[i](); });
}

/// For long loops with short bodies. The blocks are the same at any thread count, so sums over them are too.
struct Blocks {
    int length = 0;
    int size = 1 << 14;

    Blocks(std::size_t total, int each = 1 << 14) : length(static_cast<int>(total)), size(each) {}

    [[nodiscard]] int count() const { return (length + size - 1) / size; }

    /// Calls `body(block, first, end)` for each.
    template <class Body>
    void for_each_block(const Body& body) const {
        if (count() == 1) return body(0, 0, length);
        parallel_for(count(), [&](int block) { body(block, block * size, std::min(length, (block + 1) * size)); });
    }

    /// Calls `count_of(first, end)` for each, and returns the sum before each, and then the sum of all.
    template <class CountOf>
    [[nodiscard]] std::vector<int> starts(const CountOf& count_of) const {
        std::vector<int> sums(count() + 1, 0);
        for_each_block([&](int block, int first, int end) { sums[block + 1] = count_of(first, end); });
        std::partial_sum(sums.begin(), sums.end(), sums.begin());
        return sums;
    }

    /// Whether `test(first, end)` holds for each.
    template <class Test>
    [[nodiscard]] bool all(const Test& test) const {
        return starts([&](int first, int end) { return test(first, end) ? 0 : 1; }).back() == 0;
    }

    template <class Body>
    void for_each_index(const Body& body) const {
        for_each_block([&](int /*block*/, int first, int end) {
            for (int index = first; index < end; ++index) body(index);
        });
    }
};

/// What the blocks made, one after another.
template <class T>
std::vector<T> joined(std::vector<std::vector<T>> parts) {
    std::size_t size = 0;
    for (const std::vector<T>& part : parts) size += part.size();
    std::vector<T> whole;
    whole.reserve(size);
    for (const std::vector<T>& part : parts) whole.insert(whole.end(), part.begin(), part.end());
    return whole;
}

/// Lets other threads run.
void yield_thread();

/// Work that waits until a thread needs its result. The threads that need it meanwhile share its parts.
class DeferredWork {
public:
    /// `do_part` must not throw.
    DeferredWork(int parts, std::function<void(int)> do_part) : parts_(parts), do_part_(std::move(do_part)) {}

    void finish() {
        if (done_ == parts_) return;
        for (int part = next_++; part < parts_; part = next_++) {
            do_part_(part);
            ++done_;
        }
        while (done_ < parts_) yield_thread();
    }

private:
    int parts_;
    std::function<void(int)> do_part_;
    std::atomic<int> next_ = 0;
    std::atomic<int> done_ = 0;
};

/// How many of those calls can run at once.
int concurrency();

int core_count();

class Threads {
public:
    explicit Threads(int count);
    ~Threads();

    /// Any parallel_for within `work` runs on these threads.
    void run(const std::function<void()>& work);

private:
    struct Pool;
    std::unique_ptr<Pool> pool_;
};

}  // namespace scanline
