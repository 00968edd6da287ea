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
  /// Drops any result. It does not wait, since the work may be in the middle of a slow read.
  void cancel();
  /// Call it in each frame. If a draft or the finished picture has come, puts it in `frame`.
  bool take(Frame& frame);

  [[nodiscard]] bool is_running() const { return run_ != nullptr; }
  /// Why the last one failed; empty if it did not.
  [[nodiscard]] const std::string& problem() const { return problem_; }

 private:
  struct Run {
    Job job;
    std::mutex mutex;
    std::optional<Frame> ready;
    std::string problem;
    bool has_ended = false;
    /// It comes last, so that the work has ended before the rest is destroyed.
    std::future<void> work;

    void draw_all(const Draw& draw);
  };

  std::unique_ptr<Run> run_;
  std::vector<std::unique_ptr<Run>> cancelled_;
  std::string problem_;
};

}  // namespace octavo::ui
