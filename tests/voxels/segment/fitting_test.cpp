// Resampling, registration and agreement.
#include "core/motion.h"
#include "support/files.h"
#include "voxels/octree/measures.h"
#include "voxels/octree/resample.h"
#include "voxels/octree/surface.h"
#include "voxels/segment/agreement.h"
#include "voxels/segment/dense.h"
#include "voxels/segment/registration.h"
#include "voxels/segment/regrid.h"

namespace octavo::test {
namespace {

/// A ball of 12 mm in thick slices, whose values fall through 500 at its surface.
Volume ball_in_thick_slices() {
  const Grid grid{{32, 32, 14}, affine(diagonal({1, 1, 2.5}), {-15.3, -15.6, -16.1})};
  return scan_of(grid, [&](const glm::ivec3& voxel) {
    return 500 + 100 * (12 - glm::length(centre_of(grid, voxel)));
  });
}

/// The furthest that a voxel on the wrong side of that ball's surface lies from it.
double worst_terrace(const Octree& octree) {
  double worst = 0;
  for_each_voxel(octree.grid().size, [&](const glm::ivec3& voxel) {
    const double height = glm::length(centre_of(octree.grid(), voxel)) - 12;
    if (octree.blocks().holds(voxel) != (height < 0)) worst = std::max(worst, std::abs(height));
  });
  return worst;
}

TEST(Regrid, ATurnedBallHasNoTerraces) {
  const Volume scan = ball_in_thick_slices();
  const Octree ball = octree_of(scan);
  const Grid fine{glm::ivec3(70), affine(glm::dmat3(0.4), glm::dvec3(-13.9))};
  const glm::dmat4 turn = rotation({1, 2, 0.5}, 37);
  Job job;
  EXPECT_GT(worst_terrace(resampled(ball, turn, fine, job)), 1.1);
  EXPECT_LT(worst_terrace(smoothly_resampled({ball, &scan, {500}}, turn, fine, job)), 0.1);
  const Octree from_voxels = smoothly_resampled({ball}, turn, fine, job);
  EXPECT_NEAR(measure(from_voxels).volume_mm3 / measure(ball).volume_mm3, 1, 0.02);
  EXPECT_LT(worst_terrace(from_voxels), worst_terrace(resampled(ball, turn, fine, job)));
}

TEST(Regrid, AScanKeepsItsValuesInPatientSpace) {
  const Grid grid = awkward_grid({20, 18, 16});
  const auto ramp = [](const glm::dvec3& index) {
    return 40 * index.x - 25 * index.y + 60 * index.z;
  };
  const Volume scan = scan_of(grid, [&](const glm::ivec3& voxel) { return ramp(voxel); });
  const VoxelBox box{{3, 4, 3}, {15, 13, 12}};
  for (const Grid& other : {grid_of_box(grid, box), with_spacing(grid, box, glm::dvec3(0.4)),
                            with_spacing(grid, box, 2.0 * grid.spacing())}) {
    Job job;
    const Volume made = resampled(scan, glm::dmat4(1), other, job);
    EXPECT_LT(glm::distance(other.centre(), grid_of_box(grid, box).centre()), 1e-9);
    for_each_voxel(other.size, [&](const glm::ivec3& voxel) {
      ASSERT_NEAR(made.value(voxel),
                  ramp(map_point(glm::inverse(grid.index_to_patient), centre_of(other, voxel))),
                  0.51);
    });
  }
}

TEST(Smoothing, EvensOutTerracesAndKeepsTheVolume) {
  const Octree ball = octree_of(ball_in_thick_slices());
  Job job;
  const Mesh rough = smooth_surface(ball, job);
  const Mesh smooth = smooth_surface(ball, job, 20);
  const auto tilt = [](const Mesh& mesh) {
    double sum = 0;
    for (const glm::uvec3& triangle : mesh.triangles)
      sum += glm::length(
          glm::cross(mesh.area_normal(triangle), glm::normalize(mesh.vertices[triangle[0]])));
    return sum;
  };
  EXPECT_LT(tilt(smooth), 0.8 * tilt(rough));
  EXPECT_TRUE(smooth.triangles == rough.triangles);
  EXPECT_NEAR(measure(smooth).volume / measure(ball).volume_mm3, 1, 1e-3);
}

/// Symmetric across x = 0 and no other plane, but for one lump.
Mesh lumpy_head() {
  const Grid grid{glm::ivec3(50), affine(glm::dmat3(1), glm::dvec3(-24.5))};
  const Volume scan = scan_of(grid, [&](const glm::ivec3& voxel) {
    const glm::dvec3 point = centre_of(grid, voxel);
    const glm::dvec3 folded(std::abs(point.x), point.y, point.z);
    return 500 + 100 * std::max({13 - glm::length(point * glm::dvec3(1, 0.8, 1.1)),
                                 6 - glm::distance(point, {0, -15, -6}),
                                 5 - glm::distance(folded, {12, 6, 8}),
                                 3 - glm::distance(point, {11, -6, -5})});
  });
  Job job;
  return smooth_surface(octree_of(scan), scan, {500}, job);
}

TEST(Registration, PointsAndThenSurfacesFindAMotion) {
  const Mesh head = lumpy_head();
  const glm::dmat4 motion = translation({40, -7, 300}) * rotation({1, -2, 3}, 130);
  const auto stray = [&](const glm::dmat4& found) {
    double furthest = 0;
    for (const glm::dvec3& vertex : head.vertices)
      furthest =
          std::max(furthest, glm::distance(map_point(found, vertex), map_point(motion, vertex)));
    return furthest;
  };
  const std::vector<glm::dvec3> from{{0, -21, -6}, {15, 8, 10}, {-15, 8, 10}};
  std::vector<glm::dvec3> to(3);
  std::ranges::transform(from, to.begin(),
                         [&](const glm::dvec3& point) { return map_point(motion, point); });
  EXPECT_LT(stray(fit_points(from, to)), 1e-9);
  std::mt19937 random(31);
  for (glm::dvec3& point : to) point += random_vector(random, 3);
  EXPECT_GT(stray(fit_points(from, to)), 1);
  EXPECT_LT(stray(fit_surfaces(head, moved(head, motion), fit_points(from, to)).motion), 0.02);
  const std::vector<glm::dvec3> line{{0, 0, 0}, {1, 1, 1}, {3, 3, 3}};
  EXPECT_TRUE(contains(error_of([&] { fit_points(line, to); }), "lie on a line"));
}

TEST(Registration, FindsThePlaneOfSymmetryInAnyPose) {
  for (const double degrees : {12, 75}) {
    const glm::dmat4 motion = translation({5, 60, -9}) * rotation({0.3, 1, 2}, degrees);
    const HalfSpace plane = plane_of_symmetry(moved(lumpy_head(), motion));
    EXPECT_LT(glm::length(glm::cross(plane.normal, glm::dvec3(motion[0]))), 0.005);
    EXPECT_NEAR(plane.distance(motion[3]), 0, 0.05);
  }
}

TEST(Agreement, MatchesTheDenseTwin) {
  const auto furthest = [](const Octree& from, const Octree& to) {
    const std::vector<glm::ivec3> targets = voxels_of(to);
    double most = 0;
    for (const glm::ivec3& voxel : voxels_of(from)) {
      double least = infinity;
      for (const glm::ivec3& target : targets)
        least = std::min(
            least, glm::distance(centre_of(from.grid(), voxel), centre_of(to.grid(), target)));
      most = std::max(most, least);
    }
    return most;
  };
  const Grid grid = awkward_grid({20, 18, 16});
  const Octree one = blobs_on(grid, 32);
  Job job;
  for (const Grid& other_grid :
       {grid, Grid{grid.size, rotation({1, 1, 0}, 20, grid.centre()) * grid.index_to_patient}}) {
    const Octree other = blobs_on(other_grid, 33);
    EXPECT_NEAR(agreement_of(one, other, job).hausdorff,
                std::max(furthest(one, other), furthest(other, one)), 1e-9);
  }
  // The voxel of a cube that is furthest from its shell is in its middle.
  const Grid cubic{glm::ivec3(15)};
  const Octree cube = octree_where(cubic, [](const glm::ivec3&) { return true; });
  const Octree shell = octree_where(
      cubic, [](const glm::ivec3& voxel) { return largest(glm::abs(voxel - 7)) == 7; });
  const Agreement found = agreement_of(cube, shell, job);
  EXPECT_DOUBLE_EQ(found.hausdorff, 7);
  EXPECT_DOUBLE_EQ(found.dice, 2.0 * (3375 - 2197) / (3375 + 3375 - 2197));
  EXPECT_EQ(found.mean_surface_distance, 0);
  EXPECT_DOUBLE_EQ(
      agreement_of(cube, placed(cube, translation({0, 0, 2})), job).surface_distance_95, 2);
}

}  // namespace
}  // namespace octavo::test
