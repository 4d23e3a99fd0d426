// All that the engines ask of threads. The library answers with oneTBB (system/tbb_threads.cpp), and the core on its
// own with plain loops (serial.cpp).
#pragma once

#include <functional>
#include <memory>

namespace scanline {

/// Calls `body` for each index from 0 up to `count`, in any order. What one call throws comes out here.
void parallel_for(int count, const std::function<void(int)>& body);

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
