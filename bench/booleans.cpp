#include <benchmark/benchmark.h>

#include "armadillo.h"
#include "boolean_peers.h"
#include "bridge/body_mesh.h"
#include "core/error.h"
#include "core/motion.h"
#include "formats/meshes/save_mesh.h"
#include "io/output_file.h"
#include "io/temporary_folder.h"
#include "polygons/brep/mass.h"
#include "polygons/modeling/boolean/selection.h"
#include "polygons/modeling/placement.h"
#include "polygons/modeling/primitives.h"
#include "shell.h"
#include "studies.h"

namespace octavo::bench {
namespace {

constexpr double thickness = 5;
constexpr double pitch = 10;

Body difference(const Body& body, std::span<const Body> tools) {
  std::vector<Operand> operands{{&body, true}};
  for (const Body& tool : tools) operands.push_back({&tool, true});
  Job job;
  return combine(BooleanOperation::subtract, operands, job);
}

void add_ours(const std::string& name, const std::function<Body()>& work) {
  add_case("boolean/" + name, [work] { benchmark::DoNotOptimize(work()); });
}

void require_volume(double volume, double ours) {
  if (std::abs(volume / ours - 1) > 1e-7) throw Error("a peer gives another volume");
}

/// What a user gets: a fresh process, the tolerance that the file's digits give, and every check.
void add_verb(const Body& other) {
  const auto folder = std::make_shared<const TemporaryFolder>();
  write_file(folder->path() / "a.off", *cgal_file("armadillo.off"));
  Job job;
  save_mesh(folder->path() / "b.off", mesh_of(other), job);
  add_self_timed_case("boolean/armadillos by the verb", [folder] {
    const char* command =
        "'" OCTAVO_PROGRAM "' boolean difference a.off b.off --json | sed -n 's/.*\"boolean\"://p'";
    return numbers_from(folder->path(), command).at(0) / 1000;
  });
}

void add_armadillos(const MixedMesh& shape) {
  const Body one = body_of(shape, 0, "armadillo");
  const Extent extent = extent_of(one);
  const Body other =
      moved(body_of(shape, 0, "copy"), translation({0.03 * extent.diagonal(), 0, 0}) *
                                           rotation({0, 1, 0}, glm::degrees(0.5), extent.centre()));
  add_ours("armadillos", [=] { return difference(one, {&other, 1}); });
  add_verb(other);
#ifdef OCTAVO_WITH_CGAL
  const PeerBoolean cgal = cgal_difference(mesh_of(one).mesh, mesh_of(other).mesh);
  require_volume(cgal(true), mass_properties(difference(one, {&other, 1})).volume);
  add_case("boolean/CGAL", [cgal] { cgal(false); });
#endif
}

struct Drilling {
  /// The drills are exactly as long as the plate is thick. They lie a little off the middles of
  /// their squares, or a square plate's diagonal would pass through their corners and spare work.
  Drilling(int columns, int rows)
      : size(columns * pitch, rows * pitch, thickness), plate(make_box({size})) {
    for (int i = 0; i < columns * rows; ++i) {
      const glm::dvec3 at =
          pitch * (glm::dvec3(glm::ivec3(i % columns, i / columns, 0)) + glm::dvec3(0.47, 0.52, 0));
      drills.push_back(make_column({glm::dvec2(3), thickness, 32, at}, fmt::format("drill{}", i)));
      const Body outline = make_ellipse(glm::dvec2(3), 32, at);
      outlines.emplace_back(outline.points().begin(), outline.points().end());
    }
  }

  [[nodiscard]] Body in_turn() const {
    Body body = plate;
    for (const Body& drill : drills) body = difference(body, {&drill, 1});
    return body;
  }

  glm::dvec3 size;
  Body plate;
  std::vector<Body> drills;
  std::vector<std::vector<glm::dvec3>> outlines;
};

void add_plates() {
  const Drilling hundred(10, 10);
  add_ours("100 in turn", [=] { return hundred.in_turn(); });
  add_long_case(
      "boolean/Open CASCADE",
      [peer = opencascade_drilling(hundred.size, hundred.outlines),
       ours = mass_properties(hundred.in_turn()).volume] { require_volume(peer(true), ours); });
  add_ours("100 at once", [=] { return difference(hundred.plate, hundred.drills); });
  add_ours("1000 at once",
           [many = Drilling(40, 25)] { return difference(many.plate, many.drills); });
}

}  // namespace

Summary study_booleans() {
  if (const std::optional<MixedMesh> shape = armadillo()) add_armadillos(*shape);
  add_plates();
  return [](const Results& results) {
    return comparison_table(
        {{"Armadillos: CGAL over `octavo boolean`", "boolean/CGAL",
          "boolean/armadillos by the verb"},
         {"The same, for exact operands that are known not to cross", "boolean/CGAL",
          "boolean/armadillos"},
         {"100 holes in turn: Open CASCADE over Octavo", "boolean/Open CASCADE",
          "boolean/100 in turn"},
         {"1,000 holes at once over 100", "boolean/1000 at once", "boolean/100 at once"}},
        results);
  };
}

}  // namespace octavo::bench
