#pragma once

#include <functional>
#include <future>
#include <memory>

#include "core/job.h"

namespace octavo::ui {

/// One piece of long work at a time, away from the window's thread.
class Task {
 public:
  /// Runs on the window's thread once the work has succeeded, to put its result in place.
  using Finish = std::function<void()>;

  Task() = default;
  ~Task() { cancel(); }
  Task(const Task&) = delete;
  Task& operator=(const Task&) = delete;

  /// Must not be running. The work owns copies of all that it uses.
  void start(std::function<Finish(Job&)> work) {
    job_ = std::make_unique<Job>();
    result_ = std::async(std::launch::async, [work = std::move(work), job = job_.get()] {
      const StopScope scope(job);
      return work(*job);
    });
  }

  [[nodiscard]] bool running() const { return result_.valid(); }
  [[nodiscard]] const Job& job() const { return *job_; }
  void cancel() { job_->cancel(); }

  /// If the work has ended, finishes it or throws what it threw, and returns true.
  bool poll() {
    if (!running() || result_.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
      return false;
    result_.get()();
    return true;
  }

 private:
  std::unique_ptr<Job> job_ = std::make_unique<Job>();
  std::future<Finish> result_;
};

}  // namespace octavo::ui
