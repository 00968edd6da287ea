#include "polygons/brep/tidy.h"

#include "core/predicates.h"
#include "core/side_by_side.h"
#include "polygons/brep/flat.h"
#include "polygons/planar/triangulate.h"

namespace octavo {
namespace {

/// What meets at a point.
struct Junction {
  Index edges = 0;
  std::array<Index, 2> neighbours{};  ///< along the last two edges
  Index kind_of_edge = 0;             ///< how many sides the last has, and whether it is listed
  bool pinned = false;
};

struct Remade {
  Index patch;
  /// None if it stays as it is.
  std::vector<glm::uvec3> triangles{};
};

class PointDropper {
 public:
  PointDropper(Complex& complex, const Patches& patches, double tolerance)
      : complex_(complex),
        patches_(patches),
        tolerance_(tolerance),
        junctions_(complex.points.size()),
        dropped_(complex.points.size()) {}

  /// Whether it changed anything.
  bool run() {
    side_by_side(
        patches_.size(), [&] { survey_edges(); }, [&] { faces_around_ = count_faces_around(); });
    choose_points();
    choose_patches();
    while (!remake_patches()) {
    }
    std::erase_if(remade_, [](const Remade& one) { return one.triangles.empty(); });
    if (remade_.empty() && std::ranges::find(dropped_, true) == dropped_.end()) return false;
    store();
    return true;
  }

 private:
  void add_edge(Index one, Index other, Index kind) {
    for (const auto& [point, neighbour] : {std::pair(one, other), std::pair(other, one)}) {
      Junction& junction = junctions_[point];
      junction.pinned |= (int{junction.edges > 0} & int{junction.kind_of_edge != kind}) != 0;
      junction.kind_of_edge = kind;
      junction.neighbours[junction.edges++ % 2] = neighbour;
    }
  }

  void survey_edges() {
    for (const auto& [from, to, side] : patches_.edges()) {
      Index sides = 1;
      for (Index other = patches_.along(side); other != side; other = patches_.along(other))
        ++sides;
      add_edge(from, to, 2 * sides + patches_.is_listed(side));
    }
    for (const glm::uvec2& ends : patches_.wires()) add_edge(ends[0], ends[1], 0);
    for (const Index point : complex_.vertices) junctions_[point].pinned = true;
  }

  [[nodiscard]] std::vector<Index> count_faces_around() const {
    std::vector<Index> counts(junctions_.size());
    std::vector<Index> last_patch_at(junctions_.size(), no_index);
    for (Index patch = 0; patch < patches_.size(); ++patch) {
      if (patches_.triangles(patch).size() < 3) continue;
      patches_.each_side(patch, [&](Index side) {
        if (!patches_.is_auxiliary(side)) last_patch_at[patches_.from(side)] = patch;
      });
      patches_.each_side(patch, [&](Index side) {
        const Index point = patches_.from(side);
        if (std::exchange(last_patch_at[point], patch) != patch) ++counts[point];
      });
    }
    return counts;
  }

  [[nodiscard]] double distance(Index point, Index from, Index to) const {
    return distance_to_segment(complex_.points[point], complex_.points[from], complex_.points[to]);
  }

  [[nodiscard]] bool is_straight(Index point) const {
    const Junction& at = junctions_[point];
    return !at.pinned && at.edges == 2 && faces_around_[point] == 0 &&
           distance(point, at.neighbours[0], at.neighbours[1]) <= tolerance_;
  }

  [[nodiscard]] Index beyond(Index from, Index point) const {
    const std::array<Index, 2>& neighbours = junctions_[point].neighbours;
    return neighbours[0] == from ? neighbours[1] : neighbours[0];
  }

  /// Douglas and Peucker's method: a row of slight turns may add up to a curve.
  void straighten(std::span<const Index> whole) {
    std::vector<std::span<const Index>> chains{whole};
    while (!chains.empty()) {
      const std::span<const Index> chain = chains.back();
      chains.pop_back();
      const std::span<const Index> inner = chain.subspan(1, chain.size() - 2);
      const auto bow = [&](Index point) { return distance(point, chain.front(), chain.back()); };
      const auto worst = std::ranges::max_element(inner, {}, bow);
      if (worst != inner.end() && bow(*worst) > tolerance_) {
        const auto place = static_cast<std::size_t>(worst - inner.begin()) + 1;
        chains.insert(chains.end(), {chain.first(place + 1), chain.subspan(place)});
      } else {
        for (const Index point : inner) dropped_[point] = true;
      }
    }
  }

  void choose_points() {
    std::vector<bool> seen(junctions_.size());
    for (Index point = 0; point < junctions_.size(); ++point) {
      const Junction& at = junctions_[point];
      if (!at.pinned && at.edges == 0 && faces_around_[point] == 1) dropped_[point] = true;
      if (seen[point] || !is_straight(point)) continue;
      const auto start =
          std::ranges::find_if(at.neighbours, [&](Index p) { return !is_straight(p); });
      if (start == at.neighbours.end()) continue;
      std::vector<Index> chain{*start, point};
      while (is_straight(chain.back())) {
        seen[chain.back()] = true;
        chain.push_back(beyond(chain[chain.size() - 2], chain.back()));
      }
      straighten(chain);
    }
  }

  /// The edge from a point that stays, carried on through those that go.
  [[nodiscard]] glm::uvec2 extended(Index from, Index to) const {
    for (Index last = from; dropped_[to];) last = std::exchange(to, beyond(last, to));
    return {from, to};
  }

  [[nodiscard]] glm::dvec3 normal_of(Index patch) const {
    glm::dvec3 normal(0);
    for (const Index triangle : patches_.triangles(patch)) {
      normal += area_normal(complex_.points, patches_.corners(triangle));
    }
    return normal;
  }

  [[nodiscard]] bool loses_a_point(Index patch) const {
    bool loses = false;
    patches_.each_side(patch, [&](Index side) { loses = loses || dropped_[patches_.from(side)]; });
    return loses;
  }

  [[nodiscard]] bool is_folded(Index patch) const {
    if (patches_.triangles(patch).size() == 1) return false;
    const AxisProjection project(normal_of(patch));
    return std::ranges::any_of(patches_.triangles(patch), [&](Index triangle) {
      const auto corner = [&](int k) {
        return project(complex_.points[patches_.corners(triangle)[k]]);
      };
      return orient2d(corner(0), corner(1), corner(2)) <= 0;
    });
  }

  /// Whether the segment is already a side elsewhere, as it may be beside a sliver.
  [[nodiscard]] bool belongs_to_others(Index from, Index to, Index patch) const {
    const Index first = patches_.find(from, to);
    if (first == no_index) return false;
    for (Index side = first; patches_.patch(side) != patch;) {
      side = patches_.along(side);
      if (side == first) return true;
    }
    return false;
  }

  /// Empty if it cannot be done.
  [[nodiscard]] std::vector<glm::uvec3> triangulated(Index patch) const {
    FaceOutline outline{normal_of(patch)};
    patches_.each_side(patch, [&](Index side) {
      const Index from = patches_.from(side);
      if (dropped_[from]) return;
      if (!patches_.is_auxiliary(side)) {
        outline.boundary.push_back(extended(from, patches_.to(side)));
      } else if (faces_around_[from] > 0) {
        outline.lone_points.push_back(from);
      }
    });
    auto triangles = triangles_within(outline, complex_.points);
    if (!triangles) return {};
    for (const glm::uvec3& at : *triangles) {
      for (int k = 0; k < 3; ++k) {
        if (belongs_to_others(at[k], at[(k + 1) % 3], patch)) return {};
      }
    }
    return std::move(*triangles);
  }

  [[nodiscard]] bool needs_remaking(Index patch) const {
    return loses_a_point(patch) || is_folded(patch);
  }

  void choose_patches() {
    std::vector<std::uint8_t> chosen(patches_.size());
    parallel_chunks(patches_.size(), 2048, [&](std::size_t begin, std::size_t end) {
      for (auto patch = static_cast<Index>(begin); patch < end; ++patch) {
        chosen[patch] = needs_remaking(patch) ? 1 : 0;
      }
    });
    for (Index patch = 0; patch < patches_.size(); ++patch) {
      if (chosen[patch] != 0) remade_.push_back({patch});
    }
  }

  /// A patch that cannot do without its points keeps them, and then its neighbours must too.
  bool remake_patches() {
    parallel_chunks(remade_.size(), 32, [&](std::size_t begin, std::size_t end) {
      for (auto& [patch, triangles] : std::span(remade_).subspan(begin, end - begin)) {
        triangles = needs_remaking(patch) ? triangulated(patch) : std::vector<glm::uvec3>();
      }
    });
    bool settled = true;
    for (const auto& [patch, triangles] : remade_) {
      if (!triangles.empty() || !loses_a_point(patch)) continue;
      patches_.each_side(patch, [&](Index side) { dropped_[patches_.from(side)] = false; });
      settled = false;
    }
    return settled;
  }

  void store() {
    std::vector<glm::uvec2> edges;
    for (const glm::uvec2& ends : complex_.edges) {
      if (!dropped_[ends[0]]) {
        edges.push_back(extended(ends[0], ends[1]));
      } else if (!dropped_[ends[1]]) {
        edges.push_back(extended(ends[1], ends[0]));
      }
    }
    std::vector<Complex::Triangle> triangles;
    triangles.reserve(complex_.triangles.size());
    auto next = remade_.begin();
    for (Index patch = 0; patch < patches_.size(); ++patch) {
      if (next != remade_.end() && next->patch == patch) {
        for (const glm::uvec3& at : next++->triangles)
          triangles.push_back({at, patches_.face(patch)});
      } else {
        for (const Index old : patches_.triangles(patch))
          triangles.push_back(complex_.triangles[old]);
      }
    }
    complex_.edges = std::move(edges);
    complex_.triangles = std::move(triangles);
  }

  Complex& complex_;
  const Patches& patches_;
  double tolerance_;
  std::vector<Junction> junctions_;
  /// By point: the faces that have it inside them.
  std::vector<Index> faces_around_;
  std::vector<bool> dropped_;
  /// In the order of their patches.
  std::vector<Remade> remade_;
};

}  // namespace

void drop_needless_points(Complex& complex, const Patches& patches, double tolerance) {
  PointDropper(complex, patches, tolerance).run();
}

Patches tidy(Complex& complex) {
  const double tolerance = tolerance_of(complex);
  Patches patches(complex.triangles, complex.points.size(), complex.edges);
  join_coplanar(complex, patches, tolerance);
  if (!PointDropper(complex, patches, tolerance).run()) return patches;
  return {complex.triangles, complex.points.size(), complex.edges};
}

Complex tidied(Complex complex) {
  const double tolerance = tolerance_of(complex);
  Patches patches(complex.triangles, complex.points.size(), complex.edges);
  join_coplanar(complex, patches, tolerance);
  drop_needless_points(complex, patches, tolerance);
  return complex;
}

}  // namespace octavo
