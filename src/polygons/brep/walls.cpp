#include "polygons/brep/walls.h"

#include "core/exact.h"

namespace octavo {
namespace {

/// A point off the line. An apex would do to start the turn, but the other half of its triangle
/// lies opposite to within rounding, which only exact arithmetic could place.
glm::dvec3 point_beside(glm::dvec3 from, const glm::dvec3& to) {
  const glm::dvec3 size = magnitudes(to - from);
  const int axis = size.x == smallest(size) ? 0 : (size.y == smallest(size) ? 1 : 2);
  from[axis] += std::abs(from[axis]) + largest(size);
  return from;
}

/// Joins the sides of patches that look at each other round the segment.
void join_round(Index first, std::span<const glm::dvec3> points, const Patches& patches,
                std::vector<Index>& fan, Partition& facing) {
  fan.assign(1, first);
  for (Index side = patches.along(first); side != first; side = patches.along(side)) {
    fan.push_back(side);
  }
  const Index from = patches.from(first);
  const auto apex = [&](Index side) -> const glm::dvec3& { return points[patches.apex(side)]; };
  if (fan.size() > 2) {
    const glm::dvec3& to = points[patches.to(first)];
    std::ranges::sort(fan, TurnOrder(points[from], to, point_beside(points[from], to)), apex);
  }
  const auto ahead = [&](Index side) {
    return PartialFace{{patches.patch(side)}, patches.from(side) == from};
  };
  for (std::size_t i = 0; i < fan.size(); ++i) {
    facing.join(ahead(fan[i]).index(), ahead(fan[(i + 1) % fan.size()]).other_side().index());
  }
}

/// Across an ordinary edge front meets front and back meets back, so only the fronts are joined at
/// first. This does the same for the backs.
void join_backs_as_fronts(Walls& walls) {
  for (Index face = 0; face < walls.triangles.size(); ++face) {
    const Index first = walls.facing.find(PartialFace{{face}, true}.index());
    walls.facing.join(PartialFace{{face}, false}.index(), first ^ 1);
  }
}

void join_fronts(Walls& walls, FaceId one, FaceId other) {
  walls.facing.join(PartialFace{one, true}.index(), PartialFace{other, true}.index());
}

}  // namespace

Walls walls_of(const Body& body) {
  Walls walls{body.points(), {}, Partition(2 * std::size_t{body.faces().extent()})};
  walls.triangles.resize(body.faces().extent());
  for (const FaceId face : body.faces()) walls.triangles[face.index] = body.triangles(face);
  std::vector<EdgeId> unusual;
  for (const EdgeId edge : body.edges()) {
    const FaceId one = body.face({2 * edge.index});
    const FaceId other = body.face({2 * edge.index + 1});
    if (one && other && body.radial_cycle(edge).size() == 2) {
      join_fronts(walls, one, other);
    } else {
      unusual.push_back(edge);
    }
  }
  join_backs_as_fronts(walls);
  for (const EdgeId edge : unusual) {
    const Body::RadialCycle cycle = body.radial_cycle(edge);
    for (std::size_t i = 0; i < cycle.size(); ++i) {
      walls.facing.join(body.side_ahead(cycle[i]).index(),
                        body.side_ahead(cycle[i + 1]).other_side().index());
    }
  }
  return walls;
}

Walls walls_of(std::span<const glm::dvec3> points, const Patches& patches) {
  Walls walls{points, {}, Partition(2 * std::size_t{patches.size()})};
  walls.triangles.reserve(patches.size());
  walls.store.reserve(patches.side_count() / 3);
  for (Index patch = 0; patch < patches.size(); ++patch) {
    for (const Index i : patches.triangles(patch)) walls.store.push_back(patches.corners(i));
    walls.triangles.emplace_back(std::span(walls.store).last(patches.triangles(patch).size()));
  }
  std::vector<Index> unusual;
  patches.each_edge([&](Index side) {
    const Index other = patches.along(side);
    if (patches.along(other) == side && patches.from(other) != patches.from(side)) {
      join_fronts(walls, {patches.patch(side)}, {patches.patch(other)});
    } else {
      unusual.push_back(side);
    }
  });
  join_backs_as_fronts(walls);
  std::vector<Index> fan;
  for (const Index side : unusual) join_round(side, points, patches, fan, walls.facing);
  return walls;
}

}  // namespace octavo
