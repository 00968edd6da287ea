#include <benchmark/benchmark.h>

#include "compare/corner_rivals.h"
#include "core/parallel.h"
#include "core/vector_target.h"
#include "peers.h"
#include "render/occlusion.h"
#include "render/octree/front_to_back.h"
#include "render/octree/preview.h"
#include "render/octree/published.h"
#include "render/slice/slice.h"
#include "rotation_tables.h"
#include "scene/draw.h"
#include "studies.h"
#include "voxels/octree/build.h"
#include "voxels/octree/measures.h"

namespace octavo::bench {
namespace {

struct Setting {
  int threads = thread_count();
  VectorTarget target = vector_targets().front();
};

void add(const Scene& scene, const std::string& name, std::size_t items, const Setting& setting,
         const std::function<void()>& work) {
  const auto run = [=, team = ThreadTeam(setting.threads)](benchmark::State& state) {
    const ForcedVectorTarget forced(setting.target);
    team.run([&] {
      work();  // so that no case pays for what the one before it left in the caches
      for ([[maybe_unused]] const auto iteration : state) work();
    });
    state.counters["seconds"] = {
        static_cast<double>(items),
        benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
  };
  benchmark::RegisterBenchmark((scene.name + "/" + name).c_str(), run)
      ->UseRealTime()
      ->Unit(benchmark::kMillisecond);
}

void add_codes(const Scene& scene) {
  const Octree& octree = scene.model->octree();
  const Nodes nodes = octree.nodes();
  add(scene, "codes/decode and encode", nodes.size(), {1}, [nodes] {
    for (const LocationCode node : nodes) benchmark::DoNotOptimize(encode(node.least_corner() + 1));
  });
  add(scene, "codes/find", nodes.size(), {1}, [&octree] {
    for (const LocationCode node : octree.nodes())
      benchmark::DoNotOptimize(octree.find(node.least_corner() + 1));
  });
}

void add_builds(const Scene& scene) {
  const auto build = [&scene](const Model& like, const std::optional<View>& view) {
    return [&scene, view, scan = like.scan(), frame = std::make_shared<Frame>()] {
      Job job;
      const Model model(build_octree(*scan, scene.threshold, job), scan);
      if (view) draw_front_to_back(model, *view, Method::basis, {}, *frame);
      benchmark::DoNotOptimize(&model);
    };
  };
  const View first_view = scene.turn(1).front();
  for (const VectorTarget& target : reported_targets()) {
    const Setting all{.target = target};
    add(scene, "build/ours/" + target.name, 1, all, build(*scene.model, {}));
    add(scene, "build/with the first frame/" + target.name, 1, all,
        build(*scene.model, first_view));
    add(scene, "build/tenth/" + target.name, 1, all, build(*scene.tenth, {}));
  }
#ifdef OCTAVO_WITH_OPENVDB
  const auto openvdb = openvdb_builder(*scene.model->scan(), scene.threshold);
  if (openvdb() != measure(scene.model->octree()).voxels)
    throw Error("OpenVDB selects other voxels");
  add(scene, "build/OpenVDB", 1, {}, openvdb);
#endif
}

void add_corners(const Scene& scene) {
  const Nodes nodes = scene.model->octree().nodes();
  const CornerTask task = task_showing(3, scene.model->octree().depth());
  const auto corners = std::make_shared<Corners>();
  for (const VectorTarget& target : reported_targets()) {
    const ForcedVectorTarget forced(target);
    for (const CornerRival& rival : corner_rivals(task)) {
      const bool tuned = rival.series.code == "tuned";
      if (!tuned && target.name != "widest") continue;
      if (rival.computes) check_corners(task, rival, nodes, *corners);
      add(scene, "corners/" + rival.series.name + (tuned ? "/" + target.name : ""), nodes.size(),
          {1, target}, [=] { transform_corners(task, rival.kernel, nodes, *corners); });
    }
  }
}

using Draw = std::function<void(const View&, Frame&)>;

void add_turn(const Scene& scene, const std::string& name, const Setting& setting,
              const std::vector<View>& views, const Draw& draw) {
  add(scene, "frame/" + name, views.size(), setting, [=, frame = std::make_shared<Frame>()] {
    for (const View& view : views) draw(view, *frame);
  });
}

Draw ours(const Model& model, Method method) {
  return [&model, method](const View& view, Frame& frame) {
    draw_front_to_back(model, view, method, {}, frame);
  };
}

/// Edges may fall on either side of a pixel, so a few pixels may see a neighbouring voxel.
void check_same_picture(const View& view, const Draw& one, const Draw& other) {
  Frame a;
  Frame b;
  one(view, a);
  other(view, b);
  std::size_t unlike = 0;
  for (std::size_t i = 0; i < a.colours.values().size(); ++i) {
    unlike += std::abs(static_cast<int>(channel(a.colours.values()[i], 0) -
                                        channel(b.colours.values()[i], 0))) > 24
                  ? 1
                  : 0;
  }
  if (unlike > a.colours.values().size() / 100)
    throw Error("two renderers differ in {} pixels", unlike);
}

void add_frames(const Scene& scene) {
  const Model& model = *scene.model;
  const std::vector<View> parallel = scene.turn(1);
  const std::vector<View> perspective = scene.turn(1, true);
  const Draw basis = ours(model, Method::basis);
  check_same_picture(parallel[0], basis, ours(model, Method::matrix));
  for (const VectorTarget& target : reported_targets()) {
    const Setting all{.target = target};
    add_turn(scene, "basis/" + target.name, all, parallel, basis);
    add_turn(scene, "matrix/" + target.name, all, parallel, ours(model, Method::matrix));
    add_turn(scene, "perspective/" + target.name, all, perspective, basis);
    add_turn(scene, "one thread/" + target.name, {1, target}, parallel, basis);
    add_turn(scene, "two threads/" + target.name, {2, target}, parallel, basis);
    for (const auto& [name, zoom] : zooms)
      add_turn(scene, name + ("/" + target.name), all, scene.turn(zoom), basis);
  }
#ifdef OCTAVO_WITH_EMBREE
  const Draw embree = embree_renderer(model);
  check_same_picture(parallel[0], basis, embree);
  check_same_picture(perspective[0], basis, embree);
  add_turn(scene, "Embree", {}, parallel, embree);
  add_turn(scene, "Embree perspective", {}, perspective, embree);
  for (const auto& [name, zoom] : zooms) {
    check_same_picture(scene.turn(zoom)[0], basis, embree);
    add_turn(scene, fmt::format("Embree {}", name), {}, scene.turn(zoom), embree);
  }
#endif
}

/// As the window draws it, with the depths that it needs.
void add_occlusion(const Scene& scene) {
  for (const VectorTarget& target : reported_targets()) {
    for (const auto& [name, zoom] :
         {std::pair("occlusion", 1.0), {"occlusion zoom 2", 2.0}, {"occlusion zoom 4", 4.0}}) {
      add_turn(scene, name + ("/" + target.name), {.target = target}, scene.turn(zoom),
               [&scene, pixel_size = scene.pixel_size / zoom](const View& view, Frame& frame) {
                 draw_front_to_back(*scene.model, view, Method::basis, {.keep_depth = true}, frame);
                 add_ambient_occlusion(frame, pixel_size, Quality::moving);
               });
    }
  }
}

/// The paper's experiment. Its frames are slow, so a third of the views serve.
void add_published(const Scene& scene) {
  const std::vector<View> turn = scene.turn(1);
  const auto renderer = std::make_shared<PublishedRenderer>();
  for (const VectorTarget& target : reported_targets()) {
    for (const auto& [name, method] : method_names) {
      add_turn(scene, fmt::format("published {}/{}", name, target.name), {.target = target},
               {turn[1], turn[5], turn[9]},
               [&scene, renderer, method = method](const View& view, Frame& frame) {
                 renderer->draw(*scene.model, view, method, Tuning::stated, {}, frame);
               });
    }
  }
}

/// What the Inspect workspace does for each new place of a dragged threshold, in a 1600x900 window.
void add_drag(const Scene& scene) {
  const auto preview = std::make_shared<const ThresholdPreview>(scene.model->scan());
  const glm::ivec2 size(513, 411);
  const Shot shot{
      .camera = Turntable(scene.model->octree(), size).camera, .size = size, .occlusion = true};
  add(scene, "inspect/dragged threshold", 1, {},
      [=, &scene, renderer = std::make_shared<StageRenderer>(), frame = std::make_shared<Frame>()] {
        const Stage stage{.voxels = {{{preview->model(scene.threshold, {})}}},
                          .backdrop = {scene.model->scan()}};
        renderer->draw(stage, shot, *frame);
        for (int axis = 0; axis < 3; ++axis)
          renderer->draw_slice(
              stage,
              slice_shot(fitted_slice_camera(scene.model->grid(), slice_camera_axes(axis), size),
                         size),
              {}, *frame);
      });
}

/// As "SCENE/GROUP/CASE". Each reports its time for one item: a node, a build or a frame.
void register_cases(const Scene& scene) {
  add_codes(scene);
  add_corners(scene);
  add_frames(scene);
  add_occlusion(scene);
  add_published(scene);
  if (!scene.model->scan()) return;
  add_builds(scene);
  add_drag(scene);
}

}  // namespace

Summary study_rotation() {
  const auto scenes = std::make_shared<const std::vector<Scene>>(load_scenes());
  if (scenes->empty()) {
    throw Error("there is no scan; install invesalius-examples and mricron-data, and try again");
  }
  std::ranges::for_each(*scenes, register_cases);
  return [scenes](const Results& results) { return summarise(*scenes, results); };
}

}  // namespace octavo::bench
