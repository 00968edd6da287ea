#include "polygons/modeling/free_form/recognise.h"

#include <map>

#include "core/extent_tree.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/queries.h"
#include "polygons/nurbs/refine.h"

namespace octavo {
namespace {

class Chords {
 public:
  Chords(const FacetedCurve& curve, double reach)
      : samples_(curve.samples), points_(curve.points()), reach_(reach), tree_(extents()) {}

  /// A closed curve has two at its start, of which that nearer `guess` is given.
  [[nodiscard]] std::optional<double> parameter_of(const glm::dvec3& point, double guess) const {
    std::optional<double> best;
    tree_.for_each_meeting({point - reach_, point + reach_}, [&](Index i) {
      if (distance_to_segment(point, points_[i], points_[i + 1]) > reach_) return;
      const double before = glm::distance(points_[i], point);
      const double after = glm::distance(point, points_[i + 1]);
      double found = glm::mix(samples_[i], samples_[i + 1], before / (before + after));
      if (std::min(before, after) <= reach_) found = samples_[before < after ? i : i + 1];
      if (!best || std::abs(found - guess) < std::abs(*best - guess)) best = found;
    });
    return best;
  }

 private:
  [[nodiscard]] std::vector<Extent> extents() const {
    std::vector<Extent> all(points_.size() - 1);
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = extent_of({&points_[i], 2});
    return all;
  }

  std::span<const double> samples_;
  std::vector<glm::dvec3> points_;
  double reach_;
  ExtentTree tree_;
};

}  // namespace

void recognise(const Body& body, const FacetedCurve& curve, TrueForms& found) {
  const Chords chords(curve, drift_of(body));
  std::map<double, double> spans;
  for (const EdgeId edge : body.edges()) {
    if (found.edges[edge.index] || !is_wire(body, edge)) continue;
    const glm::dvec3& start = body.point(body.ends(edge)[0]);
    const glm::dvec3& end = body.point(body.ends(edge)[1]);
    const std::optional<double> middle = chords.parameter_of((start + end) / 2.0, 0);
    if (!middle) continue;
    const std::optional<double> from = chords.parameter_of(start, *middle);
    const std::optional<double> to = chords.parameter_of(end, *middle);
    if (!from || !to || (*from - *middle) * (*middle - *to) <= 0) continue;
    spans.emplace(std::min(*from, *to), std::max(*from, *to));
    found.edges[edge.index] = true;
  }
  while (!spans.empty()) {
    const double from = spans.begin()->first;
    double to = from;
    while (const auto next = spans.extract(to)) to = next.mapped();
    found.curves.push_back(nurbs::segment_of(curve.curve, from, to));
  }
}

TrueForms recognise(const Body& body, const FreeForms& forms, Job& job) {
  TrueForms found{.edges = std::vector<bool>(body.edges().extent()),
                  .faces = std::vector<bool>(body.faces().extent())};
  const auto seek = [&](const auto& form) {
    job.advance(0);
    recognise(body, form, found);
  };
  std::ranges::for_each(forms.curves, seek);
  std::ranges::for_each(forms.surfaces, seek);
  return found;
}

}  // namespace octavo
