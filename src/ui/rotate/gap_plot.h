#pragma once

#include <future>

#include "core/job.h"
#include "scene/stage.h"

namespace octavo::ui {

/// Each clearance at even steps of the time line, worked out away from the window's thread.
class GapPlot {
 public:
  static constexpr int steps = 200;
  struct Curve {
    std::string owner;
    /// In millimetres; NaN where there is none.
    std::vector<double> gaps;
  };

  GapPlot() = default;
  ~GapPlot() { cancel(); }
  GapPlot(const GapPlot&) = delete;
  GapPlot& operator=(const GapPlot&) = delete;

  /// Call it in each frame. It starts again if either has changed.
  void follow(const std::vector<StagedClearance>& clearances, double end_time);
  /// None until they are ready.
  [[nodiscard]] const std::vector<Curve>& curves() const { return curves_; }
  [[nodiscard]] double time_at(std::size_t step) const {
    return end_time_ * static_cast<double>(step) / steps;
  }
  [[nodiscard]] std::string as_csv() const;

 private:
  void cancel();

  std::vector<StagedClearance> clearances_;
  double end_time_ = 0;
  std::vector<Curve> curves_;
  std::unique_ptr<Job> job_;
  std::future<std::vector<Curve>> work_;
};

}  // namespace octavo::ui
