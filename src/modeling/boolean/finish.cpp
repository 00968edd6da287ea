// Tidying moves a surface by up to the tolerance, which can make it cross another that is barely
// further away. So what it changes is checked, and points are kept wherever they are needed.
#include "modeling/boolean/finish.h"

#include "brep/flat.h"
#include "brep/patches.h"
#include "brep/simplex.h"
#include "core/error.h"
#include "core/predicates.h"
#include "modeling/boolean/close_pairs.h"
#include "planar/triangulate.h"

namespace octavo::booleans {
namespace {

constexpr int most_tidyings = 4;

/// By face: a hash of its triangles, in any order.
std::vector<std::uint64_t> fingerprints(const Complex& complex) {
  std::vector<std::uint64_t> sums(complex.faces.size());
  for (const auto& [at, face] : complex.triangles) {
    const std::uint64_t hash =
        (at[0] * 0x9E37'79B9'7F4A'7C15 + at[1]) * 0xBF58'476D'1CE4'E5B9 + at[2];
    sums[face] += (hash ^ hash >> 31) * 0x94D0'49BB'1331'11EB;
  }
  return sums;
}

/// The simplices of `tidy` that cross, given that none of `rough` do.
std::vector<glm::uvec3> crossing_simplices(const Complex& rough, const Complex& tidy) {
  const std::vector<std::uint64_t> after = fingerprints(tidy);
  std::vector<std::uint64_t> before = fingerprints(rough);
  before.resize(after.size());
  if (before == after && rough.edges == tidy.edges) return {};
  std::vector<Piece> pieces;
  pieces.reserve(tidy.triangles.size() + tidy.edges.size() + tidy.vertices.size());
  for (const auto& [corners, face] : tidy.triangles) {
    pieces.push_back({corners, before[face] == after[face] ? 0 : face + 1, {}});
  }
  auto group = static_cast<Index>(tidy.faces.size());
  for (const glm::uvec2& ends : tidy.edges) pieces.push_back({{ends, ends[1]}, ++group, {}});
  for (const Index point : tidy.vertices) pieces.push_back({glm::uvec3(point), 0, {}});
  const SimplexGeometry geometry(tidy.points);
  std::vector<glm::uvec3> crossing;
  for (const PiecePair& pair : close_pairs(tidy.points, pieces, tidy.tolerance)) {
    const glm::uvec3& one = pieces[pair[0]].corners;
    const glm::uvec3& other = pieces[pair[1]].corners;
    if (geometry.cross(one, other)) crossing.insert(crossing.end(), {one, other});
  }
  return crossing;
}

/// Lists the sides of the rough triangles at these corners, which keeps them as they are.
void preserve(std::span<const glm::uvec3> simplices, Complex& rough) {
  std::vector<bool> marked(rough.points.size());
  for (const glm::uvec3& at : simplices) marked[at[0]] = marked[at[1]] = marked[at[2]] = true;
  for (const auto& [at, face] : rough.triangles) {
    if (!marked[at[0]] && !marked[at[1]] && !marked[at[2]]) continue;
    for (int k = 0; k < 3; ++k) {
      rough.vertices.push_back(at[k]);
      rough.edges.emplace_back(at[k], at[(k + 1) % 3]);
    }
  }
}

/// Whether another triangle of its patch lies on the same side of the same segment.
bool is_doubled(const Patches& patches, Index side) {
  for (Index other = patches.along(side); other != side; other = patches.along(other)) {
    if (patches.patch(other) == patches.patch(side) && patches.from(other) == patches.from(side))
      return true;
  }
  return false;
}

/// The triangles of a patch that snapping has turned over, stood on end, or moved off its plane.
std::vector<Index> strays_of(Index patch, const Patches& patches, const Complex& complex) {
  PlaneFit plane;
  for (const Index i : patches.triangles(patch)) plane.add(complex.points, patches.corners(i));
  const AxisProjection seen(plane.normal());
  std::vector<Index> strays;
  for (const Index i : patches.triangles(patch)) {
    const glm::uvec3& at = patches.corners(i);
    const auto corner = [&](int k) { return seen(complex.points[at[k]]); };
    if (orient2d(corner(0), corner(1), corner(2)) <= 0 ||
        !plane.holds(complex.points, at, flatness_in_tolerances / 2 * complex.tolerance) ||
        is_doubled(patches, 3 * i) || is_doubled(patches, 3 * i + 1) ||
        is_doubled(patches, 3 * i + 2)) {
      strays.push_back(i);
    }
  }
  return strays;
}

/// Gives each stray a face of its own.
void isolate_strays(Complex& complex) {
  for (bool found = true; std::exchange(found, false);) {
    const Patches patches(complex.triangles, complex.points.size(), complex.edges);
    for (Index patch = 0; patch < patches.size(); ++patch) {
      if (patches.triangles(patch).size() == 1) continue;
      for (const Index stray : strays_of(patch, patches, complex)) {
        Index& face = complex.triangles[stray].face;
        complex.faces.push_back(complex.faces[std::exchange(face, complex.faces.size())]);
        found = true;
      }
    }
  }
}

Body tidy_body(Complex& rough, Job& job) {
  for (int attempt = 0; attempt < most_tidyings; ++attempt) {
    job.advance(attempt / (attempt + 1.0));
    Complex tidy = tidied(rough);
    isolate_strays(tidy);
    const std::vector<glm::uvec3> crossing = crossing_simplices(rough, tidy);
    if (crossing.empty()) return assemble(tidy);
    preserve(crossing, rough);
  }
  isolate_strays(rough);
  return assemble(rough);
}

/// Makes each triangle a face of its own.
void shatter(Complex& complex) {
  std::vector<Complex::Face> faces;
  faces.reserve(complex.triangles.size());
  for (Complex::Triangle& triangle : complex.triangles) {
    faces.push_back(complex.faces[std::exchange(triangle.face, faces.size())]);
  }
  complex.faces = std::move(faces);
}

}  // namespace

Body finish(Complex complex, Job& job) {
  try {
    return tidy_body(complex, job);
  } catch (const Error&) {
    // Tidying has turned a sliver inside out, or a face has a handle. Faces are found afresh.
    shatter(complex);
  }
  try {
    return tidy_body(complex, job);
  } catch (const Error&) {
    return assemble(complex);
  }
}

}  // namespace octavo::booleans
