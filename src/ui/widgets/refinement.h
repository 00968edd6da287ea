#pragma once

#include <future>
#include <mutex>

#include "core/job.h"
#include "scene/draw.h"

namespace octavo::ui {

/// Draws a better picture away from the window's thread, and wakes the window for each result.
class Refinement {
 public:
  /// It owns copies of all that it uses.
  using Draw = std::function<void(StageRenderer&, Frame&)>;

  Refinement() = default;
  ~Refinement() { cancel(); }
  Refinement(const Refinement&) = delete;
  Refinement& operator=(const Refinement&) = delete;

  /// In place of any that is under way.
  void start(Draw draw);
  /// It returns within the time of one tile, and drops any result.
  void cancel();
  /// Call it in each frame. If a draft or the finished picture has come, puts it in `frame`.
  bool take(Frame& frame);

 private:
  void publish(Frame frame);

  StageRenderer renderer_;
  std::unique_ptr<Job> job_;
  std::future<void> work_;
  std::mutex mutex_;
  std::optional<Frame> ready_;
};

}  // namespace octavo::ui
