// Running a library that may abort or crash on bad input, without going down with it.
#pragma once

#include <sys/types.h>

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "core/job.h"

namespace octavo {

/// Runs task(0) to task(count - 1) in forked processes, one for each thread, and hands back their
/// results in order. Each works only a little ahead of the reader. A task must start no parallel
/// loop, and whatever it prints is dropped.
class ChildWorkers {
 public:
  using Task = std::function<std::string(std::size_t)>;

  ChildWorkers(std::size_t count, const Task& task);
  ~ChildWorkers() { stop(); }
  ChildWorkers(const ChildWorkers&) = delete;
  ChildWorkers& operator=(const ChildWorkers&) = delete;

  /// Fills the span with the next result, whose size the caller must know. Returns false if the
  /// task threw, died or hung. Throws Cancelled.
  [[nodiscard]] bool read_next(std::span<std::byte> result, Job& job);

 private:
  struct Child {
    pid_t process;
    int pipe;
  };

  void start(const std::function<void(int pipe)>& work);
  void stop();

  std::vector<Child> children_;
  std::size_t next_ = 0;
};

}  // namespace octavo
