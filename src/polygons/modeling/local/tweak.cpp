#include "polygons/modeling/local/tweak.h"

#include "core/job.h"
#include "polygons/brep/id_list.h"
#include "polygons/modeling/local/gap.h"
#include "polygons/modeling/local/meeting.h"
#include "polygons/modeling/local/rebuild.h"

namespace octavo {
namespace {

/// Where facets meet further from the guess than this many times the move, they are nearly one
/// plane, and where they meet means little.
constexpr double most_slide = 1;

double reach_of(const OrientedSurface& surface) {
  return 4 * surface.body().tolerance();
}

/// One attempt at the new surface, with some edges and faces taken out.
class Attempt {
 public:
  Attempt(const OrientedSurface& surface, const Tweak& tweak, const std::vector<bool>& dead_sides)
      : surface_(surface),
        tweak_(tweak),
        dead_(dead_sides),
        rebuild_(surface.complex()),
        ends_(surface.side_count(), no_index),
        changed_(tweak.moved),
        joined_(changed_.size()) {
    rebuild_.complex().tolerance = surface.body().tolerance();
    place_vertices();
    close_gaps();
  }

  /// The sides that now run backward.
  [[nodiscard]] std::vector<Index> reversed_sides() const {
    std::vector<Index> sides;
    for (Index side = 0; side < surface_.side_count(); ++side) {
      if (!is_live(side) || !changed_[surface_.face(side)]) continue;
      const glm::dvec3 along = rebuild_.point(ends_[side]) - rebuild_.point(start_of(side));
      if (glm::dot(along, surface_.direction(side)) < -reach_of(surface_)) sides.push_back(side);
    }
    return sides;
  }

  /// Where a face lost a whole loop of edges, with nothing in their place.
  [[nodiscard]] std::optional<glm::dvec3> lost_loop() const { return lost_loop_; }

  Body finish() && {
    for (const FaceId face : surface_.body().faces()) {
      if (!changed_[face.index]) continue;
      rebuild_.outline(face.index, tweak_.planes[face.index].normal);
      for (const Index side : surface_.sides_of(face.index)) {
        if (is_live(side))
          outline_of(face.index).boundary.emplace_back(start_of(side), ends_[side]);
      }
      keep_lone_vertices(face);
    }
    for (const auto& [left, right, ends] : new_edges_) {
      outline_of(left).boundary.push_back(ends);
      outline_of(right).boundary.emplace_back(ends[1], ends[0]);
    }
    return std::move(rebuild_).finish();
  }

 private:
  /// The sides that lead into a gap, in order round it, and a vertex and a face of its border.
  struct Rim {
    std::vector<Index> rays;
    Index vertex;
    Index face;
  };

  [[nodiscard]] bool is_live(Index side) const {
    return surface_.face(side) != no_index && !dead_[side];
  }
  [[nodiscard]] Index start_of(Index side) const {
    return in_gap_[surface_.from(side)] ? ends_[surface_.twin(side)] : surface_.from(side);
  }
  FaceOutline& outline_of(Index face) {
    return rebuild_.outline(joined_.find(face), tweak_.planes[face].normal);
  }

  void keep_lone_vertices(FaceId face) {
    for (const FaceLoop& loop : surface_.body().hole_loops(face)) {
      if (loop.first || tweak_.removed[face.index]) continue;
      glm::dvec3& point = rebuild_.complex().points[loop.lone_vertex.index];
      point = tweak_.planes[face.index].foot(point);
      outline_of(face.index).lone_points.push_back(loop.lone_vertex.index);
    }
  }

  void place_vertices() {
    in_gap_.resize(surface_.body().vertices().extent());
    for (Index side = 0; side < surface_.side_count(); ++side) {
      if (dead_[side]) in_gap_[surface_.from(side)] = in_gap_[surface_.to(side)] = true;
    }
    for (const auto [vertex] : surface_.body().vertices()) {
      const std::span<const Index> sides = surface_.leaving(vertex);
      const auto has_moved = [&](Index side) { return tweak_.moved[surface_.face(side)]; };
      if (!in_gap_[vertex] && std::ranges::none_of(sides, has_moved)) continue;
      for (const Index side : sides) changed_[surface_.face(side)] = true;
      if (in_gap_[vertex]) continue;
      const std::optional<glm::dvec3> place = new_place_of(surface_, tweak_, vertex);
      in_gap_[vertex] = !place;
      if (place) rebuild_.complex().points[vertex] = *place;
    }
    for (Index side = 0; side < surface_.side_count(); ++side) {
      if (is_live(side) && !in_gap_[surface_.to(side)]) ends_[side] = surface_.to(side);
    }
  }

  /// Goes round the gap that a side of a remaining face leads into or lies along.
  Rim rim_from(Index first, std::vector<bool>& seen) const {
    Rim rim{{}, surface_.to(first), surface_.face(first)};
    for (Index side = first; !seen[side];) {
      heed_stop();
      seen[side] = true;
      if (is_live(side)) rim.rays.push_back(side);
      side = surface_.next(side);
      if (!is_live(side)) continue;
      if (!surface_.has_twin(side)) throw Misfit{surface_.point(surface_.from(side))};
      side = surface_.twin(side);
    }
    return rim;
  }

  [[nodiscard]] std::vector<Ray> rays_of(const Rim& rim) const {
    std::vector<Ray> rays;
    for (const Index side : rim.rays) {
      const glm::dvec3& old_end = surface_.point(surface_.to(side));
      if (!surface_.has_twin(side)) throw Misfit{old_end};
      Ray ray{surface_.face(side), surface_.face_beyond(side), old_end, surface_.direction(side)};
      const std::array planes{tweak_.planes[ray.left], tweak_.planes[ray.right]};
      const std::optional<glm::dvec3> origin = meeting_of(planes, old_end, reach_of(surface_));
      if (!origin) throw Misfit{old_end};
      ray.origin = *origin;
      const glm::dvec3 line = glm::cross(planes[0].normal, planes[1].normal);
      if (glm::length(line) > 1e-7)
        ray.direction = glm::normalize(glm::dot(line, ray.direction) < 0 ? -line : line);
      rays.push_back(ray);
    }
    return rays;
  }

  void adopt(const Rim& rim, const Closure& closure) {
    const auto first = static_cast<Index>(rebuild_.complex().points.size());
    for (const glm::dvec3& point : closure.points) rebuild_.add_point(point);
    for (std::size_t i = 0; i < rim.rays.size(); ++i) ends_[rim.rays[i]] = first + closure.ends[i];
    for (const auto& [left, right, ends] : closure.edges)
      new_edges_.push_back({left, right, ends + first});
    for (const glm::uvec2& faces : closure.joined_faces) joined_.join(faces[0], faces[1]);
  }

  /// The rims of one connected gap. A band, such as the fillet round a hole, has two.
  void close_gap(std::vector<Rim>& rims) {
    std::ranges::sort(rims, {}, [](const Rim& rim) { return rim.rays.size(); });
    if (rims.size() == 2 && rims[0].rays.empty()) {
      const Index lid = rims[0].face;
      if (const auto closure = lidded_gap(rays_of(rims[1]), lid, tweak_.planes[lid]))
        return adopt(rims[1], *closure);
    }
    for (const Rim& rim : rims) {
      heed_stop();
      if (rim.rays.empty()) lost_loop_ = surface_.point(rim.vertex);
      const auto closure = closed_gap(rays_of(rim), tweak_.planes, reach_of(surface_));
      if (!closure) throw Misfit{surface_.point(rim.vertex)};
      adopt(rim, *closure);
    }
  }

  void close_gaps() {
    Partition connected(in_gap_.size());
    for (Index side = 0; side < surface_.side_count(); ++side) {
      if (dead_[side]) connected.join(surface_.from(side), surface_.to(side));
    }
    std::map<Index, std::vector<Rim>> gaps;
    std::vector<bool> seen(surface_.side_count());
    for (Index side = 0; side < surface_.side_count(); ++side) {
      const Index face = surface_.face(side);
      if (face == no_index || tweak_.removed[face] || seen[side] || !in_gap_[surface_.to(side)])
        continue;
      gaps[connected.find(surface_.to(side))].push_back(rim_from(side, seen));
    }
    for (auto& [vertex, rims] : gaps) close_gap(rims);
  }

  const OrientedSurface& surface_;
  const Tweak& tweak_;
  const std::vector<bool>& dead_;
  Rebuild rebuild_;
  /// By vertex: whether it is gone.
  std::vector<bool> in_gap_;
  /// By side: the point at which it now ends.
  std::vector<Index> ends_;
  /// By face.
  std::vector<bool> changed_;
  Partition joined_;
  std::vector<Closure::Edge> new_edges_;
  std::optional<glm::dvec3> lost_loop_;
};

void take_out_edge(const OrientedSurface& surface, Index side, std::vector<bool>& dead) {
  if (!surface.has_twin(side)) throw Misfit{surface.point(surface.from(side))};
  dead[side] = dead[surface.twin(side)] = true;
}

void take_out_face(const OrientedSurface& surface, Index face, Tweak& tweak,
                   std::vector<bool>& dead) {
  tweak.removed[face] = true;
  for (const Index side : surface.sides_of(face)) take_out_edge(surface, side, dead);
}

/// A face that is left with no more than two sides has shrunk through nothing.
void take_out_reversed(const OrientedSurface& surface, std::span<const Index> sides, Tweak& tweak,
                       std::vector<bool>& dead) {
  for (const Index side : sides) take_out_edge(surface, side, dead);
  std::vector<Index> faces;
  for (const Index side : sides) {
    const std::span<const Index> all = surface.sides_of(surface.face(side));
    if (std::ranges::count_if(all, [&](Index other) { return !dead[other]; }) <= 2)
      faces.push_back(surface.face(side));
  }
  for (const Index face : faces) take_out_face(surface, face, tweak, dead);
}

}  // namespace

Tweak::Tweak(const OrientedSurface& surface)
    : planes(surface.body().faces().extent()),
      moved(planes.size()),
      removed(planes.size()),
      guesses(surface.body().points().begin(), surface.body().points().end()) {
  for (const auto [face] : surface.body().faces()) planes[face] = surface.plane(face);
}

std::optional<glm::dvec3> new_place_of(const OrientedSurface& surface, const Tweak& tweak,
                                       Index vertex) {
  const glm::dvec3& guess = tweak.guesses[vertex];
  std::vector<Plane> all;
  std::vector<Plane> firm;
  std::vector<Plane> loose;
  for (const Index side : surface.leaving(vertex)) {
    const Index face = surface.face(side);
    // A face is flat only within a tolerance, and its vertices keep their own heights over it.
    Plane plane = tweak.planes[face];
    plane.offset += surface.plane(face).height(surface.point(vertex));
    all.push_back(plane);
    (tweak.moved[face] && is_facet(surface, face) ? loose : firm).push_back(plane);
  }
  const std::optional<glm::dvec3> exact = meeting_of(all, guess, reach_of(surface));
  if (loose.empty()) return exact;
  const std::optional<glm::dvec3> near = compromise_of(firm, loose, guess, reach_of(surface));
  if (!exact || !near) return near;
  const double move = glm::distance(*near, surface.point(vertex));
  return glm::distance(*exact, *near) <= most_slide * move + reach_of(surface) ? exact : near;
}

Body tweaked(const OrientedSurface& surface, Tweak tweak) {
  std::vector<bool> dead(surface.side_count());
  for (const auto [face] : surface.body().faces()) {
    if (tweak.removed[face]) take_out_face(surface, face, tweak, dead);
  }
  const bool moves = std::ranges::count(tweak.moved, true) > 0;
  while (true) {
    heed_stop();
    Attempt attempt(surface, tweak, dead);
    if (moves && attempt.lost_loop()) throw Misfit{*attempt.lost_loop()};
    const std::vector<Index> reversed = attempt.reversed_sides();
    if (reversed.empty()) return std::move(attempt).finish();
    take_out_reversed(surface, reversed, tweak, dead);
    const auto stays = [&](FaceId face) {
      return !tweak.removed[face.index] && (!moves || tweak.moved[face.index]);
    };
    if (std::ranges::none_of(id_list(surface.body().faces()), stays))
      throw Misfit{surface.point(surface.from(reversed[0]))};
  }
}

}  // namespace octavo
