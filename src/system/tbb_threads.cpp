// base/parallel.h with oneTBB.
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <cassert>
#include <future>
#include <optional>
#include <thread>
#include <utility>

#include "base/parallel.h"
#include "system/system.h"

namespace scanline {
namespace {

// A fork copies oneTBB's locks and its count of threads, but not the threads. So only the process that first used it
// goes on doing so.
bool may_use_tbb() {
    static const int first_user = os::process_id();
    return os::process_id() == first_user;
}

thread_local int threads_after_fork = 0;  // Within Threads::run; 1 within a loop's body.

class ThreadsAfterFork {
public:
    explicit ThreadsAfterFork(int count) : before_(std::exchange(threads_after_fork, count)) {}
    ThreadsAfterFork(const ThreadsAfterFork&) = delete;
    ThreadsAfterFork& operator=(const ThreadsAfterFork&) = delete;
    ~ThreadsAfterFork() { threads_after_fork = before_; }

private:
    int before_;
};

// Threads that last for one loop leave nothing behind for the next fork to trip over.
void loop_after_fork(int count, const std::function<void(int)>& body) {
    std::atomic<int> next = 0;
    const auto take_turns = [&] {
        const ThreadsAfterFork alone(1);
        for (int index = next++; index < count; index = next++) body(index);
    };
    std::vector<std::future<void>> helpers(std::max(std::min(count, concurrency()) - 1, 0));
    for (std::future<void>& helper : helpers)
        helper = std::async(std::launch::async | std::launch::deferred, take_turns);
    take_turns();
    for (std::future<void>& helper : helpers) helper.get();
}

}  // namespace

void parallel_for(int count, const std::function<void(int)>& body) {
    assert(count >= 0);
    may_use_tbb() ? tbb::parallel_for(0, count, body, tbb::simple_partitioner{}) : loop_after_fork(count, body);
}

void yield_thread() {
    std::this_thread::yield();
}

int concurrency() {
    if (may_use_tbb()) return tbb::this_task_arena::max_concurrency();
    return threads_after_fork > 0 ? threads_after_fork : core_count();
}

int core_count() {
    return tbb::info::default_concurrency();
}

struct Threads::Pool {
    struct Arena {
        explicit Arena(int count) : arena(count) {
            // oneTBB starts no more threads than there are cores unless it is told that it may.
            if (count > core_count()) limit.emplace(tbb::global_control::max_allowed_parallelism, count);
        }

        std::optional<tbb::global_control> limit;
        tbb::task_arena arena;
    };

    int count = 1;
    std::unique_ptr<Arena> tbb;
};

Threads::Threads(int count) : pool_(std::make_unique<Pool>(Pool{count})) {
    if (may_use_tbb()) pool_->tbb = std::make_unique<Pool::Arena>(count);
}

Threads::~Threads() {
    // Ending the parent's arena would take oneTBB's locks.
    if (!may_use_tbb()) std::ignore = pool_->tbb.release();
}

void Threads::run(const std::function<void()>& work) {
    if (may_use_tbb()) return pool_->tbb->arena.execute(work);
    const ThreadsAfterFork threads(pool_->count);
    work();
}

}  // namespace scanline
