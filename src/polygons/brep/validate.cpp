#include "polygons/brep/validate.h"

#include <cmath>

#include "core/error.h"
#include "core/exact.h"
#include "core/job.h"
#include "core/side_by_side.h"
#include "polygons/brep/complex.h"
#include "polygons/brep/counts.h"
#include "polygons/brep/cycles.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/queries.h"

namespace octavo {
namespace {

/// How many times a walk from each point to the next goes round an edge, if it turns anticlockwise.
/// Faces that lie on each other within the tolerance may be in either order, so a step that goes
/// back by no more than that counts as going back.
int turns_round(const Body& body, EdgeId edge, std::span<const glm::dvec3> points) {
  const glm::dvec3& from = body.point(body.ends(edge)[0]);
  const glm::dvec3 along = body.point(body.ends(edge)[1]) - from;
  const double length = glm::length(along);
  const auto arm = [&](std::size_t i) { return glm::cross(along, points[i] - from) / length; };
  // The further a point lies beyond the edge's ends, the more it matters just where those are.
  const auto doubt = [&](std::size_t i) {
    return body.tolerance() * (1 + glm::distance(points[i], from) / length) / glm::length(arm(i));
  };
  constexpr double full_turn = glm::radians(360.0);
  double angle = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const std::size_t j = (i + 1) % points.size();
    const double step =
        std::atan2(glm::dot(glm::cross(arm(i), arm(j)), along) / length, glm::dot(arm(i), arm(j)));
    angle += step < -(doubt(i) + doubt(j)) ? step + full_turn : step;
  }
  return static_cast<int>(std::lround(angle / full_turn));
}

/// Each check relies on those before it, and throws Error.
class Validator {
 public:
  explicit Validator(const Body& body)
      : body_(body),
        topology_(body.topology()),
        in_a_loop_(2 * std::size_t{body.edges().extent()}) {}

  void run() {
    for (const ShellId shell : body_.shells()) {
      require(body_.holds(body_.region(shell)), "shell", shell, "has no region");
    }
    for (const RegionId region : body_.regions()) check_region(region);
    for (const FaceId face : body_.faces()) check_loops(face);
    for (const EdgeId edge : body_.edges()) check_edge(edge);
    if (uses_in_cycles_ != uses_in_loops_) throw Error("a partial edge is in no radial cycle");
    side_by_side(
        body_.face_count(), [&] { check_triangles(); }, [&] { check_disc_cycles(); });
    check_radial_order();
    const EulerCounts counts = euler_counts(body_);
    if (!counts.satisfies_lee()) throw Error("V - E + F - L is not S - C + R");
    if (!counts.satisfies_masuda()) throw Error("Masuda's formula does not hold");
  }

 private:
  using Side = std::pair<Index, Index>;

  template <class Kind>
  static void require(bool holds, const char* kind, Id<Kind> id, const char* fault) {
    if (!holds) throw Error("{} {} {}", kind, id.index, fault);
  }

  [[nodiscard]] bool exists(PartialEdgeId use) const {
    return topology_.edges.holds(use.index / 2);
  }

  [[nodiscard]] bool has_shell(const Topology::Table<ShellId>& shells, Index key) const {
    return shells.contains(key) && body_.holds(shells.at(key));
  }

  void check_region(RegionId region) const {
    const ShellId outer = body_.outer_shell(region);
    require(region == infinite_region ? !outer && !body_.is_filled(region)
                                      : body_.holds(outer) && body_.region(outer) == region,
            "region", region, "has the wrong outer shell");
  }

  void check_loop(const FaceLoop& loop, FaceId face) {
    require(loop.face == face, "face", face, "has another's loop");
    if (!loop.first)
      return require(body_.holds(loop.lone_vertex), "face", face, "has an empty loop");
    PartialEdgeId use = loop.first;
    do {
      require(exists(use) && !in_a_loop_[use.index], "face", face,
              "has a loop that does not close");
      in_a_loop_[use.index] = true;
      ++uses_in_loops_;
      const PartialEdgeId next = body_.next(use);
      require(body_.face(use) == face && exists(next) && body_.previous(next) == use &&
                  body_.start(next) == body_.end(use),
              "face", face, "has a broken link in a loop");
      use = next;
    } while (use != loop.first);
  }

  void check_loops(FaceId face) {
    heed_stop();
    check_loop(body_.outer_loop(face), face);
    for (const FaceLoop& hole : body_.hole_loops(face)) check_loop(hole, face);
    for (const bool front : {true, false}) {
      require(body_.holds(body_.shell({face, front})), "face", face, "has a side with no shell");
    }
  }

  void check_edge(EdgeId edge) {
    const auto [from, to] = body_.ends(edge);
    require(body_.holds(from) && body_.holds(to), "edge", edge, "has lost a vertex");
    require(body_.point(from) != body_.point(to), "edge", edge, "has no length");
    const Body::RadialCycle cycle = body_.radial_cycle(edge);
    require(cycle.empty() == has_shell(topology_.wire_shells, edge.index), "edge", edge,
            "must be in a face or be a shell's wire");
    uses_in_cycles_ += cycle.size();
    for (const PartialEdgeId use : cycle) {
      require(exists(use) && in_a_loop_[use.index] && body_.edge(use) == edge &&
                  body_.start(use) == (Body::runs_forward(use) ? from : to),
              "edge", edge, "has a broken radial cycle");
    }
    for (std::size_t i = 0; i < cycle.size(); ++i) {
      require(body_.shell(body_.side_ahead(cycle[i])) ==
                  body_.shell(body_.side_ahead(cycle[i + 1]).other_side()),
              "edge", edge, "has sides that face each other from different shells");
    }
  }

  void check_triangles() const {
    parallel_chunks(body_.faces().extent(), 4096, [&](std::size_t begin, std::size_t end) {
      for (FaceId face{static_cast<Index>(begin)}; face.index < end; ++face.index) {
        if (body_.holds(face)) check_triangles(face);
      }
    });
  }

  /// The quick way for the commonest face.
  [[nodiscard]] bool is_bounded_by_its_sides(FaceId face, const glm::uvec3& at) const {
    const PartialEdgeId use = body_.outer_loop(face).first;
    if (!use || !body_.hole_loops(face).empty()) return false;
    const glm::uvec3 loop(body_.start(use).index, body_.end(use).index,
                          body_.end(body_.next(use)).index);
    return body_.next(body_.next(use)) == body_.previous(use) &&
           (loop == at || loop == glm::uvec3(at[1], at[2], at[0]) ||
            loop == glm::uvec3(at[2], at[0], at[1]));
  }

  /// The triangles' sides must cancel, but for the loops.
  void check_triangles(FaceId face) const {
    const std::span<const glm::uvec3> triangles = body_.triangles(face);
    require(!triangles.empty(), "face", face, "has no triangles");
    if (triangles.size() == 1 && is_bounded_by_its_sides(face, triangles[0])) return;
    std::vector<Side> sides;
    std::vector<Side> reversed;
    sides.reserve(6 * triangles.size());
    reversed.reserve(6 * triangles.size());
    const auto add = [&](Index from, Index to) {
      sides.emplace_back(from, to);
      reversed.emplace_back(to, from);
    };
    for (const glm::uvec3& at : triangles) {
      for (int k = 0; k < 3; ++k) {
        require(body_.holds(VertexId{at[k]}), "face", face, "has lost a vertex");
        add(at[k], at[(k + 1) % 3]);
      }
    }
    body_.each_use(face,
                   [&](PartialEdgeId use) { add(body_.end(use).index, body_.start(use).index); });
    std::ranges::sort(sides);
    std::ranges::sort(reversed);
    require(sides == reversed, "face", face, "has triangles that its loops do not bound");
    if (triangles.size() == 1) return;
    const PlaneFit plane(body_.points(), triangles);
    for (const glm::uvec3& corners : triangles) {
      require(plane.holds(body_.points(), corners, flatness_in_tolerances * body_.tolerance()),
              "face", face, "is not flat");
    }
  }

  void check_radial_order() const {
    const std::vector<VertexId> apexes = radial_apexes(body_);
    for (const auto& [index, cycle] : topology_.radial_cycles) {
      const EdgeId edge{index};
      const auto apex = [&](PartialEdgeId use) { return body_.point(apexes[use.index]); };
      const TurnOrder before(body_.point(body_.ends(edge)[0]), body_.point(body_.ends(edge)[1]),
                             apex(cycle[0]));
      if (std::ranges::is_sorted(cycle, before, apex)) continue;
      std::vector<glm::dvec3> tips(cycle.size());
      std::ranges::transform(cycle, tips.begin(), apex);
      require(turns_round(body_, edge, tips) <= 1, "edge", edge, "has faces out of order");
    }
  }

  /// Walking round the fans must reach each end of each edge once.
  void check_disc_cycles() const {
    std::vector<bool> reached(in_a_loop_.size());
    std::size_t ends = 0;
    std::vector<EdgeId> waiting;
    for (const VertexId vertex : body_.vertices()) {
      const auto reach = [&](EdgeId edge) {
        const Index end = 2 * edge.index + (body_.ends(edge)[0] == vertex ? 0 : 1);
        require(body_.start({end}) == vertex, "vertex", vertex, "has another's edge");
        if (reached[end]) return false;
        reached[end] = true;
        ++ends;
        waiting.push_back(edge);
        return true;
      };
      const std::vector<PartialVertex> fans = body_.partial_vertices(vertex);
      require(fans.empty() == has_shell(topology_.point_shells, vertex.index), "vertex", vertex,
              "must have a fan or be a shell's lone vertex");
      for (const PartialVertex& fan : fans) {
        require(fan.edge ? body_.holds(fan.edge) && reach(fan.edge)
                         : holds(body_, FaceLoop{.face = fan.face, .lone_vertex = vertex}),
                "vertex", vertex, "has a broken disc cycle");
        while (!waiting.empty()) {
          const Body::RadialCycle cycle = body_.radial_cycle(waiting.back());
          waiting.pop_back();
          for (const PartialEdgeId use : cycle) reach(edge_beside(body_, use, vertex));
        }
      }
    }
    if (ends != 2 * body_.edge_count()) throw Error("an edge is in no disc cycle");
  }

  const Body& body_;
  const Topology& topology_;
  std::vector<bool> in_a_loop_;
  std::size_t uses_in_loops_ = 0;
  std::size_t uses_in_cycles_ = 0;
};

}  // namespace

std::optional<std::string> find_fault(const Body& body) {
  try {
    Validator(body).run();
    return std::nullopt;
  } catch (const Error& fault) {
    return fault.what();
  }
}

}  // namespace octavo
