// Tidying moves a surface by up to the tolerance, which can make it cross another that is barely
// further away. So what it changes is checked, and points are kept wherever they are needed.
#include "polygons/modeling/boolean/finish.h"

#include <ranges>

#include "core/error.h"
#include "core/predicates.h"
#include "core/side_by_side.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/patches.h"
#include "polygons/modeling/boolean/close_pairs.h"
#include "polygons/planar/triangulate.h"

namespace octavo::booleans {
namespace {

constexpr int most_tidyings = 4;

/// What tidying changes in a complex, but for the faces that it adds.
struct Rough {
  std::vector<Complex::Triangle> triangles;
  std::vector<glm::uvec2> edges;

  void restore(Complex& complex) const {
    complex.triangles = triangles;
    complex.edges = edges;
  }
};

/// By face: a hash of its triangles, in any order.
std::vector<std::uint64_t> fingerprints(std::span<const Complex::Triangle> triangles,
                                        std::size_t faces) {
  std::vector<std::uint64_t> sums(faces);
  for (const auto& [at, face] : triangles) {
    const std::uint64_t hash =
        (at[0] * 0x9E37'79B9'7F4A'7C15 + at[1]) * 0xBF58'476D'1CE4'E5B9 + at[2];
    sums[face] += (hash ^ hash >> 31) * 0x94D0'49BB'1331'11EB;
  }
  return sums;
}

/// The corners of the simplices of `tidy` that cross, given that none of `rough` do.
std::vector<Index> crossing_corners(const Rough& rough, const Complex& tidy) {
  std::vector<std::uint64_t> before;
  std::vector<std::uint64_t> after;
  side_by_side(
      tidy.triangles.size(), [&] { before = fingerprints(rough.triangles, tidy.faces.size()); },
      [&] { after = fingerprints(tidy.triangles, tidy.faces.size()); });
  if (before == after && rough.edges == tidy.edges) return {};
  std::vector<Piece> pieces;
  pieces.reserve(tidy.triangles.size() + tidy.edges.size() + tidy.vertices.size());
  for (const auto& [corners, face] : tidy.triangles) {
    pieces.push_back({corners, before[face] == after[face] ? 0 : face + 1, {}});
  }
  auto group = static_cast<Index>(tidy.faces.size());
  for (const glm::uvec2& ends : tidy.edges) pieces.push_back({{ends, ends[1]}, ++group, {}});
  for (const Index point : tidy.vertices) pieces.push_back({glm::uvec3(point), 0, {}});
  return corners_of_crossings(tidy.points, pieces,
                              close_pairs(tidy.points, pieces, tidy.tolerance));
}

/// Lists the sides of the rough triangles at these corners, which keeps them as they are.
void preserve(std::span<const Index> corners, Complex& rough) {
  std::vector<bool> marked(rough.points.size());
  for (const Index corner : corners) marked[corner] = true;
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
void add_strays(Index patch, const Patches& patches, const Complex& complex,
                std::vector<Index>& strays) {
  PlaneFit plane;
  for (const Index i : patches.triangles(patch)) plane.add(complex.points, patches.corners(i));
  const AxisProjection seen(plane.normal());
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
}

std::vector<Index> all_strays(const Complex& complex, const Patches& patches) {
  constexpr std::size_t chunk = 1024;
  std::vector<std::vector<Index>> found(patches.size() / chunk + 1);
  parallel_chunks(patches.size(), chunk, [&](std::size_t begin, std::size_t end) {
    for (auto patch = static_cast<Index>(begin); patch < end; ++patch) {
      if (patches.triangles(patch).size() == 1) continue;
      add_strays(patch, patches, complex, found[begin / chunk]);
    }
  });
  auto all = found | std::views::join;
  return {all.begin(), all.end()};
}

/// Gives each stray a face of its own, and keeps `patches` up to date.
void isolate_strays(Complex& complex, Patches& patches) {
  for (std::vector<Index> strays; !(strays = all_strays(complex, patches)).empty();) {
    for (const Index stray : strays) {
      Index& face = complex.triangles[stray].face;
      complex.faces.push_back(complex.faces[std::exchange(face, complex.faces.size())]);
    }
    patches.regroup();
  }
}

/// Gives nothing if tidying makes simplices cross, and then preserves those in the complex.
std::optional<Body> try_to_tidy(Complex& complex) {
  const Rough rough{complex.triangles, complex.edges};
  std::vector<Index> crossing;
  try {
    Patches patches = tidy(complex);
    isolate_strays(complex, patches);
    crossing = crossing_corners(rough, complex);
    if (crossing.empty()) return assemble(complex, patches);
  } catch (const Error&) {
    rough.restore(complex);
    throw;
  }
  rough.restore(complex);
  preserve(crossing, complex);
  return std::nullopt;
}

Body tidy_body(Complex& complex, Job& job) {
  for (int attempt = 0; attempt < most_tidyings; ++attempt) {
    job.advance(attempt / (attempt + 1.0));
    if (std::optional<Body> body = try_to_tidy(complex)) return std::move(*body);
  }
  Patches patches(complex.triangles, complex.points.size(), complex.edges);
  isolate_strays(complex, patches);
  return assemble(complex, patches);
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
  job.begin("Joining faces");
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
