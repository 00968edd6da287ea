#include "polygons/modeling/free_form/free_forms.h"

#include "core/extent.h"
#include "polygons/modeling/size_limits.h"
#include "polygons/nurbs/evaluate.h"
#include "polygons/nurbs/make.h"
#include "polygons/nurbs/sample.h"

namespace octavo {
namespace {

double chord_for(std::span<const glm::dvec3> control_points, std::optional<double> chord) {
  std::ranges::for_each(control_points, check_place);
  const double size = extent_of(control_points).diagonal();
  check_size(size, "size of the shape");
  return chord.value_or(usual_chord_share * size);
}

void join_ends(std::span<nurbs::Curve> curves, double reach) {
  std::vector<glm::dvec3> ends;
  for (nurbs::Curve& curve : curves) {
    for (glm::dvec3* end : {&curve.points.front(), &curve.points.back()}) {
      const auto near = std::ranges::find_if(
          ends, [&](const glm::dvec3& other) { return glm::distance(other, *end) <= reach; });
      near == ends.end() ? ends.push_back(*end) : void(*end = *near);
    }
  }
}

template <class Form>
void add_new(std::vector<Form>& forms, const std::vector<Form>& others) {
  for (const Form& other : others) {
    if (forms.size() < max_free_forms && std::ranges::find(forms, other) == forms.end())
      forms.push_back(other);
  }
}

}  // namespace

std::vector<glm::dvec3> FacetedCurve::points() const {
  std::vector<glm::dvec3> points(samples.size());
  std::ranges::transform(samples, points.begin(), nurbs::point_finder(curve));
  return points;
}

std::vector<glm::dvec3> FacetedSurface::points() const {
  const auto point_at = nurbs::point_finder(surface);
  std::vector<glm::dvec3> points;
  for (const double v : samples[1]) {
    for (const double u : samples[0]) points.push_back(point_at({u, v}));
  }
  return points;
}

const nurbs::Curve* FreeForms::only_curve() const {
  return whole && curves.size() == 1 && surfaces.empty() ? &curves[0].curve : nullptr;
}

const nurbs::Surface* FreeForms::only_surface() const {
  return whole && surfaces.size() == 1 && curves.empty() ? &surfaces[0].surface : nullptr;
}

void FreeForms::add(const FreeForms& other) {
  add_new(curves, other.curves);
  add_new(surfaces, other.surfaces);
  whole = false;
  if (arcs != other.arcs && arcs.size() < 100 * max_free_forms)
    arcs.insert(arcs.end(), other.arcs.begin(), other.arcs.end());
}

std::vector<glm::dvec3> FacetedArc::points() const {
  std::vector<glm::dvec3> all;
  for (int i = 0; i <= chords; ++i)
    all.push_back(
        map_point(frame, {std::cos(radians * i / chords), std::sin(radians * i / chords), 0}));
  return all;
}

FacetedArc arc_from(const glm::dvec3& start, const glm::dvec3& centre, const glm::dvec3& normal,
                    double radians, int chords) {
  return {affine({start - centre, glm::cross(normal, start - centre), normal}, centre), radians,
          chords};
}

FreeForms faceted(std::vector<nurbs::Curve> curves, std::optional<double> chord, Job& job) {
  job.begin("Faceting");
  std::vector<glm::dvec3> all;
  for (const nurbs::Curve& curve : curves)
    all.insert(all.end(), curve.points.begin(), curve.points.end());
  const double tolerance = chord_for(all, chord);
  join_ends(curves, 1e-6 * extent_of(all).diagonal());
  FreeForms forms{.whole = true};
  for (const nurbs::Curve& curve : curves)
    forms.curves.push_back({curve, nurbs::samples_of(curve, tolerance, job)});
  return forms;
}

FreeForms faceted(nurbs::Surface surface, std::optional<double> chord, Job& job) {
  job.begin("Faceting");
  const auto samples = nurbs::samples_of(surface, chord_for(surface.points, chord), job);
  return {.surfaces = {{std::move(surface), samples}}, .whole = true};
}

FreeForms moved(FreeForms forms, const glm::dmat4& map) {
  for (auto& [curve, samples] : forms.curves) curve = nurbs::moved(std::move(curve), map);
  for (auto& [surface, samples] : forms.surfaces) surface = nurbs::moved(std::move(surface), map);
  for (FacetedArc& arc : forms.arcs) arc.frame = map * arc.frame;
  return forms;
}

FreeForms extruded(const FreeForms& forms, const glm::dvec3& by) {
  FreeForms swept{.whole = forms.whole};
  for (const auto& [curve, samples] : forms.curves)
    swept.surfaces.push_back({nurbs::extruded(curve, by), {samples, {0, 1}}});
  return swept;
}

}  // namespace octavo
