// Blanks are of the true part, and not of its facets.
#include <numbers>

#include "core/text.h"
#include "document/lines.h"
#include "formats/drawings/save_pattern.h"
#include "formats/drawings/tiles.h"
#include "polygons/unfold/pattern_artwork.h"
#include "polygons/unfold/plane.h"
#include "polygons/unfold/unfold.h"

namespace octavo::test {
namespace {

using std::numbers::pi;

PatternObject pattern_made_by(const Lines& lines) {
  return std::get<PatternObject>(document_of(lines).result()->object);
}

TEST(TrueBlanks, ARolledPipeHasTheLengthOfItsNeutralLayer) {
  for (const int segments : {16, 32, 100}) {
    const PatternObject made = pattern_made_by(
        {fmt::format("a = cylinder radius=100 height=300 ends=open segments={}", segments),
         "p = unfold a thickness=2"});
    EXPECT_NEAR(made.pattern->figures.area / 300, 2 * pi * 98.88, 1e-6);
  }
}

TEST(TrueBlanks, ABendIsOneLineAndAHoleIsACircle) {
  const PatternObject made =
      pattern_made_by({"a = sketch plane=xz lines=5,0;40,0;40,2;5,2,-90;2,5;2,30;0,30;0,5,90;5,0",
                       "a = extrude a height=30", "a = hole a face=@20,-5,2 at=25,-15,0 diameter=8",
                       "p = unfold a skin=*"});
  EXPECT_EQ(made.options->metal.value().thickness, 2);
  ASSERT_EQ(made.pattern->pieces.size(), 1);
  const FlatPiece& piece = made.pattern->pieces[0];
  ASSERT_EQ(piece.bends.size(), 1);
  EXPECT_NEAR(std::abs(piece.bends[0].degrees), 90, 1e-6);
  EXPECT_NEAR(piece.bends[0].radius, 3, 1e-6);
  const glm::dvec2 size = made.pattern->sheet_size - 2 * made.pattern->margin;
  EXPECT_NEAR(std::max(size.x, size.y), 35 + 25 + pi / 2 * 3.88, 1e-5);
  const Artwork artwork = pattern_artwork(*made.pattern);
  ASSERT_EQ(artwork.layers[0].circles.size(), 1);
  EXPECT_NEAR(artwork.layers[0].circles[0].radius, 4, 1e-6);
  EXPECT_EQ(artwork.layers[1].lines.size() + artwork.layers[2].lines.size(), 1);
  const Scratch scratch;
  save_pattern(*made.pattern, "", scratch / "bends.csv");
  EXPECT_TRUE(contains(contents_of(scratch / "bends.csv"), ",90.00,3.000,30.000,"));
}

TEST(TrueBlanks, TheSeamOfAPipeLiesFarFromItsHole) {
  const PatternObject made =
      pattern_made_by({"a = cylinder radius=100 height=400 at=-200,0,0 axis=1,0,0",
                       "b = cylinder radius=50 height=200", "c = union a b",
                       "p = unfold c only=a.side thickness=2"});
  ASSERT_EQ(made.pattern->pieces.size(), 1);
  const auto& outlines = made.pattern->pieces[0].outlines;
  ASSERT_EQ(outlines.size(), 2);
  EXPECT_LT(glm::distance(unfolding::box_of(outlines[0]).centre(),
                          unfolding::box_of(outlines[1]).centre()),
            25);
}

TEST(Tiles, MeetWhereTheirCrossesDo) {
  Artwork artwork{.layers = {{"CUT"}}};
  artwork.layers[0].lines.push_back({{0, 0}, {500, 300}});
  const std::vector<Tile> tiles = tiles_of(artwork, {500, 300}, {210, 297});
  ASSERT_EQ(tiles.size(), 6);
  EXPECT_EQ(tiles[4].name, "B2");
  const auto start = [&](int tile) { return tiles[tile].artwork.layers[0].lines.at(0).from; };
  EXPECT_EQ(start(0) - start(1), glm::dvec2(186, 0));
  EXPECT_EQ(start(3) - start(0), glm::dvec2(0, 273));
  const auto crosses = [&](int tile) {
    std::set<std::pair<long, long>> middles;
    for (const auto& [from, to] : tiles[tile].artwork.layers[1].lines) {
      const glm::dvec2 middle = (from + to) / 2.0 - start(tile);
      middles.emplace(std::lround(100 * middle.x), std::lround(100 * middle.y));
    }
    return middles;
  };
  EXPECT_EQ(std::ranges::count_if(crosses(0),
                                  [&](const auto& cross) { return crosses(1).contains(cross); }),
            2);
  EXPECT_TRUE(contains(error_of([&] { tiles_of(artwork, {1e4, 1e4}, {210, 297}); }), "limit"));
}

}  // namespace
}  // namespace octavo::test
