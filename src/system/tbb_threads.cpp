// core/parallel.h with oneTBB.
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <cassert>
#include <optional>

#include "core/parallel.h"

namespace scanline {

void parallel_for(int count, const std::function<void(int)>& body) {
    assert(count >= 0);
    tbb::parallel_for(0, count, body, tbb::simple_partitioner{});
}

int concurrency() {
    return tbb::this_task_arena::max_concurrency();
}

int core_count() {
    return tbb::info::default_concurrency();
}

struct Threads::Pool {
    explicit Pool(int count) : arena(count) {
        // oneTBB starts no more threads than there are cores unless it is told that it may.
        if (count > core_count()) limit.emplace(tbb::global_control::max_allowed_parallelism, count);
    }

    std::optional<tbb::global_control> limit;
    tbb::task_arena arena;
};

Threads::Threads(int count) : pool_(std::make_unique<Pool>(count)) {}
Threads::~Threads() = default;

void Threads::run(const std::function<void()>& work) {
    pool_->arena.execute(work);
}

}  // namespace scanline
