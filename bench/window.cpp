// Usage: octavo_window_bench DOCUMENT
// Prints the frames a second of a 1600x900 window in Model: at rest, and while the camera orbits.
#include "core/statistics.h"
#include "ui/shell/app.h"

namespace octavo::bench {
namespace {

double frames_a_second(ui::App& app, double degrees_a_frame) {
  std::vector<double> times;
  for (int frame = 0; frame < 120; ++frame) {
    const Stopwatch watch;
    if (degrees_a_frame != 0) app.session.scene().framing.camera.orbit({degrees_a_frame, 0});
    app.frame(ui::App::Pacing::flat_out);
    times.push_back(watch.elapsed_ms());
  }
  return 1000 / median(times);
}

void time_window(const Path& document) {
  ui::App app({1600, 900}, 1);
  app.session.open({document});
  while (app.session.busy()) app.frame(ui::App::Pacing::thrifty);
  if (!app.session.problem.empty()) throw Error("{}", app.session.problem);
  const double at_rest = frames_a_second(app, 0);
  fmt::print("{} {}\n", at_rest, frames_a_second(app, 3));
}

}  // namespace
}  // namespace octavo::bench

int main(int count, char** words) {
  try {
    octavo::bench::time_window(count == 2 ? words[1] : "");
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "octavo_window_bench: error: %s\n", error.what());
    return 1;
  }
}
