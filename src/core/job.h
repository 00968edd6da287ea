#pragma once

#include <atomic>
#include <mutex>
#include <string>
#include <vector>

namespace octavo {

/// The link between long work and whoever waits for it: progress and warnings go out, a wish to
/// cancel comes in. Every member may be called from any thread.
class Job {
 public:
  /// Names the stage that starts now, and puts its progress at zero. Throws Cancelled.
  void begin(std::string stage);
  /// Reports the finished share of the stage, from 0 to 1. Throws Cancelled.
  void advance(double fraction);
  /// The same words count only once.
  void warn(std::string warning);
  void cancel() { cancelled_ = true; }

  [[nodiscard]] bool is_cancelled() const { return cancelled_; }
  [[nodiscard]] std::string stage() const;
  [[nodiscard]] double fraction() const { return fraction_; }
  [[nodiscard]] std::vector<std::string> warnings() const;

 private:
  std::atomic<bool> cancelled_ = false;
  std::atomic<double> fraction_ = 0;
  mutable std::mutex mutex_;
  std::string stage_;
  std::vector<std::string> warnings_;
};

/// While it lives, heed_stop() listens to this job: on this thread, and in the parallel loops that
/// the thread starts. So a loop can be stopped however deep it lies, without being handed the job.
class StopScope {
 public:
  /// Null for no job.
  explicit StopScope(const Job* job);
  ~StopScope();
  StopScope(const StopScope&) = delete;
  StopScope& operator=(const StopScope&) = delete;

  /// The job of this thread's innermost scope.
  static const Job* current();

 private:
  const Job* outer_;
};

/// Throws Cancelled if the current job has been. It takes a few nanoseconds.
void heed_stop();

}  // namespace octavo
