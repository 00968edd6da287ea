#include "voxels/octree/measures.h"
#include "voxels/segment/dense.h"
#include "voxels/segment/fill_between.h"
#include "voxels/segment/flood.h"
#include "voxels/segment/pen_shapes.h"
#include "voxels/segment/watershed.h"

namespace octavo::test {
namespace {

double distance_to_line(std::span<const glm::dvec3> line, const glm::dvec3& point) {
  double least = glm::distance(point, line[0]);
  for (std::size_t i = 1; i < line.size(); ++i) {
    const glm::dvec3 way = line[i] - line[i - 1];
    const double share = std::clamp(
        glm::dot(point - line[i - 1], way) / std::max(glm::dot(way, way), 1e-30), 0.0, 1.0);
    least = std::min(least, glm::distance(point, line[i - 1] + share * way));
  }
  return least;
}

bool is_cut_by(const Grid& grid, const glm::ivec3& voxel, const glm::dvec3& normal,
               const glm::dvec3& through) {
  int above = 0;
  for (int digit = 0; digit < 8; ++digit)
    above +=
        glm::dot(map_point(grid.voxel_to_patient(), voxel + octant(digit)) - through, normal) > 0
            ? 1
            : 0;
  return above % 8 != 0;
}

/// By the angles that the sides take up, as seen from the point along the normal.
bool is_within(std::span<const glm::dvec3> corners, const glm::dvec3& point,
               const glm::dvec3& normal) {
  const auto towards = [&](const glm::dvec3& corner) { return glm::cross(corner - point, normal); };
  double angle = 0;
  for (glm::dvec3 from = corners.back(); const glm::dvec3& to : corners) {
    angle += std::atan2(glm::dot(glm::cross(towards(from), towards(to)), normal),
                        glm::dot(towards(from), towards(to)));
    from = to;
  }
  return std::abs(angle) > 3;
}

TEST(Pens, StrokesMatchTheDenseTwin) {
  std::mt19937 random(21);
  for (const Grid& grid : twin_grids()) {
    for (const double radius : {1.7, 4.0, 30.0}) {
      std::vector<glm::dvec3> line{grid.centre() + random_vector(random, 2)};
      for (int i = 0; i < 3; ++i) line.push_back(line.back() + random_vector(random, 14));
      line.insert(line.end(),
                  {line.back(), line.back() + 9.0 * glm::dvec3(grid.index_to_patient[0])});
      EXPECT_TRUE(holds_just(rasterised(grid, stroke_shape(grid, {line, radius})), grid,
                             [&](const glm::ivec3& voxel) {
                               return distance_to_line(line, centre_of(grid, voxel)) <= radius;
                             }));
      for (const glm::dvec3& normal :
           {glm::dvec3(1, 0, 0), glm::dvec3(0, 0, -1), glm::normalize(random_vector(random, 1))}) {
        const auto flat = [&](const glm::dvec3& point) {
          return point - glm::dot(point, normal) * normal;
        };
        std::vector<glm::dvec3> shadow(line.size());
        std::ranges::transform(line, shadow.begin(), flat);
        EXPECT_TRUE(holds_just(rasterised(grid, stroke_shape(grid, {line, radius, normal})), grid,
                               [&](const glm::ivec3& voxel) {
                                 return is_cut_by(grid, voxel, normal, line[0]) &&
                                        distance_to_line(shadow, flat(centre_of(grid, voxel))) <=
                                            radius;
                               }));
      }
    }
  }
}

TEST(Pens, OutlinesMatchTheDenseTwin) {
  std::mt19937 random(22);
  for (const Grid& grid : twin_grids()) {
    const glm::dmat3 axes = axes_about(glm::normalize(random_vector(random, 1)));
    const glm::dvec3 middle = grid.centre() + random_vector(random, 1);
    std::vector<glm::dvec3> corners(9);
    for (glm::dvec3& corner : corners)
      corner = middle + axes * (random_vector(random, 25) * glm::dvec3(1, 1, 0));
    const auto expect = [&](const Outline& outline,
                            const std::function<bool(const glm::ivec3&)>& twin) {
      EXPECT_TRUE(holds_just(rasterised(grid, outline_shape(grid, outline)), grid, twin));
    };
    const auto is_seen_within = [&](const glm::ivec3& voxel) {
      return is_within(corners, centre_of(grid, voxel), axes[2]);
    };
    expect({corners, axes[2]}, is_seen_within);
    expect({corners, axes[2], {}, true}, [&](const glm::ivec3& voxel) {
      return is_cut_by(grid, voxel, axes[2], middle) && is_seen_within(voxel);
    });
    // The eye is inside the grid.
    const glm::dvec3 eye = middle - 6.0 * axes[2];
    expect({corners, axes[2], eye}, [&](const glm::ivec3& voxel) {
      const glm::dvec3 ray = centre_of(grid, voxel) - eye;
      return glm::dot(ray, axes[2]) > 0 &&
             is_within(corners, eye + ray * 6.0 / glm::dot(ray, axes[2]), axes[2]);
    });
  }
}

TEST(Flood, MatchesTheDenseTwinThroughAMaze) {
  const Grid grid{{150, 35, 19}};
  std::mt19937 random(23);
  const glm::ivec3 seed(70, 17, 9);
  const Volume scan = scan_of(grid, [&](const glm::ivec3& voxel) {
    return largest(glm::abs(voxel - seed)) < 3 ? 30 : random() % 100;
  });
  const Threshold range{10, 55};
  const auto in_range = [&](const glm::ivec3& voxel) { return range.holds(scan.value(voxel)); };
  EXPECT_TRUE(holds_just(rasterised(grid, range_shape(scan, range)), grid, in_range));
  const Octree allowed =
      octree_where(grid, [](const glm::ivec3& voxel) { return voxel.x + voxel.y < 140; });
  for (const BlockTree* limit : {static_cast<const BlockTree*>(nullptr), &allowed.blocks()}) {
    const std::vector<bool> wanted = reached_from({seed}, scan, [&](const glm::ivec3& voxel) {
      return in_range(voxel) && (limit == nullptr || limit->holds(voxel));
    });
    EXPECT_GT(std::count(wanted.begin(), wanted.end(), true), 20'000);
    EXPECT_TRUE(holds_just(flooded(scan, range, seed, limit), grid,
                           [&](const glm::ivec3& voxel) { return wanted[scan.offset(voxel)]; }));
  }
}

// A voxel must go to a seed that it can reach without passing anything darker than it must.
TEST(Seeds, EachVoxelGoesToASeedWithTheBrightestWayToIt) {
  const Grid grid{{37, 20, 18}};
  std::mt19937 random(24);
  const Volume scan = scan_of(grid, [&](const glm::ivec3&) { return 100 * (random() % 20); });
  const std::array places{glm::ivec3(3, 3, 3), glm::ivec3(30, 16, 15), glm::ivec3(20, 4, 9)};
  const Octree region = octree_where(grid, [&](const glm::ivec3& voxel) {
    return voxel.x != 33 && (voxel.y + voxel.z) % 11 != 0;
  });
  std::vector<BlockTree> seeds;
  std::array<std::vector<int>, 3> darkest_passed;
  for (int i = 0; i < 3; ++i) {
    seeds.push_back(
        octree_where(grid, [&](const glm::ivec3& voxel) { return voxel == places[i]; }).blocks());
    darkest_passed[i].assign(grid.voxels(), -1);
    for (int least = 0; least < 2000; least += 100) {
      const std::vector<bool> reached =
          reached_from({places[i]}, scan, [&](const glm::ivec3& voxel) {
            return is_black(region, voxel) && (voxel == places[i] || scan.value(voxel) >= least);
          });
      for (std::size_t k = 0; k < reached.size(); ++k)
        darkest_passed[i][k] = reached[k] ? least : darkest_passed[i][k];
    }
  }
  Job job;
  const std::vector<BlockTree> parts =
      grown_from_seeds(scan, region.blocks(), seeds, Frontier::dark, job);
  for_each_voxel(grid.size, [&](const glm::ivec3& voxel) {
    const std::size_t k = scan.offset(voxel);
    const int best = std::max({darkest_passed[0][k], darkest_passed[1][k], darkest_passed[2][k]});
    ASSERT_EQ(
        std::ranges::count_if(parts, [&](const BlockTree& part) { return part.holds(voxel); }),
        best >= 0 ? 1 : 0);
    for (int i = 0; i < 3; ++i) ASSERT_TRUE(!parts[i].holds(voxel) || darkest_passed[i][k] == best);
  });
}

TEST(Seeds, MeetAtAValleyARidgeOrAnEdge) {
  const Grid grid{{60, 5, 5}};
  const Volume scan = scan_of(grid, [](const glm::ivec3& voxel) {
    return (voxel.x < 45 ? 0 : 400) - 30 * std::max(6 - std::abs(voxel.x - 12), 0) +
           60 * std::max(10 - std::abs(voxel.x - 30), 0);
  });
  const auto slab = [&](int first, int last) {
    return rasterised(grid, box_shape({{first, 0, 0}, {last, 4, 4}}));
  };
  for (const auto& [frontier, place] :
       {std::pair(Frontier::dark, 12), {Frontier::bright, 30}, {Frontier::edges, 45}}) {
    Job job;
    const std::vector parts =
        grown_from_seeds(scan, slab(0, 59), std::array{slab(0, 0), slab(59, 59)}, frontier, job);
    EXPECT_NEAR(parts[0].bounds().greatest.x, place - 0.5, 0.6);
    EXPECT_TRUE((parts[0] | parts[1]) == slab(0, 59));
  }
}

TEST(FillBetween, RebuildsALeaningConeAlongAnyAxis) {
  for (int axis = 0; axis < 3; ++axis) {
    const Grid grid{glm::ivec3(60), affine(diagonal({1, 0.8, 1.2}), {})};
    // The first two of its painted slices do not even overlap.
    const auto in_cone = [&](const glm::ivec3& voxel) {
      const glm::dvec3 point = centre_of(grid, voxel);
      const int slice = voxel[axis];
      return slice >= 5 && slice <= 29 &&
             std::hypot(point[(axis + 1) % 3] - 4 - 1.1 * slice, point[(axis + 2) % 3] - 24) <=
                 3 + 0.2 * slice;
    };
    const Octree painted = octree_where(
        grid, [&](const glm::ivec3& voxel) { return voxel[axis] % 12 == 5 && in_cone(voxel); });
    ASSERT_EQ(axis_with_gaps(painted), axis);
    const BlockTree filled = filled_between(painted, axis).blocks();
    const Octree cone = octree_where(grid, in_cone);
    const Octree wrong =
        Octree::of_blocks(grid, (filled - cone.blocks()) | (cone.blocks() - filled));
    EXPECT_LT(measure(wrong).voxels, measure(cone).voxels / 12);
    EXPECT_FALSE(axis_with_gaps(cone));
  }
}

TEST(FillBetween, KeepsHolesAndNeighboursAndLetsALonePatchFade) {
  const Grid grid{{70, 24, 11}};
  const auto reach = [](const glm::ivec3& voxel, int x) {
    return std::hypot(voxel.x - x, voxel.y - 12);
  };
  const auto in_tubes = [&](const glm::ivec3& voxel) {
    return std::abs(reach(voxel, 12) - 7) < 2.5 || reach(voxel, 32) < 5;
  };
  const Octree painted = octree_where(grid, [&](const glm::ivec3& voxel) {
    return (voxel.z % 10 == 0 && in_tubes(voxel)) || (voxel.z == 0 && reach(voxel, 55) < 6);
  });
  const BlockTree filled = filled_between(painted, 2).blocks();
  EXPECT_TRUE(
      holds_just(within(filled, grid, box_shape({{0, 0, 0}, {45, 23, 10}})), grid, in_tubes));
  EXPECT_TRUE(filled.holds({55, 12, 4}));
  EXPECT_FALSE(filled.holds({55, 12, 6}));
}

}  // namespace
}  // namespace octavo::test
