#include "polygons/planar/curve_set.h"

#include <algorithm>

#include "core/job.h"

namespace octavo::planar {
namespace {

/// A node gets a band if its curves' boxes would cover its own this many times over.
constexpr double piled_up = 3;

std::vector<Box> boxes_of(const std::vector<Curve>& curves) {
  std::vector<Box> boxes;
  boxes.reserve(curves.size());
  for (const Curve& curve : curves) {
    heed_stop();
    boxes.push_back(curve.box());
  }
  return boxes;
}

/// A well bent arc is filed under its circle's rightmost point, so that arcs round one centre come
/// in order of radius wherever they start.
std::vector<Point> keys_of(const std::vector<Curve>& curves) {
  heed_stop();
  std::vector<Point> keys(curves.size());
  std::ranges::transform(curves, keys.begin(), [](const Curve& curve) {
    const bool well_bent = std::abs(curve.bulge) > 0.1 && curve.from != curve.to;
    return well_bent ? curve.centre() + Point(curve.radius(), 0) : curve.middle();
  });
  return keys;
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
    direction_ = (guide.to - guide.from) / guide.chord();
  }
}

void Band::add(const Curve& curve) {
  const Box range = range_of(curve);
  const double size = glm::length(origin_) + glm::length(range.least) + glm::length(range.greatest);
  range_.add(range.widened(1e-12 * size));
}

bool Band::nears(const Curve& curve, double distance) const {
  return range_.meets(range_of(curve).widened(distance));
}

bool Band::nears(const Box& box, double distance) const {
  const auto& [least, greatest] = box;
  Box range;
  for (const Point& corner :
       {least, greatest, Point(least.x, greatest.y), Point(greatest.x, least.y)})
    range.add(local(corner));
  if (!direction_) range.add(local(glm::clamp(origin_, least, greatest)));
  return range_.meets(range.widened(distance));
}

Point Band::local(const Point& point) const {
  if (!direction_) return Point(glm::distance(point, origin_));
  return {glm::dot(*direction_, point - origin_), cross(*direction_, point - origin_)};
}

Box Band::range_of(const Curve& curve) const {
  if (direction_) return Curve{local(curve.from), local(curve.to), curve.bulge}.box();
  Box range;
  const auto add = [&](const Point& point) { range.add(local(point)); };
  add(curve.from);
  add(curve.to);
  if (curve.from == curve.to) return range;
  if (curve.straight()) {
    add(curve.nearest(origin_));
    return range;
  }
  // A circle is nearest to a point, and farthest from it, on the line through its own centre.
  const Point offset = curve.centre() - origin_;
  const double apart = glm::length(offset);
  if (apart < 1e-9 * curve.radius()) return range.widened(2 * apart);
  add(curve.farthest(offset / apart));
  add(curve.farthest(-offset / apart));
  return range;
}

CurveSet::CurveSet(std::vector<Curve> curves) : curves_(std::move(curves)) {
  const std::vector<Box> boxes = boxes_of(curves_);
  tree_ = BoxTree(boxes, keys_of(curves_));
  nodes_.resize(tree_.levels());
  std::vector<Pile> below;
  for (std::size_t level = 0; level < tree_.levels(); ++level) {
    std::vector<Pile> piles(tree_.nodes_at(level));
    for (std::size_t i = 0; i < below.size(); ++i) piles[i / BoxTree::fan].add(below[i]);
    for (std::size_t node = 0; node < piles.size(); ++node) {
      const std::span items = tree_.items_under(level, node);
      if (level == 0) {
        for (const Index item : items) piles[node].add(Pile::of(boxes[item]));
      }
      nodes_[level].push_back({piles[node].box, piles[node].is_deep() ? add_band(items) : none});
    }
    below = std::move(piles);
  }
}

Index CurveSet::add_band(std::span<const Index> items) {
  heed_stop();
  // The guide should be like most of them, which the one of median length is likely to be.
  std::array<const Curve*, 5> samples{};
  for (std::size_t i = 0; i < samples.size(); ++i)
    samples[i] = &curves_[items[(2 * i + 1) * items.size() / (2 * samples.size())]];
  std::ranges::sort(samples, {}, &Curve::chord);
  const Curve& guide = *samples[samples.size() / 2];
  if (guide.from == guide.to) return none;
  Band& band = bands_.emplace_back(guide);
  for (const Index item : items) {
    heed_stop();
    band.add(curves_[item]);
  }
  return static_cast<Index>(bands_.size() - 1);
}

bool CurveSet::comes_within(const Point& point, double distance) const {
  return !all_near({point, point}, distance,
                   [&](Index item) { return curves_[item].distance(point) >= distance; });
}

}  // namespace octavo::planar
