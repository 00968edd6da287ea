#pragma once

#include <deque>
#include <mutex>
#include <unordered_set>

#include "scene/object.h"

namespace octavo {

using StepResult = std::shared_ptr<const NamedObject>;

/// Keeps the results that later steps have replaced, newest first and within a budget, so that
/// undoing a recent step need run nothing. Any thread may use it.
class RecentResults {
 public:
  /// A sixteenth of the memory, and 512 MB at most.
  static std::size_t usual_budget() {
    return std::min(memory_limit() / 16, std::size_t{512'000'000});
  }

  explicit RecentResults(std::size_t budget = usual_budget()) : budget_(budget) {}

  /// The newest is kept even if it is over the budget by itself.
  void keep(const StepResult& result) {
    const std::scoped_lock lock(mutex_);
    if (!result || !kept_.insert(result.get()).second) return;
    bytes_ += queue_.emplace_back(result, bytes_held(result->object)).second;
    for (; (bytes_ > budget_ || queue_.size() > most_results) && queue_.size() > 1;
         queue_.pop_front()) {
      bytes_ -= queue_.front().second;
      kept_.erase(queue_.front().first.get());
    }
  }

 private:
  /// Strokes are so small that a day of them would fit, but so quick that they need not be kept.
  static constexpr std::size_t most_results = 4096;

  std::size_t budget_;
  std::mutex mutex_;
  std::deque<std::pair<StepResult, std::size_t>> queue_;
  std::unordered_set<const NamedObject*> kept_;
  std::size_t bytes_ = 0;
};

}  // namespace octavo
