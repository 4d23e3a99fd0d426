// parallel.h and bulk.h with no help from the system: one thread, and ordinary pages.
#include "base/bulk.h"
#include "base/parallel.h"

namespace scanline {

void parallel_for(int count, const std::function<void(int)>& body) {
    for (int index = 0; index < count; ++index) body(index);
}

void prefer_huge_pages(void* /*block*/, std::size_t /*size*/) {}

void yield_thread() {}

int concurrency() {
    return 1;
}

int core_count() {
    return 1;
}

struct Threads::Pool {};

Threads::Threads(int /*count*/) {}
Threads::~Threads() = default;

void Threads::run(const std::function<void()>& work) {
    work();
}

}  // namespace scanline
