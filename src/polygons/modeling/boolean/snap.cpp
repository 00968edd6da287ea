#include <bit>

#include "core/job.h"
#include "core/parallel.h"
#include "core/partition.h"
#include "core/simplex.h"
#include "polygons/brep/flat.h"
#include "polygons/modeling/boolean/close_pairs.h"
#include "polygons/modeling/boolean/steps.h"
#include "polygons/modeling/boolean/touches.h"

namespace octavo::booleans {
namespace {

/// The triangles of an overlay lie within this many reaches of one plane.
constexpr double overlay_thickness = 4;

struct Contact {
  PiecePair pair;
  std::vector<Touch> touches;
};

void order_bends(Cuts& cuts, std::span<const glm::dvec3> points) {
  for (auto& [side, run] : cuts.bends) {
    run.insert(run.end(), {side.first, side.second});
    sort_along(run, points, side);
  }
}

class Snapper {
 public:
  Snapper(Soup& soup, double reach) : soup_(soup), reach_(reach) { cuts_.snapped = true; }

  Cuts plan(std::span<const PiecePair> pairs) {
    find_contacts(pairs);
    for (Contact& contact : contacts_) add_points(contact);
    order_bends(cuts_, soup_.points);
    if (!contacts_.empty()) grow_overlays();
    for (const Contact& contact : contacts_) add_segments(contact);
    return std::move(cuts_);
  }

 private:
  [[nodiscard]] const glm::uvec3& corners(Index piece) const { return soup_.pieces[piece].corners; }
  /// Made anew each time, as the points grow.
  [[nodiscard]] Proximity proximity() const { return {soup_.points, reach_}; }

  void find_contacts(std::span<const PiecePair> pairs) {
    contacts_.resize(pairs.size());
    parallel_chunks(pairs.size(), 512, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) {
        contacts_[i].pair = pairs[i];
        proximity().add_touches({corners(pairs[i][0]), corners(pairs[i][1])}, contacts_[i].touches);
      }
    });
    std::erase_if(contacts_, [](const Contact& contact) { return contact.touches.empty(); });
  }

  Index crossing_point(const EdgeKey& one, const EdgeKey& other) {
    const auto [found, is_new] = crossings_.try_emplace(std::minmax(one, other));
    if (is_new) found->second = soup_.add_point(*proximity().crossing(one, other));
    return found->second;
  }

  void add_points(Contact& contact) {
    heed_stop();
    for (Touch& touch : contact.touches) {
      const auto side_of = [&](int own) {
        return side_key(corners(contact.pair[own]), std::countr_zero(touch.sides[own]));
      };
      if (touch.point == no_index) touch.point = crossing_point(side_of(0), side_of(1));
      for (int own = 0; own < 2; ++own) add_point(touch.point, contact.pair[own], touch.sides[own]);
    }
  }

  void add_point(Index point, Index piece, unsigned sides) {
    if (has_corner(corners(piece), point)) return;
    if (sides == 0) cuts_.marks.push_back({piece, glm::uvec2(point)});
    for (; sides != 0; sides &= sides - 1) {
      cuts_.bends[side_key(corners(piece), std::countr_zero(sides))].push_back(point);
    }
  }

  /// Whether the pieces touch in more than a line.
  [[nodiscard]] static bool has_area(const Contact& contact) {
    std::array<unsigned, 2> common{7, 7};
    for (const Touch& touch : contact.touches) {
      common = {common[0] & touch.sides[0], common[1] & touch.sides[1]};
    }
    return contact.touches.size() > 2 && common[0] == 0 && common[1] == 0;
  }

  /// From the largest triangles outward. Each newcomer is held against the plane of the whole, or
  /// a sliver in a wedge would pull the wedge shut.
  void grow_overlays() {
    std::map<Index, std::vector<Index>> partners;
    for (const Contact& contact : contacts_) {
      if (!has_area(contact)) continue;
      partners[contact.pair[0]].push_back(contact.pair[1]);
      partners[contact.pair[1]].push_back(contact.pair[0]);
    }
    std::vector<std::pair<double, Index>> seeds;
    seeds.reserve(partners.size());
    for (const auto& [piece, others] : partners) {
      seeds.emplace_back(-glm::length(area_normal(soup_.points, corners(piece))), piece);
    }
    std::ranges::sort(seeds);
    overlay_of_.assign(soup_.pieces.size(), no_index);
    for (const auto& [negated_area, seed] : seeds) {
      if (overlay_of_[seed] == no_index) cuts_.overlays.push_back(grown(seed, partners));
    }
  }

  std::vector<Index> grown(Index seed, const std::map<Index, std::vector<Index>>& partners) {
    std::vector<Index> members{seed};
    overlay_of_[seed] = seed;
    PlaneFit plane;
    plane.add(soup_.points, corners(seed));
    for (std::size_t done = 0; done < members.size(); ++done) {
      for (const Index other : partners.at(members[done])) {
        glm::uvec3 at = corners(other);
        if (overlay_of_[other] != no_index) continue;
        if (!plane.holds(soup_.points, at, overlay_thickness * reach_)) continue;
        if (glm::dot(area_normal(soup_.points, at), plane.normal()) < 0) std::swap(at[1], at[2]);
        plane.add(soup_.points, at);
        overlay_of_[other] = seed;
        members.push_back(other);
      }
    }
    return members;
  }

  /// Where a side of one piece lies in the other, or both hold the same segment.
  void add_segments(const Contact& contact) {
    heed_stop();
    const auto& [pair, touches] = contact;
    if (overlay_of_[pair[0]] != no_index && overlay_of_[pair[0]] == overlay_of_[pair[1]]) return;
    if (touches.size() == 2 && (touches[0].sides[0] & touches[1].sides[0]) == 0 &&
        (touches[0].sides[1] & touches[1].sides[1]) == 0) {
      for (const Index piece : {pair[0], pair[1]}) {
        cuts_.marks.push_back({piece, {touches[0].point, touches[1].point}});
      }
    }
    for (int own = 0; own < 2 && touches.size() > 1; ++own) {
      for (int side = 0; side < side_count(corners(pair[own])); ++side) imprint(contact, own, side);
    }
  }

  void imprint(const Contact& contact, int own, int side) {
    const auto on_side = [&](const Touch& touch) { return (touch.sides[own] >> side & 1) != 0; };
    if (std::ranges::count_if(contact.touches, on_side) < 2) return;
    const EdgeKey key = side_key(corners(contact.pair[own]), side);
    const auto bend = cuts_.bends.find(key);
    const std::array ends{key.first, key.second};
    const std::span<const Index> run =
        bend == cuts_.bends.end() ? std::span<const Index>(ends) : bend->second;
    const Touch* last = nullptr;
    for (std::size_t i = 0, start = 0; i < run.size(); ++i) {
      const auto touch = std::ranges::find(contact.touches, run[i], &Touch::point);
      if (touch == contact.touches.end() || !on_side(*touch)) continue;
      // What runs along the other's own side is there already.
      if (last != nullptr && (last->sides[1 - own] & touch->sides[1 - own]) == 0) {
        for (; start < i; ++start) {
          cuts_.marks.push_back({contact.pair[1 - own], {run[start], run[start + 1]}});
        }
      }
      last = &*touch;
      start = i;
    }
  }

  Soup& soup_;
  double reach_;
  Cuts cuts_;
  std::vector<Contact> contacts_;
  std::map<std::pair<EdgeKey, EdgeKey>, Index> crossings_;
  /// By piece: the seed of its overlay.
  std::vector<Index> overlay_of_;
};

}  // namespace

bool snap(Soup& soup, double reach) {
  const Cuts cuts = Snapper(soup, reach).plan(soup.pairs);
  if (cuts.marks.empty() && cuts.bends.empty()) return false;
  apply(cuts, soup);
  return true;
}

bool collapse_slivers(Soup& soup, double reach, Index since) {
  Cuts cuts;
  cuts.snapped = true;
  const Proximity proximity(soup.points, reach);
  std::mutex mutex;
  const auto offer = [&](const glm::uvec3& corners, const glm::uvec3& simplex) {
    for (int side = 0; side < side_count(simplex); ++side) {
      const EdgeKey key = side_key(simplex, side);
      for (int k = 0; k < 3; ++k) {
        if (corners[k] == key.first || corners[k] == key.second) continue;
        if (!proximity.is_on(corners[k], key)) continue;
        const std::scoped_lock lock(mutex);
        cuts.bends[key].push_back(corners[k]);
      }
    }
  };
  each_close_pair(soup, [&](const Piece& one, const Piece& other) {
    if (std::max(one.group, other.group) < since) return;
    offer(one.corners, other.corners);
    if (&one != &other) offer(other.corners, one.corners);
  });
  order_bends(cuts, soup.points);
  if (cuts.bends.empty()) return false;
  apply(cuts, soup);
  return true;
}

}  // namespace octavo::booleans
