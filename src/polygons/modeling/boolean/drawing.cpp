#include "polygons/modeling/boolean/drawing.h"

#include <bit>

#include "core/error.h"
#include "core/extent_tree.h"
#include "polygons/brep/flat.h"
#include "polygons/modeling/boolean/morton_order.h"
#include "polygons/planar/triangulate.h"

namespace octavo::booleans {

void Drawing::clear(Axes axes) {
  axes_ = axes;
  vertices_.clear();
  strokes_.clear();
}

Index Drawing::add_site(const ImplicitPoint& site, Index point, const EdgeKey& side) {
  vertices_.push_back({site, point, side});
  return site_count() - 1;
}

int Drawing::orient(Index a, Index b, Index c) const {
  const EdgeKey side = std::max({vertices_[a].side, vertices_[b].side, vertices_[c].side});
  const auto lies_on_side = [&](Index index) {
    const Vertex& vertex = vertices_[index];
    return vertex.side == side || vertex.point == side.first || vertex.point == side.second;
  };
  if (side != EdgeKey{} && lies_on_side(a) && lies_on_side(b) && lies_on_side(c)) return 0;
  if (a == b || b == c || c == a) return 0;
  return turn(site(a), site(b), site(c), axes_);
}

bool Drawing::in_circle(Index a, Index b, Index c, Index d) const {
  return clearly_in_circle(axes_(site(a).place), axes_(site(b).place), axes_(site(c).place),
                           axes_(site(d).place));
}

void Drawing::triangulate() {
  if (try_to_triangulate()) return;
  add_crossings();
  if (!try_to_triangulate()) {
    throw Error("a face cannot be divided near {}", place_text(vertices_.back().site.place));
  }
}

bool Drawing::try_to_triangulate() {
  triangulation_.reset(site_count(), 0, 1, 2);
  insert_sites();
  steps_.clear();
  path_starts_.assign(1, 0);
  return std::ranges::all_of(strokes_, [&](const glm::uvec2& ends) {
    const bool done = triangulation_.constrain(stand_in(ends[0]), stand_in(ends[1]),
                                               [&](Index side) { steps_.push_back(side); });
    path_starts_.push_back(static_cast<Index>(steps_.size()));
    return done;
  });
}

void Drawing::insert_sites() {
  const auto insert = [&](Index index) {
    vertices_[index].stand_in = index < 3 ? index : triangulation_.insert(index);
    if (stand_in(index) == Subdivision::none) {
      throw Error("a cut lies outside its face at {}", place_text(site(index).place));
    }
  };
  if (site_count() < 256) {
    for (Index index = 0; index < site_count(); ++index) insert(index);
    return;
  }
  Extent extent;
  for (const Vertex& vertex : vertices_) extent.add(vertex.site.place);
  const auto order =
      morton_order(site_count(), extent, [&](std::size_t i) { return vertices_[i].site.place; });
  // Sparse rounds first, as in Amenta, Choi and Rote's biased order, or rows would flip endlessly.
  const auto round_of = [](Index item) {
    return std::countl_zero(item * 0x9E37'79B9U | 0xFFFFU) / 2;
  };
  for (int round = 8; round >= 0; --round) {
    for (const MortonEntry& entry : order) {
      if (round_of(entry.item) == round) insert(entry.item);
    }
  }
}

void Drawing::add_crossings() {
  std::vector<std::pair<Index, Index>> strokes;
  strokes.reserve(strokes_.size());
  for (const glm::uvec2& ends : strokes_) {
    strokes.emplace_back(std::min(stand_in(ends[0]), stand_in(ends[1])),
                         std::max(stand_in(ends[0]), stand_in(ends[1])));
  }
  std::ranges::sort(strokes);
  strokes.erase(std::unique(strokes.begin(), strokes.end()), strokes.end());
  std::vector<Extent> extents(strokes.size());
  for (std::size_t i = 0; i < strokes.size(); ++i) {
    for (const Index end : {strokes[i].first, strokes[i].second}) {
      extents[i].add({axes_(site(end).place), 0});
    }
  }
  const ExtentTree tree(extents);
  for (Index one = 0; one < strokes.size(); ++one) {
    tree.for_each_meeting(extents[one], [&](Index other) {
      const auto [p, q] = strokes[one];
      const auto [r, s] = strokes[other];
      if (other > one && orient(p, q, r) * orient(p, q, s) < 0 &&
          orient(r, s, p) * orient(r, s, q) < 0) {
        add_site(line_meets_line(site(p), site(q), site(r), site(s), axes_));
      }
    });
  }
}

}  // namespace octavo::booleans
