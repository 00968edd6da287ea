#pragma once

#include <optional>
#include <string>

#include "core/error.h"
#include "ui/session/task.h"

namespace octavo::ui {

/// A result that follows some inputs, and is worked out away from the window's thread.
template <class Result>
class Trial {
 public:
  using Work = std::function<Result(Job&)>;

  /// Call it in each frame. `key` tells one set of inputs from another. When it changes, work on
  /// the old ones stops, and `prepare` is asked for new work, which owns copies of all that it
  /// uses.
  void follow(const std::string& key, const std::function<Work()>& prepare) {
    wanted_ = key;
    poll();
    if (task_.running() || started_ == wanted_) return;
    task_.start([this, key, work = prepare()](Job& job) -> Task::Finish {
      return [this, key, made = std::make_shared<Result>(work(job))] {
        result_ = std::move(*made);
        finished_ = key;
        problem_.clear();
      };
    });
    started_ = key;
  }

  /// Stops any work, and forgets the result.
  void clear() {
    task_.cancel();
    result_.reset();
    started_ = finished_ = wanted_ = problem_ = "";
  }

  /// The last one, even if it is no longer current.
  [[nodiscard]] const std::optional<Result>& result() const { return result_; }
  /// Why there is none.
  [[nodiscard]] const std::string& problem() const { return problem_; }
  [[nodiscard]] bool is_current() const { return finished_ == wanted_; }

 private:
  void poll() {
    if (started_ != wanted_) task_.cancel();
    try {
      task_.poll();
    } catch (const Cancelled&) {
      started_.clear();
    } catch (const std::exception& error) {
      result_.reset();
      finished_ = started_;
      problem_ = error.what();
    }
  }

  /// Keys.
  std::string wanted_;
  std::string started_;
  std::string finished_;
  std::optional<Result> result_;
  std::string problem_;
  Task task_;
};

}  // namespace octavo::ui
