#include "polygons/unfold/skin.h"

#include <random>

#include "document/lines.h"
#include "polygons/brep/references.h"
#include "polygons/unfold/unfold.h"

namespace octavo::test {
namespace {

double skin_area(const Lines& lines, const char* first) {
  const Body body = result_of(lines);
  double area = 0;
  for (const FaceId face : skin_through(body, resolve<FaceId>(body, first)))
    area += area_of(body, face);
  return area;
}

TEST(Skin, PassesSharpBendsButNotTheRim) {
  const Lines tray{"a = box size=200,120,50", "a = hollow a wall=1.5 faces=a.top"};
  EXPECT_NEAR(skin_area(tray, "a.bottom"), 200 * 120 + 640 * 50, 1e-6);
  EXPECT_NEAR(skin_area(tray, "@50,50,1.5"), 197 * 117 + 628 * 48.5, 1e-6);
  const Lines zed{"a = wire points=0,0; 20,0; 20,30; 45,30", "a = extrude a by=0,0,40",
                  "a = thicken a by=2"};
  EXPECT_NEAR(skin_area(zed, "@10,0,20"), 75 * 40, 1e-6);
  EXPECT_NEAR(skin_area({"a = box size=10"}, "a.top"), 100, 1e-9);
}

/// Nearly flat vertices close up within the tolerance at some of their edges, and not at others.
TEST(Seams, AreHalfTheCutsOfANearlyFlatSurface) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    std::mt19937 random(seed);
    std::uniform_real_distribution<double> jitter(-1, 1);
    constexpr Index side = 16;
    Complex sheet;
    for (Index i = 0; i < side * side; ++i)
      sheet.add_point(
          glm::dvec3(glm::uvec3(i % side, i / side, 0)) +
          glm::dvec3{0.3 * jitter(random), 0.3 * jitter(random), 1.5e-3 * jitter(random)});
    for (Index i = 0; i + side < side * side; ++i) {
      if (i % side == side - 1) continue;
      sheet.triangles.push_back({{i, i + 1, i + side + 1}, sheet.add_face({})});
      sheet.triangles.push_back({{i, i + side + 1, i + side}, sheet.add_face({})});
    }
    Job job;
    const PatternFigures figures = unfold(assemble(sheet), {}, job).figures;
    EXPECT_NEAR(figures.cut_length, 2 * figures.seam_length + figures.border_length, 1e-2) << seed;
  }
}

}  // namespace
}  // namespace octavo::test
