#include "core/parallel.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>

namespace octavo {

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task) {
  // Our tasks are coarse and uneven, so each is offered for stealing on its own.
  tbb::parallel_for(std::size_t{0}, count, task, tbb::simple_partitioner());
}

void parallel_chunks(std::size_t count, std::size_t chunk,
                     const std::function<void(std::size_t, std::size_t)>& task) {
  parallel_for((count + chunk - 1) / chunk,
               [&](std::size_t i) { task(i * chunk, std::min(count, (i + 1) * chunk)); });
}

int thread_count() {
  return tbb::this_task_arena::max_concurrency();
}

struct ThreadTeam::Arena : tbb::task_arena {
  using tbb::task_arena::task_arena;
};

ThreadTeam::ThreadTeam(int threads) : arena_(std::make_shared<Arena>(threads)) {}

void ThreadTeam::run(const std::function<void()>& work) const {
  arena_->execute(work);
}

}  // namespace octavo
