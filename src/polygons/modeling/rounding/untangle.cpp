// Where a contact passes close to a vertex, two stations lie near each other at an angle, and their
// sections cross: between them some rails run backward, and make a small loop, or swallowtail.
// Along each rail, points that are out of order are pooled into one, until all steps go forward.
#include "polygons/modeling/rounding/untangle.h"

#include <ranges>

namespace octavo::rounding {
namespace {

/// In sizes of the blend: the least step that is kept, and the furthest that a point may move.
constexpr double least_step = 0.01;
constexpr double furthest_move = 0.6;

/// Points of a rail, from the station `first` up to the next pool's.
struct Pool {
  std::size_t first;
  glm::dvec3 place;
  double weight = 1;
  /// Whether one of them lies on an edge of the body, or belongs to a corner, and cannot move.
  bool is_fixed = false;

  void absorb(const Pool& next) {
    if (!is_fixed)
      place = next.is_fixed ? next.place
                            : glm::mix(place, next.place, next.weight / (weight + next.weight));
    weight += next.weight;
    is_fixed = is_fixed || next.is_fixed;
  }
};

class RailSorter {
 public:
  RailSorter(Blend& blend, const Chain& chain, std::span<const Station> stations,
             std::span<const std::vector<Index>> rails)
      : blend_(blend), chain_(chain), stations_(stations), rails_(rails) {
    for (const Station& station : stations) ways_.push_back(way_from(blend, chain, station));
  }

  void sort(int rail, Misfits& misfits) {
    const std::size_t count = stations_.size();
    // A ring is begun after its longest step, which no pool will span.
    const std::size_t start = chain_.closed ? longest_step(rail) + 1 : 0;
    std::vector<Pool> pools;
    for (std::size_t i = start; i < start + count; ++i) {
      pools.push_back({i, blend_.rebuild.point(point(i, rail)), 1, is_fixed(i % count, rail)});
      while (pools.size() > 1 && are_tangled(pools[pools.size() - 2], pools.back())) {
        pools[pools.size() - 2].absorb(pools.back());
        pools.pop_back();
      }
    }
    const std::size_t last_first = pools.back().first;
    for (std::size_t i = start + count; i-- > start;) {
      if (i < pools.back().first) pools.pop_back();
      glm::dvec3& own = blend_.rebuild.complex().points[point(i, rail)];
      // What lies beyond an end of the strip falls into that end, however far.
      const bool is_end = !chain_.closed && (pools.size() == 1 || pools.back().first >= last_first);
      if (!is_end && glm::distance(own, pools.back().place) > furthest_move * blend_.size.amount)
        misfits.add(own);
      own = pools.back().place;
    }
  }

 private:
  [[nodiscard]] Index point(std::size_t station, int rail) const {
    return rails_[station % stations_.size()][rail];
  }

  [[nodiscard]] bool is_fixed(std::size_t station, int rail) const {
    if (!chain_.closed && (station == 0 || station + 1 == stations_.size())) return true;
    const std::array<Index, 2>& sides = stations_[station].sides;
    return (rail == 0 && sides[0] != no_index) ||
           (rail == blend_.size.segments && sides[1] != no_index);
  }

  [[nodiscard]] std::size_t longest_step(int rail) const {
    const auto step = [&](std::size_t i) {
      return glm::dot(ways_[i], blend_.rebuild.point(point(i + 1, rail)) -
                                    blend_.rebuild.point(point(i, rail)));
    };
    return std::ranges::max(std::views::iota(std::size_t{0}, stations_.size()), {}, step);
  }

  [[nodiscard]] bool are_tangled(const Pool& one, const Pool& next) const {
    if (one.is_fixed && next.is_fixed) return false;
    const glm::dvec3& way = ways_[(next.first - 1) % ways_.size()];
    return glm::dot(way, next.place - one.place) < least_step * blend_.size.amount;
  }

  Blend& blend_;
  const Chain& chain_;
  std::span<const Station> stations_;
  std::span<const std::vector<Index>> rails_;
  std::vector<glm::dvec3> ways_;
};

}  // namespace

glm::dvec3 way_from(const Blend& blend, const Chain& chain, const Station& station) {
  const auto& [left, right] = station.faces;
  return -blend.lift(chain.sides[0]) *
         glm::normalize(glm::cross(blend.surface.normal(left), blend.surface.normal(right)));
}

void untangle(Blend& blend, const Chain& chain, std::span<const Station> stations,
              std::span<const std::vector<Index>> rails) {
  RailSorter sorter(blend, chain, stations, rails);
  Misfits misfits;
  for (int rail = 0; rail <= blend.size.segments; ++rail) sorter.sort(rail, misfits);
  misfits.throw_any();
}

}  // namespace octavo::rounding
