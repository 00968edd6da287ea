#include "ui/rotate/gap_plot.h"

#include "scene/playback.h"
#include "ui/widgets/window.h"

namespace octavo::ui {
namespace {

std::vector<GapPlot::Curve> curves_of(const std::vector<StagedClearance>& clearances,
                                      double end_time, const Job* job) {
  const StopScope scope(job);
  std::vector<GapPlot::Curve> curves;
  for (const StagedClearance& clearance : clearances) {
    std::vector<double> gaps;
    for (int step = 0; step <= GapPlot::steps; ++step) {
      const std::optional<Gap> gap = gap_at(clearance, end_time * step / GapPlot::steps).gap;
      gaps.push_back(gap ? gap->length() : std::numeric_limits<double>::quiet_NaN());
    }
    curves.push_back({clearance.owner, std::move(gaps)});
  }
  return curves;
}

}  // namespace

void GapPlot::cancel() {
  if (!work_.valid()) return;
  job_->cancel();
  std::exchange(work_, {}).wait();
}

void GapPlot::follow(const std::vector<StagedClearance>& clearances, double end_time) {
  if (clearances != clearances_ || end_time != end_time_) {
    cancel();
    clearances_ = clearances;
    end_time_ = end_time;
    curves_.clear();
    job_ = std::make_unique<Job>();
    if (!clearances.empty())
      work_ = std::async(std::launch::async, curves_of, clearances, end_time, job_.get());
  }
  if (!work_.valid()) return;
  Window::current().ask_for_frame();
  if (work_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) curves_ = work_.get();
}

// A name begins with a letter or an underscore, so no spreadsheet takes it for a formula.
std::string GapPlot::as_csv() const {
  std::string text = "time_s";
  for (const Curve& curve : curves_) text += fmt::format(",{}_mm", curve.owner);
  for (std::size_t step = 0; step <= steps; ++step) {
    text += fmt::format("\n{:.9g}", time_at(step));
    for (const Curve& curve : curves_)
      text += std::isnan(curve.gaps[step]) ? "," : fmt::format(",{:.6g}", curve.gaps[step]);
  }
  return text + '\n';
}

}  // namespace octavo::ui
