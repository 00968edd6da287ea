#include "core/parallel.h"

#include <algorithm>

#include "core/job.h"

#ifndef __SANITIZE_THREAD__
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#else
#include <atomic>
#include <future>
#include <utility>
#include <vector>
#endif

namespace octavo {

#ifndef __SANITIZE_THREAD__

static void run_tasks(std::size_t count, const std::function<void(std::size_t)>& task) {
  // Our tasks are coarse and uneven, so each is offered for stealing on its own.
  tbb::parallel_for(std::size_t{0}, count, task, tbb::simple_partitioner());
}

int thread_count() {
  return tbb::this_task_arena::max_concurrency();
}

struct ThreadTeam::Arena : tbb::task_arena {
  using tbb::task_arena::task_arena;
};

#else

// ThreadSanitizer cannot see how a packaged oneTBB orders its work, so it gets plain threads. Tasks
// are dealt out in turn and nothing orders them, so that a race between neighbours always shows.

static thread_local int team_size = 3;

static void run_tasks(std::size_t count, const std::function<void(std::size_t)>& task) {
  std::atomic<bool> failed = false;
  const auto run_share = [&, threads = team_size](std::size_t first) {
    team_size = threads;
    try {
      for (auto i = first; i < count && !failed.load(std::memory_order_relaxed); i += threads)
        task(i);
    } catch (...) {
      failed.store(true, std::memory_order_relaxed);
      throw;
    }
  };
  std::vector<std::future<void> > others;
  for (std::size_t first = 1; first < std::min<std::size_t>(count, team_size); ++first)
    others.push_back(std::async(std::launch::async, run_share, first));
  run_share(0);
  for (std::future<void>& other : others) other.get();
}

int thread_count() {
  return team_size;
}

struct ThreadTeam::Arena {
  int threads;

  void execute(const std::function<void()>& work) const {
    const auto restore = [outer = std::exchange(team_size, threads)](int* size) { *size = outer; };
    const std::unique_ptr<int, decltype(restore)> guard(&team_size, restore);
    work();
  }
};

#endif

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task) {
  run_tasks(count, [&task, job = StopScope::current()](std::size_t i) {
    const StopScope scope(job);
    heed_stop();
    task(i);
  });
}

void parallel_chunks(std::size_t count, std::size_t chunk,
                     const std::function<void(std::size_t, std::size_t)>& task) {
  parallel_for((count + chunk - 1) / chunk,
               [&](std::size_t i) { task(i * chunk, std::min(count, (i + 1) * chunk)); });
}

ThreadTeam::ThreadTeam(int threads) : arena_(std::make_shared<Arena>(threads)) {}

void ThreadTeam::run(const std::function<void()>& work) const {
  arena_->execute(work);
}

}  // namespace octavo
