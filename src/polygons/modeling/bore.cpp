#include "polygons/modeling/bore.h"

#include "core/job.h"
#include "polygons/brep/complex.h"
#include "polygons/brep/flat.h"

namespace octavo {
namespace {

/// Whatever comes nearer to a drill than this, in tolerances, is left to the Boolean.
constexpr double bore_clearance = 1024;

/// Where a drill passes through a face.
struct Breach {
  Index face;
  /// Below the mouth.
  double depth;
  /// One of the face's points.
  glm::dvec3 anchor;
  /// Whether the drill goes into the material here, or comes out.
  bool enters;
  std::vector<Index> triangles{};
};

class Borer {
 public:
  Borer(Complex& complex, const Drill& drill)
      : complex_(complex), drill_(drill), margin_(bore_clearance * complex.tolerance) {
    const Body& tool = drill.tool;
    for (const FaceId face : tool.faces()) {
      const glm::dvec3 normal = glm::normalize(area_normal(tool.points(), tool.triangles(face)[0]));
      if (glm::dot(normal, drill.outward) < -0.5) tip_ = face;
    }
    tool.each_use(tip_, [&](PartialEdgeId use) { rim_.push_back(use); });
  }

  /// If it returns false, the complex is spoilt.
  bool run() {
    const std::optional<std::vector<Breach>> breaches = find_breaches();
    if (!breaches || !alternate(*breaches)) return false;
    std::vector<Index> upper;
    for (const Breach& breach : *breaches) {
      std::vector<Index> ring = add_ring(breach.anchor);
      if (!open(breach, ring)) return false;
      if (!breach.enters) add_walls(upper, ring);
      upper = std::move(ring);
    }
    if (breaches->back().enters && !add_floor(upper)) return false;
    std::erase_if(complex_.triangles, [](const auto& one) { return one.face == no_index; });
    return true;
  }

 private:
  [[nodiscard]] double depth_of(const glm::dvec3& point) const {
    return glm::dot(drill_.mouth - point, drill_.outward);
  }

  /// Moved along the axis to the mouth's plane.
  [[nodiscard]] glm::dvec3 raised(Index point) const {
    return complex_.points[point] + depth_of(complex_.points[point]) * drill_.outward;
  }

  [[nodiscard]] bool is_near(Index from, Index to) const {
    return distance_to_segment(drill_.mouth, raised(from), raised(to)) <= drill_.radius + margin_;
  }

  [[nodiscard]] bool touches(const glm::uvec3& at) const {
    const std::array corners{raised(at[0]), raised(at[1]), raised(at[2])};
    const glm::dvec3 reach(drill_.radius + margin_);
    const glm::dvec3 least = glm::min(corners[0], glm::min(corners[1], corners[2]));
    const glm::dvec3 greatest = glm::max(corners[0], glm::max(corners[1], corners[2]));
    if (smallest(glm::min(drill_.mouth + reach - least, greatest - drill_.mouth + reach)) < 0)
      return false;
    const glm::dvec3 depths = depths_of(at);
    if (largest(depths) < -margin_ || smallest(depths) > drill_.depth + margin_) return false;
    glm::dvec3 turns;
    for (int k = 0; k < 3; ++k) {
      if (is_near(at[k], at[(k + 1) % 3])) return true;
      turns[k] =
          glm::dot(glm::cross(corners[k] - drill_.mouth, corners[(k + 1) % 3] - drill_.mouth),
                   drill_.outward);
    }
    return smallest(turns) > 0 || largest(turns) < 0;
  }

  [[nodiscard]] glm::dvec3 depths_of(const glm::uvec3& at) const {
    return {depth_of(complex_.points[at[0]]), depth_of(complex_.points[at[1]]),
            depth_of(complex_.points[at[2]])};
  }

  /// From the mouth down. Nothing if it touches a face that is aslant, or is no solid's boundary.
  [[nodiscard]] std::optional<std::vector<Breach>> find_breaches() const {
    std::vector<Breach> found;
    for (Index i = 0; i < complex_.triangles.size(); ++i) {
      const auto& [at, face] = complex_.triangles[i];
      if (!touches(at)) continue;
      const glm::dvec3 depths = depths_of(at);
      auto breach = std::ranges::find(found, face, &Breach::face);
      if (breach == found.end()) {
        const bool enters = glm::dot(area_normal(complex_.points, at), drill_.outward) > 0;
        breach = found.insert(breach, {face, depths[0], complex_.points[at[0]], enters});
      }
      const bool bounds = complex_.faces[face].back_filled && !complex_.faces[face].front_filled;
      if (!bounds || largest(glm::abs(depths - breach->depth)) > complex_.tolerance)
        return std::nullopt;
      breach->triangles.push_back(i);
    }
    std::ranges::sort(found, {}, &Breach::depth);
    return found;
  }

  /// Whether it enters at its mouth, then leaves and enters by turns, and ends clear of them all.
  [[nodiscard]] bool alternate(std::span<const Breach> breaches) const {
    if (breaches.empty() || std::abs(breaches[0].depth) > complex_.tolerance) return false;
    for (std::size_t i = 0; i < breaches.size(); ++i) {
      const double next = i + 1 < breaches.size() ? breaches[i + 1].depth : drill_.depth;
      if (breaches[i].enters != (i % 2 == 0) || next - breaches[i].depth <= margin_) return false;
    }
    return true;
  }

  /// In the plane through `anchor`, clockwise as seen from the mouth.
  std::vector<Index> add_ring(const glm::dvec3& anchor) {
    std::vector<Index> ring(rim_.size());
    std::ranges::transform(rim_, ring.begin(), [&](PartialEdgeId use) {
      glm::dvec3 point = drill_.tool.point(drill_.tool.start(use));
      point += glm::dot(anchor - point, drill_.outward) * drill_.outward;
      // A face that lies along the axes stays exactly flat.
      for (int k = 0; k < 3; ++k) {
        if (std::abs(drill_.outward[k]) == 1) point[k] = anchor[k];
      }
      return complex_.add_point(point);
    });
    return ring;
  }

  /// Fills the room of the touched triangles afresh, round the ring. Fails if the drill comes near
  /// the border of that room, which can only be at an edge of the face.
  bool open(const Breach& breach, std::vector<Index> ring) {
    std::set<std::pair<Index, Index>> border;
    for (const Index triangle : breach.triangles) {
      auto& [at, face] = complex_.triangles[triangle];
      for (int k = 0; k < 3; ++k) {
        if (border.erase({at[(k + 1) % 3], at[k]}) == 0) border.emplace(at[k], at[(k + 1) % 3]);
      }
      face = no_index;
    }
    FaceOutline outline{breach.enters ? drill_.outward : -drill_.outward};
    for (const auto& [from, to] : border) {
      if (is_near(from, to)) return false;
      outline.boundary.emplace_back(from, to);
    }
    if (!breach.enters) std::ranges::reverse(ring);
    outline.add_loop(ring);
    return fill(outline, breach.face);
  }

  bool fill(const FaceOutline& outline, Index face) {
    const std::optional triangles = triangles_within(outline, complex_.points);
    if (!triangles) return false;
    for (const glm::uvec3& at : *triangles) complex_.triangles.push_back({at, face});
    return true;
  }

  Index add_face_as(FaceId of_tool) {
    return complex_.add_face({.label = drill_.tool.label(of_tool), .back_filled = true});
  }

  void add_walls(std::span<const Index> upper, std::span<const Index> lower) {
    for (std::size_t i = 0; i < rim_.size(); ++i) {
      const Body::RadialCycle uses = drill_.tool.radial_cycle(drill_.tool.edge(rim_[i]));
      const Index face = add_face_as(drill_.tool.face(uses[uses[0] == rim_[i] ? 1 : 0]));
      const std::size_t next = (i + 1) % rim_.size();
      complex_.triangles.push_back({{upper[next], upper[i], lower[i]}, face});
      complex_.triangles.push_back({{upper[next], lower[i], lower[next]}, face});
    }
  }

  bool add_floor(std::span<const Index> upper) {
    std::vector<Index> ring = add_ring(drill_.tool.point(drill_.tool.start(rim_[0])));
    add_walls(upper, ring);
    std::ranges::reverse(ring);
    FaceOutline outline{drill_.outward};
    outline.add_loop(ring);
    return fill(outline, add_face_as(tip_));
  }

  Complex& complex_;
  const Drill& drill_;
  double margin_;
  /// The tool's lower end, and its sides.
  FaceId tip_;
  std::vector<PartialEdgeId> rim_;
};

}  // namespace

std::optional<Body> bored(const Body& body, std::span<const Drill> drills) {
  Complex complex = complex_of(body);
  if (!complex.edges.empty() || !complex.vertices.empty()) return std::nullopt;
  for (const Drill& drill : drills) {
    heed_stop();
    if (drill.radius <= bore_clearance * complex.tolerance || !Borer(complex, drill).run())
      return std::nullopt;
  }
  return assemble(complex, Overlaps::allow);
}

}  // namespace octavo
