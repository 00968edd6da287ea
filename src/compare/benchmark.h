// Both methods, timed on the user's own model.
#pragma once

#include <functional>

#include "compare/report.h"
#include "core/job.h"
#include "render/frame.h"
#include "render/octree/model.h"
#include "render/view.h"

namespace octavo {

using DrawFrame = std::function<FrameStats(const View&, Method, Frame&)>;

struct BenchmarkSettings {
  int rounds = 9;
  glm::ivec2 picture_size{1024, 1024};
  /// Draws the model with OpenGL; empty to leave that back end out.
  DrawFrame draw_with_gl;
  std::string gl_device;
};

/// Corners are timed on at most this many nodes, since each takes 84 bytes.
inline constexpr std::size_t max_timed_nodes = 4'000'000;

/// Checks that results agree before it times them, and throws Error if they do not. It changes the
/// process's vector target as it goes, so nothing else should be drawn meanwhile.
Report run_benchmark(const Model& model, const BenchmarkSettings& settings, Job& job);

/// Views of one turn of the model, seen from a little above so that three faces show.
class Turntable {
 public:
  Turntable(const Octree& octree, const glm::ivec2& picture_size);
  [[nodiscard]] View view(const Grid& grid, double degrees) const;

  Camera camera;

 private:
  glm::ivec2 size_;
};

}  // namespace octavo
