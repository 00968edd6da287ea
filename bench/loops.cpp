// Loop extraction against GEOS's noding and polygonising, and against ten times the lines.
#include <benchmark/benchmark.h>

#ifdef OCTAVO_WITH_GEOS
#include <geos_c.h>
#endif

#include <random>

#include "core/error.h"
#include "core/parallel.h"
#include "polygons/planar/extract.h"
#include "studies.h"

namespace octavo::bench {
namespace {

using namespace planar;

/// A sheet of cells, as loose lines in no order. Each has a plate with a hole, and a triangle that
/// crosses the plate's edge: 20 lines and 4 faces.
std::vector<Curve> sheet_of_lines(std::size_t lines) {
  std::mt19937 random(1999);
  std::uniform_real_distribution<double> any(0, 1);
  const auto columns = static_cast<std::size_t>(std::sqrt(static_cast<double>(lines) / 20));
  std::vector<Curve> curves;
  for (std::size_t cell = 0; curves.size() < lines; ++cell) {
    const Point centre = 30.0 * Point(glm::uvec2(cell % columns, cell / columns));
    const auto add = [&](int sides, const Point& middle, double radius) {
      const double start = 2 * pi * any(random);
      std::vector<Point> corners(sides);
      for (int i = 0; i < sides; ++i)
        corners[i] = middle + turned({radius, 0}, start + 2 * pi * i / sides);
      std::ranges::copy(polygon(corners), std::back_inserter(curves));
    };
    add(9, centre, 10);
    add(8, centre, 2 + 2 * any(random));
    add(3, centre + turned({9.7, 0}, 2 * pi * any(random)), 3);
  }
  std::ranges::shuffle(curves, random);
  return curves;
}

std::size_t count_faces(const std::vector<Curve>& lines) {
  Job job;
  return extract({lines, {}}, {}, job).faces.size();
}

#ifdef OCTAVO_WITH_GEOS
/// Its input is built beforehand. A unary union is its quickest noder.
std::function<std::size_t()> geos_faces(const std::vector<Curve>& lines) {
  initGEOS(nullptr, nullptr);
  using Geometry = std::shared_ptr<GEOSGeometry>;
  std::vector<GEOSGeometry*> strings;
  strings.reserve(lines.size());
  for (const Curve& line : lines) {
    const std::array ends{line.from.x, line.from.y, line.to.x, line.to.y};
    strings.push_back(GEOSGeom_createLineString(GEOSCoordSeq_copyFromBuffer(ends.data(), 2, 0, 0)));
  }
  const Geometry all(
      GEOSGeom_createCollection(GEOS_MULTILINESTRING, strings.data(), strings.size()),
      GEOSGeom_destroy);
  return [all] {
    const Geometry noded(GEOSUnaryUnion(all.get()), GEOSGeom_destroy);
    const GEOSGeometry* input = noded.get();
    const Geometry faces(GEOSPolygonize(&input, 1), GEOSGeom_destroy);
    return static_cast<std::size_t>(GEOSGetNumGeometries(faces.get()));
  };
}
#endif

void add_ours(const std::string& name, const std::vector<Curve>& lines) {
  add_cold_case("loops/" + name, [lines, team = ThreadTeam(1)] {
    team.run([&] { benchmark::DoNotOptimize(count_faces(lines)); });
  });
}

}  // namespace

Summary study_loops() {
  const std::vector<Curve> lines = sheet_of_lines(100'000);
  add_ours("100,000", lines);
  add_ours("1,000,000", sheet_of_lines(1'000'000));
#ifdef OCTAVO_WITH_GEOS
  const std::function geos = geos_faces(lines);
  if (geos() != count_faces(lines)) throw Error("GEOS finds another number of faces");
  add_cold_case("loops/GEOS", [geos] { benchmark::DoNotOptimize(geos()); });
#endif
  return [](const Results& results) {
    return comparison_table({{"100,000 lines: GEOS over Octavo", "loops/GEOS", "loops/100,000"},
                             {"1,000,000 lines over 100,000", "loops/1,000,000", "loops/100,000"}},
                            results);
  };
}

}  // namespace octavo::bench
