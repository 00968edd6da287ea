#include "polygons/modeling/boolean/close_pairs.h"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <random>
#include <set>

#include "core/extent.h"
#include "core/simplex.h"
#include "polygons/brep/editor.h"
#include "polygons/brep/flat.h"
#include "polygons/modeling/boolean/fans.h"
#include "polygons/modeling/primitives.h"

namespace octavo::booleans {
namespace {

using Pairs = std::set<std::pair<Index, Index>>;

constexpr double reach = 0.01;

/// Two large groups in slabs that overlap, and pieces that are each a group. A few are long, some
/// are segments or points, and some share corners with the one before.
struct Scatter {
  Scatter() {
    std::mt19937 random(1995);
    std::uniform_real_distribution<double> any(-1, 1);
    const auto vector = [&] { return glm::dvec3{any(random), any(random), any(random)}; };
    for (Index i = 0; i < 3000; ++i) {
      const Index group = i < 2800 ? i / 1400 : i;
      const auto first = static_cast<Index>(points.size());
      const bool shares = i % 5 == 4;
      const glm::dvec3 centre =
          shares ? points.back() : vector() + glm::dvec3(group == 1 ? 1.2 : 0, 0, 0);
      for (int k = 0; k < 3; ++k) points.push_back(centre + vector() * (i % 97 == 0 ? 1 : 0.06));
      glm::uvec3 corners(shares ? first - 1 : first, first + 1, first + 2);
      if (i % 11 == 0) corners[1] = corners[2];
      if (i % 44 == 0) corners[0] = corners[2];
      pieces.push_back({corners, group, {}});
    }
  }

  [[nodiscard]] bool has_corner_near(const glm::uvec3& one, const glm::uvec3& other) const {
    return std::ranges::any_of(std::array{one[0], one[1], one[2]}, [&](Index point) {
      return !has_corner(other, point) &&
             distance_to_triangle(points[point], points, other) < reach;
    });
  }

  [[nodiscard]] Pairs by_trying_all() const {
    std::vector<Extent> extents;
    for (const Piece& piece : pieces) {
      const Extent extent = extent_of(points, piece.corners);
      extents.push_back({extent.least - reach, extent.greatest + reach});
    }
    Pairs pairs;
    for (Index j = 0; j < pieces.size(); ++j) {
      for (Index i = 0; i < j; ++i) {
        if (pieces[i].group == pieces[j].group || !extents[i].meets(extents[j])) continue;
        const glm::uvec3& one = pieces[i].corners;
        const glm::uvec3& other = pieces[j].corners;
        if (SimplexGeometry(points).cross(one, other) || has_corner_near(one, other) ||
            has_corner_near(other, one)) {
          pairs.emplace(i, j);
        }
      }
    }
    return pairs;
  }

  std::vector<glm::dvec3> points;
  std::vector<Piece> pieces;
};

TEST(ClosePairs, IncludeAllThatCrossOrComeNearWithEveryInstructionSet) {
  const Scatter scatter;
  const Pairs wanted = scatter.by_trying_all();
  ASSERT_GT(wanted.size(), 100);
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    Pairs found;
    for (const PiecePair& pair : close_pairs(scatter.points, scatter.pieces, reach)) {
      EXPECT_NE(scatter.pieces[pair[0]].group, scatter.pieces[pair[1]].group);
      EXPECT_TRUE(found.emplace(pair[0], pair[1]).second);
    }
    EXPECT_TRUE(std::ranges::includes(found, wanted)) << hwy::TargetName(target);
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(ClosePairs, SpreadFansHideNoneThatCrossOrComeNear) {
  // Ever rougher tori, whose fans come to fold and to wind twice.
  for (const double roughness : {0.01, 0.05, 0.1, 0.3}) {
    std::mt19937 random(2000);
    std::uniform_real_distribution<double> any(-roughness, roughness);
    Body body = make_torus({1, 0.5, 32, 16});
    BodyEditor editor(body);
    for (glm::dvec3& point : editor.geometry().points)
      point = 20.0 * (point + glm::dvec3{any(random), any(random), any(random)});
    Scatter scatter;
    scatter.points.assign(body.points().begin(), body.points().end());
    scatter.pieces.clear();
    for (const glm::uvec3& corners : body.geometry().triangles)
      scatter.pieces.push_back({corners, static_cast<Index>(scatter.pieces.size()) + 2, {}});
    std::vector<std::uint8_t> spread(scatter.points.size());
    mark_spread_fans(body, reach, spread);
    EXPECT_GT(std::ranges::count(spread, 1), roughness < 0.02 ? std::ssize(spread) / 2 : 0);
    Pairs found;
    for (const PiecePair& pair : close_pairs(scatter.points, scatter.pieces, reach, {0, spread}))
      found.emplace(pair[0], pair[1]);
    const Pairs wanted = scatter.by_trying_all();
    EXPECT_TRUE(roughness < 0.1 || !wanted.empty());
    EXPECT_TRUE(std::ranges::includes(found, wanted)) << roughness;
  }
}

}  // namespace
}  // namespace octavo::booleans
