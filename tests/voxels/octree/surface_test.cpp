#include "voxels/octree/surface.h"

#include <gtest/gtest.h>

#include <cstring>
#include <map>
#include <numbers>
#include <set>

#include "core/parallel.h"
#include "core/text.h"
#include "formats/meshes/save_mesh.h"
#include "support/files.h"
#include "voxels/octree/build.h"
#include "voxels/octree/measures.h"
#include "voxels/octree/twins.h"

namespace octavo::test {
namespace {

/// Empty if the mesh is a closed, oriented 2-manifold whose vertices differ even as floats.
std::string fault_of(const Mesh& mesh) {
  std::set<std::array<float, 3>> places;
  for (const glm::vec3 vertex : mesh.vertices) {
    if (!places.insert({vertex.x, vertex.y, vertex.z}).second) return "two vertices coincide";
  }
  std::vector<std::map<unsigned, unsigned>> fans(mesh.vertices.size());
  for (const glm::uvec3& triangle : mesh.triangles) {
    if (glm::length(mesh.area_normal(triangle)) < 1e-9) return "a triangle has no area";
    for (int i = 0; i < 3; ++i) {
      if (!fans[triangle[i]].emplace(triangle[(i + 1) % 3], triangle[(i + 2) % 3]).second) {
        return "an edge is used twice in one direction";
      }
    }
  }
  for (auto& fan : fans) {
    if (fan.size() < 3) return "a vertex has too few triangles";
    const unsigned first = fan.begin()->first;
    unsigned next = first;
    while (const auto taken = fan.extract(next)) next = taken.mapped();
    if (next != first || !fan.empty()) return "a vertex's triangles are not one closed fan";
  }
  return "";
}

TEST(Surface, EveryPairOfNeighbouringCornersIsManifold) {
  // All 4,096 colourings of 2x2x3 voxels, with gaps between them, lying along each axis.
  Job job;
  for (int axis = 0; axis < 3; ++axis) {
    glm::ivec3 pitch(3);
    pitch[axis] = 4;
    const Octree octree = octree_where({16 * pitch}, [&](const glm::ivec3& voxel) {
      const glm::ivec3 cell = voxel / pitch;
      const glm::ivec3 place = voxel % pitch;
      if (smallest(pitch - 1 - place) == 0) return false;
      const int bit = 4 * place[axis] + 2 * place[(axis + 1) % 3] + place[(axis + 2) % 3];
      return ((cell.x + 16 * cell.y + 256 * cell.z) >> bit & 1) != 0;
    });
    EXPECT_EQ(fault_of(blocky_surface(octree, job)), "");
    EXPECT_EQ(fault_of(smooth_surface(octree, job)), "");
  }
}

TEST(Surface, IsClosedAndFacesOutwardOnAMirroredGrid) {
  Job job;
  for (unsigned seed = 0; seed < 4; ++seed) {
    const Volume scan = random_scan({64, 35, 32}, seed);
    const Octree octree = seed < 2 ? octree_of(scan) : noise(awkward_grid({40, 9, 8}), 50, seed);
    const double volume = measure(octree).volume_mm3;
    const Mesh blocky = blocky_surface(octree, job);
    EXPECT_EQ(fault_of(blocky), "");
    EXPECT_NEAR(measure(blocky).volume, volume, (seed < 2 ? 1e-4 : 1e-2) * volume);
    const Mesh smooth =
        seed == 0 ? smooth_surface(octree, scan, {500}, job) : smooth_surface(octree, job);
    EXPECT_EQ(fault_of(smooth), "");
    EXPECT_NEAR(measure(smooth).volume, volume, (seed == 0 ? 0.02 : 0.001) * volume);
  }
}

TEST(Surface, ACubeThatFillsItsGridHasItsExactMeasures) {
  Job job;
  for (const int depth : {0, 5, 6}) {
    const double side = 1 << depth;
    const MeshMeasures measures = measure(blocky_surface(solid_cube(depth), job));
    EXPECT_NEAR(measures.volume, side * side * side, 1e-6);
    EXPECT_NEAR(measures.area, 6 * side * side, 1e-6);
    EXPECT_EQ(measures.least, glm::dvec3(-0.5));
    EXPECT_EQ(measures.greatest, glm::dvec3(side - 0.5));
  }
  EXPECT_TRUE(smooth_surface(Octree(), job).triangles.empty());
}

TEST(Surface, ASmoothBallIsRoundWithItsScanOrWithout) {
  const glm::dvec3 centre(20.3, 19.6, 21.1);
  const Volume scan = scan_of({glm::ivec3(42)}, [&](const glm::dvec3& voxel) {
    return static_cast<int>(std::lround(1000 * glm::distance(voxel, centre)));
  });
  Job job;
  const Threshold within{0, 15'000};
  const Octree ball = build_octree(scan, within, job);
  const auto check = [&](const Mesh& mesh, double radial_error, double area_error) {
    double worst = 0;
    for (const glm::dvec3& v : mesh.vertices)
      worst = std::max(worst, std::abs(glm::distance(v, centre) - 15));
    EXPECT_LT(worst, radial_error);
    EXPECT_NEAR(measure(mesh).area / (4 * std::numbers::pi * 225), 1, area_error);
    EXPECT_NEAR(measure(mesh).volume / (4 * std::numbers::pi * 1125), 1, 0.02);
    EXPECT_EQ(2 * mesh.vertices.size() - mesh.triangles.size(), 4);  // genus 0
  };
  check(smooth_surface(ball, scan, within, job), 0.02, 0.003);
  check(smooth_surface(ball, job), 0.4, 0.02);
}

TEST(Surface, AThreadOnABlockKeepsItsThickness) {
  Job job;
  const auto in_block = [](const glm::ivec3& voxel) { return voxel.z < 16; };
  const Octree octree = octree_where({{16, 16, 32}}, [&](const glm::ivec3& voxel) {
    return in_block(voxel) || (voxel.x == 8 && voxel.y == 8);
  });
  const Mesh mesh = smooth_surface(octree, job);
  for (const glm::dvec3& vertex : mesh.vertices) {
    if (vertex.z < 20 || vertex.z > 28) continue;
    // A square on its corner, with the area of a voxel's face.
    EXPECT_NEAR(glm::distance(glm::dvec2(vertex), glm::dvec2(8)), std::sqrt(0.5), 0.03);
  }
}

TEST(Surface, DoesNotDependOnTheThreads) {
  Job job;
  const Octree octree = octree_of(random_scan({70, 50, 40}, 1));
  Mesh alone;
  ThreadTeam(1).run([&] { alone = smooth_surface(octree, job); });
  EXPECT_TRUE(alone == smooth_surface(octree, job));
}

template <class T>
T read_at(const std::string& bytes, std::size_t place) {
  T value{};
  std::memcpy(&value, bytes.data() + place, sizeof value);
  return value;
}

TEST(SaveMesh, EachFormatHoldsEveryTriangle) {
  Job job;
  const Scratch scratch;
  const Mesh mesh = smooth_surface(noise(awkward_grid({32, 30, 28}), 50, 1), job);
  for (const char* name : {"a.STL", "a.ply", "a.obj"}) save_mesh(scratch / name, mesh, job);
  const std::string stl = contents_of(scratch / "a.STL");
  const std::string ply = contents_of(scratch / "a.ply");
  const std::string obj = contents_of(scratch / "a.obj");
  const std::size_t count = mesh.triangles.size();
  const std::size_t ply_vertices = ply.find("end_header\n") + 11;
  const std::size_t ply_faces = ply_vertices + 24 * mesh.vertices.size();
  const std::vector<std::string_view> lines = split(trimmed(obj), '\n');
  ASSERT_EQ(stl.size(), 84 + 50 * count);
  ASSERT_EQ(read_at<std::uint32_t>(stl, 80), count);
  ASSERT_EQ(ply.size(), ply_faces + 13 * count);
  ASSERT_EQ(lines.size(), 1 + mesh.vertices.size() + count);
  for (std::size_t i = 0; i < count; i += 7) {
    const glm::uvec3 triangle = mesh.triangles[i];
    const glm::dvec3 last = mesh.vertices[triangle.z];
    ASSERT_EQ(read_at<glm::vec3>(stl, 84 + 50 * i + 36), glm::vec3(last));
    ASSERT_EQ(read_at<glm::uvec3>(ply, ply_faces + 13 * i + 1), triangle);
    ASSERT_EQ(read_at<glm::dvec3>(ply, ply_vertices + 24 * std::size_t{triangle.z}), last);
    ASSERT_EQ(lines[1 + mesh.vertices.size() + i],
              fmt::format("f {} {} {}", triangle.x + 1, triangle.y + 1, triangle.z + 1));
    ASSERT_EQ(parse_number(words(lines[1 + triangle.z])[2]), last.y);
  }
}

}  // namespace
}  // namespace octavo::test
