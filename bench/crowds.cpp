// A thousand tumbling copies of the demo skull, against Embree's instances.
#include <cmath>

#include "core/statistics.h"
#include "core/vector_target.h"
#include "document/open_document.h"
#include "io/installation.h"
#include "peers.h"
#include "render/crowd/crowd.h"
#include "scene/draw.h"
#include "scene/drawables.h"
#include "scene/playback.h"
#include "scenes.h"
#include "studies.h"

namespace octavo::bench {
namespace {

constexpr int copies = 1000;
constexpr std::array times{0.5, 1.7, 3.1};

struct CrowdView {
  const char* name;
  double zoom;
  bool perspective;
};

constexpr std::array<CrowdView, 4> crowd_views{{{"whole", 1, false},
                                                {"in perspective", 1, true},
                                                {"at zoom 2", 2, false},
                                                {"at zoom 5", 5, false}}};

Shot shot_of(const Stage& stage, const CrowdView& view) {
  Framing framing;
  framing.camera.orbit({30, 10});
  framing.fit(*ball_in_motion(stage, 1));
  framing.camera.pixel_size /= view.zoom;
  framing.camera.perspective = view.perspective;
  return {framing.camera, framing.size};
}

void add_crowd_case(const std::string& name, const std::function<void(double, Frame&)>& draw) {
  add_case(name, [draw, frame = std::make_shared<Frame>()] {
    for (const double time : times) draw(time, *frame);
  });
}

/// The pixels that only one of two pictures covers, as a share of those that the second does.
glm::dvec2 extra_and_missing(const Image& ours, const Image& exact) {
  glm::dvec3 counts(0);
  for (std::size_t i = 0; i < ours.values().size(); ++i) {
    const bool in_ours = ours.values()[i] != Style().background;
    const bool in_exact = exact.values()[i] != Style().background;
    counts += glm::dvec3(in_ours && !in_exact, in_exact && !in_ours, in_exact);
  }
  return glm::dvec2(counts) / counts.z;
}

/// Returns how the coverage of our picture differs from Embree's, as two cells.
std::string add_view(const Stage& stage, const CrowdView& view) {
  const Shot shot = shot_of(stage, view);
  const auto ours = [=, renderer = std::make_shared<StageRenderer>()](Method method,
                                                                      const VectorTarget& target) {
    return [=](double time, Frame& frame) {
      const ForcedVectorTarget forced(target);
      Shot own = shot;
      own.method = method;
      renderer->draw(posed_at(stage, time), own, frame, front_to_back(method));
    };
  };
  for (const VectorTarget& target : reported_targets())
    add_crowd_case(fmt::format("{}/{}", view.name, target.name), ours(Method::basis, target));
  add_crowd_case(fmt::format("{}/matrix", view.name),
                 ours(Method::matrix, vector_targets().front()));
#ifdef OCTAVO_WITH_EMBREE
  const VoxelInstance& skull = stage.voxels.front();
  const auto embree = [&](const Model& model) {
    return [=, draw = embree_crowd(model, copies), movement = skull.movement](
               double time, Frame& frame) { draw(movement->poses(time), shot, frame); };
  };
  const auto exact = embree(*skull.model);
  add_crowd_case(fmt::format("{}/Embree", view.name), exact);
  const Octree& octree = skull.model->octree();
  const int level = dot_level(*skull.model, shot.view(octree.grid()), 0);
  if (level > 0)
    add_crowd_case(fmt::format("{}/coarse Embree", view.name),
                   embree(Model(coarsened(octree, octree.depth() - level))));
  std::array<Frame, 2> frames;
  ours(Method::basis, vector_targets().front())(times[0], frames[0]);
  exact(times[0], frames[1]);
  const glm::dvec2 shares = extra_and_missing(frames[0].colours, frames[1].colours);
  if (shares.x + shares.y > 0.15) throw Error("Embree draws another crowd");
  return fmt::format("{:.1f}% | {:.2f}%", 100 * shares.x, 100 * shares.y);
#else
  return "- | -";
#endif
}

}  // namespace

Summary study_crowds() {
  const std::optional<Path> path = dataset("skull.octavo");
  if (!path) throw Error("there is no scan; install invesalius-examples, and try again");
  Job job;
  Document document = open_document(*path, {}, KeepScan::yes, job);
  document.run(fmt::format("skull = scatter skull count={}", copies), job);
  Stage stage;
  Drawables().add(document.at("skull"), BodyEdges::outlines, stage);
  std::array<std::string, crowd_views.size()> errors;
  std::ranges::transform(crowd_views, errors.begin(),
                         [&](const CrowdView& view) { return add_view(stage, view); });
  return [errors](const Results& results) {
    std::string text =
        "| View | Frame, ms | With AVX2 | Frames a second | Matrix / ours | Embree / ours | Coarse "
        "Embree / ours | Pixels added | Pixels missed |\n"
        "| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |\n";
    for (std::size_t i = 0; i < crowd_views.size(); ++i) {
      const std::string name = crowd_views[i].name + std::string("/");
      if (!results.contains(name + "widest")) continue;
      const auto ms = [&](const char* own) {
        return results.contains(name + own) ? time_text(results.at(name + own), 1e3 / times.size())
                                            : "-";
      };
      const auto over_ours = [&](const char* own) {
        return ratio_text(results, name + own, name + "widest");
      };
      text += fmt::format("| {} | {} | {} | {:.0f} | {} | {} | {} | {} |\n", crowd_views[i].name,
                          ms("widest"), ms("AVX2"),
                          times.size() / median(results.at(name + "widest")), over_ours("matrix"),
                          over_ours("Embree"), over_ours("coarse Embree"), errors[i]);
    }
    return text;
  };
}

}  // namespace octavo::bench
