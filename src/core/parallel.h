// Threads, with oneTBB's headers kept out of everyone else's way.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace octavo {

/// Runs task(0) to task(count - 1) in any order. Each should be worth a microsecond or more.
/// An exception from one task stops the rest and is thrown again here. Stop is heeded before each.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task);

/// Covers [0, count) with calls of task(begin, end), each beginning at a multiple of `chunk`.
void parallel_chunks(std::size_t count, std::size_t chunk,
                     const std::function<void(std::size_t, std::size_t)>& task);

/// How many threads a parallel loop started from this thread would use.
int thread_count();

/// A fixed number of threads, for the parallel loops inside the work that it runs.
class ThreadTeam {
 public:
  explicit ThreadTeam(int threads);
  void run(const std::function<void()>& work) const;

 private:
  struct Arena;
  std::shared_ptr<Arena> arena_;
};

}  // namespace octavo
