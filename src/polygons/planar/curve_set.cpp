#include "polygons/planar/curve_set.h"

#include <algorithm>

#include "core/stop_check.h"

namespace octavo::planar {
namespace {

/// A node gets a band if its curves' boxes would cover its own this many times over.
constexpr double piled_up = 3;

std::vector<Box> boxes_of(const std::vector<Curve>& curves, Job& job) {
  StopCheck check_stop(job);
  std::vector<Box> boxes;
  boxes.reserve(curves.size());
  for (const Curve& curve : curves) {
    check_stop();
    boxes.push_back(curve.box());
  }
  return boxes;
}

/// Some boxes: the one round them all, and the sum of their areas.
struct Pile {
  static Pile of(const Box& box) { return {box, box.size().x * box.size().y}; }

  void add(const Pile& other) {
    box.add(other.box);
    area += other.area;
  }
  [[nodiscard]] bool is_deep() const { return area > piled_up * of(box).area; }

  Box box;
  double area = 0;
};

}  // namespace

Band::Band(const Curve& guide) : origin_(guide.from) {
  // The centre of a flatter arc is so far off that distances from it would lose their digits.
  if (std::abs(guide.bulge) > 1e-5) {
    origin_ = guide.centre();
  } else {
    normal_ = left_of(guide.to - guide.from) / guide.chord();
  }
}

void Band::add(const Curve& curve) {
  const auto [least, greatest] = range_of(curve);
  const double rounding = 1e-12 * (glm::length(origin_) + std::max(-least, greatest));
  least_ = std::min(least_, least - rounding);
  greatest_ = std::max(greatest_, greatest + rounding);
}

bool Band::nears(const Curve& curve, double distance) const {
  const auto [least, greatest] = range_of(curve);
  return least <= greatest_ + distance && greatest >= least_ - distance;
}

std::pair<double, double> Band::range_of(const Curve& curve) const {
  const auto across = [&](const Point& point) {
    return normal_ ? glm::dot(*normal_, point - origin_) : glm::distance(point, origin_);
  };
  const auto with_ends = [&](const Point& one, const Point& other) {
    return std::minmax({across(curve.from), across(curve.to), across(one), across(other)});
  };
  if (normal_) return with_ends(curve.farthest(*normal_), curve.farthest(-*normal_));
  if (curve.from == curve.to) return with_ends(curve.from, curve.to);
  if (curve.straight()) return with_ends(curve.from, curve.nearest(origin_));
  // A circle is nearest to a point, and farthest from it, on the line through its own centre.
  const Point offset = curve.centre() - origin_;
  const double apart = glm::length(offset);
  const double radius = curve.radius();
  if (apart < 1e-9 * radius) return {radius - apart, radius + apart};
  return with_ends(curve.farthest(offset / apart), curve.farthest(-offset / apart));
}

CurveSet::CurveSet(std::vector<Curve> curves, Job& job)
    : CurveSet(boxes_of(curves, job), std::move(curves), job) {}

CurveSet::CurveSet(const std::vector<Box>& boxes, std::vector<Curve>&& curves, Job& job)
    : curves_(std::move(curves)), tree_(boxes, job), band_of_node_(tree_.levels()) {
  std::vector<Pile> below;
  for (std::size_t level = 0; level < tree_.levels(); ++level) {
    std::vector<Pile> piles(tree_.nodes_at(level));
    for (std::size_t i = 0; i < below.size(); ++i) piles[i / BoxTree::fan].add(below[i]);
    for (std::size_t node = 0; node < piles.size(); ++node) {
      const std::span items = tree_.items_under(level, node);
      if (level == 0) {
        for (const Index item : items) piles[node].add(Pile::of(boxes[item]));
      }
      band_of_node_[level].push_back(piles[node].is_deep() ? add_band(items, job) : none);
    }
    below = std::move(piles);
  }
}

Index CurveSet::add_band(std::span<const Index> items, Job& job) {
  heed_stop(job);
  // The guide should be like most of them, which the one of median length is likely to be.
  std::array<const Curve*, 5> samples{};
  for (std::size_t i = 0; i < samples.size(); ++i)
    samples[i] = &curves_[items[(2 * i + 1) * items.size() / (2 * samples.size())]];
  std::ranges::sort(samples, {}, &Curve::chord);
  const Curve& guide = *samples[samples.size() / 2];
  if (guide.from == guide.to) return none;
  Band& band = bands_.emplace_back(guide);
  StopCheck check_stop(job);
  for (const Index item : items) {
    check_stop();
    band.add(curves_[item]);
  }
  return static_cast<Index>(bands_.size() - 1);
}

bool CurveSet::comes_within(const Point& point, double distance) const {
  return !all_near({point, point}, distance,
                   [&](Index item) { return curves_[item].distance(point) >= distance; });
}

}  // namespace octavo::planar
