// The tools of the Segment workspace on head-512, against SimpleITK and VTK.
#include <malloc.h>

#include <random>

#include "commands/counterpart.h"
#include "commands/openable.h"
#include "core/stopwatch.h"
#include "document/history.h"
#include "document/open_document.h"
#include "document/run_command.h"
#include "document/save_document.h"
#include "io/output_file.h"
#include "io/temporary_folder.h"
#include "scene/draw.h"
#include "scene/drawables.h"
#include "scenes.h"
#include "shell.h"
#include "studies.h"
#include "voxels/octree/components.h"
#include "voxels/octree/measures.h"

namespace octavo::bench {
namespace {

constexpr Threshold bone{300};

Object result_of(const std::string& line, std::vector<NamedObject> operands) {
  Job job;
  std::set<Path> inputs;
  return run_command(parse_statement(line), std::move(operands), {}, inputs, job).object;
}

VoxelObject bone_of(const Model& model) {
  return {std::make_shared<const Octree>(model.octree()), model.scan(), bone};
}

/// As it is just after thresholding, with none of the blocks that a tool would find ready.
VoxelObject fresh(VoxelObject voxels) {
  NodeList nodes;
  nodes.append_merged(voxels.octree->nodes());
  voxels.octree = std::make_shared<const Octree>(voxels.octree->grid(), std::move(nodes));
  return voxels;
}

/// Seeded strokes of a 5 mm ball, which begin in the bone. They paint and erase in turn.
class Strokes {
 public:
  explicit Strokes(const Octree& octree) : octree_(octree) {}

  /// Its points are a millimetre apart.
  std::string next(int points) {
    const LocationCode node = octree_.nodes()[random_() % octree_.nodes().size()];
    std::vector<glm::dvec3> line{map_point(octree_.grid().index_to_patient, node.least_corner())};
    std::normal_distribution<double> normal;
    const glm::dvec3 way =
        glm::normalize(glm::dvec3(normal(random_), normal(random_), normal(random_)));
    while (std::ssize(line) < points) line.push_back(line.back() + way);
    return fmt::format("a = paint a along={} radius=2.5{}", spelled(line, 7),
                       count_++ % 2 == 0 ? "" : " erase=yes");
  }

 private:
  const Octree& octree_;
  std::mt19937 random_{17};  // NOLINT(bugprone-random-generator-seed): every run paints the same
  int count_ = 0;
};

/// What the window does for each piece of a stroke, in its four views.
class Easel {
 public:
  Easel(const Model& model, const glm::ivec2& view)
      : voxels_(bone_of(model)), strokes_(model.octree()), view_(view) {
    stage_.backdrop = {.scan = model.scan(), .contrast = {2000, 300}};
    stage_.voxels = {instance_of(drawable_of(voxels_, nullptr))};
    scene_.framing.resize(view);
    scene_.framing.fit(*stage_.ball());
    scene_.crosshair = model.grid().centre();
    paint();
  }

  void paint() {
    voxels_ = *voxels_in(result_of(strokes_.next(5), {{"a", voxels_}}));
    stage_.voxels = {instance_of(drawable_of(voxels_, stage_.voxels[0].drawable.get()))};
    for (int axis = 0; axis < 3 && view_.x < 1000; ++axis)
      renderer_.draw_slice(stage_, scene_.slice_shot(axis, stage_.slice_grid(), view_), {},
                           frames_[axis]);
    Shot shot = scene_.shot(view_);
    shot.quality = Quality::moving;
    renderer_.draw(stage_, shot, frames_[3]);
  }

 private:
  VoxelObject voxels_;
  Strokes strokes_;
  glm::ivec2 view_;
  Stage stage_;
  octavo::Scene scene_;
  StageRenderer renderer_;
  std::array<Frame, 4> frames_;
};

double megabytes_in_use() {
  const struct mallinfo2 heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd) / 1e6;
}

class SegmentingStudy {
 public:
  explicit SegmentingStudy(Scene scene) : scene_(std::move(scene)), bone_(bone_of(*scene_.model)) {
    OutputFile samples(folder_.path() / "head.raw");
    samples.write(bone_.scan->bytes());
    samples.commit();
    Job job;
    const Octree skull = largest_component(*bone_.octree, job);
    for (const std::size_t sixth : {1, 3, 5})
      seeds_.push_back(skull.nodes()[skull.nodes().size() * sixth / 6].least_corner());
  }

  void add_cases() {
    for (const auto& [name, model, view] :
         {std::tuple("stroke", scene_.model, glm::ivec2(512, 400)),
          {"stroke, a tenth", scene_.tenth, {512, 400}},
          {"stroke, 3D alone", scene_.model, {1024, 820}}})
      add_case(name, [easel = std::make_shared<Easel>(*model, view)] { easel->paint(); });
    add_tool("dilate", "a = dilate a by=3", 0.2);
    add_tool("solidify", "a = solidify a", 0);
    add_tool("flood", fmt::format("a = flood a at={} range=300", place_of(seeds_[0])), 0);
    add_tool("grow", "a = grow a b c d", 0.1);
    add_cold_case("surface", [this] {
      Job job;
      triangles_ = surface_of(bone_, {}, job).triangles.size();
    });
#ifdef OCTAVO_FLYING_EDGES_PEER
    add_self_timed_case(
        "VTK",
        [this] {
          return numbers_from(folder_.path(),
                              "'" OCTAVO_FLYING_EDGES_PEER "' head.raw 512 512 324 300")
              .at(0);
        },
        3);
#endif
  }

  [[nodiscard]] std::string summary(const Results& results) const {
    return comparison_table(
               {{"A stroke, with three slices and the 3D view: head-512 over a tenth of it",
                 "stroke", "stroke, a tenth"},
                {"The same with one large 3D view, over the four views", "stroke, 3D alone",
                 "stroke"},
                {"Grow by 3 mm: SimpleITK over Octavo", "SimpleITK dilate", "dilate"},
                {"Fill cavities", "SimpleITK solidify", "solidify"},
                {"Flood", "SimpleITK flood", "flood"},
                {"Grow from three seeds", "SimpleITK grow", "grow"},
                {fmt::format("The surface's {:.1f} million triangles: VTK over Octavo",
                             triangles_ / 1e6),
                 "VTK", "surface"}},
               results) +
           "\n| Work | Measured |\n| --- | ---: |\n" + export_row() + history_rows();
  }

 private:
  [[nodiscard]] std::string place_of(const glm::ivec3& voxel) const {
    return spelled(map_point(bone_.octree->grid().index_to_patient, voxel));
  }

  /// The peer's voxels must be as many as ours, to within that share.
  void add_tool(const std::string& name, const std::string& line, [[maybe_unused]] double slack) {
    std::vector<NamedObject> seeds;
    for (const glm::ivec3& seed : name == "grow" ? seeds_ : std::vector<glm::ivec3>()) {
      seeds.push_back(
          {"b", result_of(fmt::format("b = paint b along={} radius=0.1", place_of(seed)),
                          {{"b", result_of("b = blank a", {{"a", bone_}})}})});
    }
    const auto run = [=, this] {
      std::vector<NamedObject> operands = seeds;
      operands.insert(operands.begin(), {"a", fresh(bone_)});
      const Stopwatch watch;
      const Object made = result_of(line, std::move(operands));
      return std::pair(watch.elapsed_ms() / 1e3, voxels_in(made)->octree);
    };
    add_self_timed_case(name, [run] { return run().first; });
#ifdef OCTAVO_SIMPLEITK_PEER
    std::string command = fmt::format("{} head.raw 512 512 324 {}", OCTAVO_SIMPLEITK_PEER, name);
    for (const glm::ivec3& seed : seeds_)
      command += fmt::format(" {} {} {}", seed.x, seed.y, seed.z);
    add_self_timed_case(
        "SimpleITK " + name,
        [=, this] {
          const std::vector<double> reply = numbers_from(folder_.path(), command);
          const auto ours = static_cast<double>(measure(*run().second).voxels);
          if (std::abs(reply.at(1) - ours) > slack * ours)
            throw Error("{}: SimpleITK has {} voxels, and we {}", name, reply[1], ours);
          return reply[0];
        },
        name == "grow" || name == "dilate" ? 1 : 3);
#endif
  }

  [[nodiscard]] std::string opening() const {
    ReadOptions options;
    options.threshold = bone;
    options.spacing = glm::dvec3(0.5);
    options.raw = {bone_.scan->grid().size, bone_.scan->header().type};
    return "a = " + open_command(folder_.path() / "head.raw", options);
  }

  [[nodiscard]] std::string export_row() const {
    write_file(folder_.path() / "head.octavo", opening());
    const std::vector<double> cost = numbers_from(
        folder_.path(), "env time -f '%e %M' -o cost '" OCTAVO_PROGRAM
                        "' convert head.octavo head.stl --faces 200000 2>/dev/null; cat cost");
    return fmt::format("| `octavo convert` to STL, in 200,000 faces | {:.1f} s; {:.0f} MB |\n",
                       cost.at(0), cost.at(1) * 1.024e-3);
  }

  [[nodiscard]] std::string history_rows() const {
    Job job;
    Document document({}, std::make_shared<RecentResults>());
    History history;
    document.run(opening(), job);
    const Octree opened = *voxels_in(document.latest()->object)->octree;
    Strokes strokes(opened);
    const double before = megabytes_in_use();
    for (int i = 0; i < 1000; ++i) {
      const Document old = document;
      document.run(strokes.next(10), job);
      history.record(History::Move::edit, old, document);
    }
    const double undo = megabytes_in_use() - before;
    while (document.entries().size() <= 50'000) document.run(strokes.next(10), job);
    Stopwatch watch;
    save_document(document, folder_.path() / "day.octavo");
    const double saving = watch.lap_ms() / 1e3;
    open_document(folder_.path() / "day.octavo", {}, KeepScan::yes, job,
                  {.recent = std::make_shared<RecentResults>()});
    return fmt::format(
        "| Memory to undo 1,000 strokes | {:.0f} MB |\n| Saving 50,000 strokes "
        "| {:.2f} s |\n"
        "| Opening them again | {:.1f} s |\n",
        undo, saving, watch.elapsed_ms() / 1e3);
  }

  Scene scene_;
  VoxelObject bone_;
  TemporaryFolder folder_;
  std::vector<glm::ivec3> seeds_;
  std::size_t triangles_ = 0;
};

}  // namespace

Summary study_segmenting() {
  const std::shared_ptr<const Volume> head = head_512();
  if (!head) return [](const Results&) { return "Install invesalius-examples for this study.\n"; };
  const auto study = std::make_shared<SegmentingStudy>(scene_of("head-512", head, bone));
  study->add_cases();
  return [study](const Results& results) { return study->summary(results); };
}

}  // namespace octavo::bench
