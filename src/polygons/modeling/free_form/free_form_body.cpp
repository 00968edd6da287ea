#include "polygons/modeling/free_form/free_form_body.h"

#include <numeric>

#include "core/error.h"
#include "polygons/modeling/facets.h"
#include "polygons/modeling/local/rebuild.h"
#include "polygons/nurbs/record.h"

namespace octavo {
namespace {

void add_wire(const FacetedCurve& curve, Complex& complex) {
  const auto first = static_cast<Index>(complex.points.size());
  for (const glm::dvec3& point : curve.points()) {
    const Index added = complex.add_point(point);
    if (added > first) complex.edges.emplace_back(added - 1, added);
  }
}

void add_sheet(const FacetedSurface& surface, Ends ends, std::string_view name, Rebuild& rebuild) {
  const auto first = static_cast<Index>(rebuild.complex().points.size());
  for (const glm::dvec3& point : surface.points()) rebuild.add_point(point);
  const auto width = static_cast<Index>(surface.samples[0].size());
  const auto height = static_cast<Index>(surface.samples[1].size());
  const FaceName stem(fmt::format("{}.facet{}x{}", name, width - 1, height - 1));
  const WholeLink whole =
      whole_face(fmt::format("{}.surface", name), nurbs::true_surface_of(surface.surface));
  for (Index cell = 0; cell < (width - 1) * (height - 1); ++cell) {
    const Index corner = first + cell + cell / (width - 1);
    rebuild.add_facet({corner, corner + 1, corner + width + 1, corner + width},
                      {{stem.numbered(cell), flat_surface, whole}});
  }
  if (ends == Ends::open) return;
  std::vector<Index> rim(width);
  std::iota(rim.rbegin(), rim.rend(), first);
  rebuild.add_facet(rim, {{FaceName(fmt::format("{}.start", name))}});
  std::iota(rim.begin(), rim.end(), first + (height - 1) * width);
  rebuild.add_facet(rim, {{FaceName(fmt::format("{}.end", name))}});
}

void check_is_tube(const nurbs::Surface& surface) {
  const double resolution = nurbs::resolution_of(surface.points);
  for (std::size_t row = 0; row < surface.points.size(); row += surface.columns()) {
    const glm::dvec3& start = surface.points[row];
    if (glm::distance(start, surface.points[row + surface.columns() - 1]) <= resolution) continue;
    throw Error("the surface is open at {}, so its ends cannot be closed", place_text(start));
  }
}

}  // namespace

Body body_of(const FreeForms& forms, Ends ends, std::string_view name) {
  Rebuild rebuild({});
  for (const FacetedCurve& curve : forms.curves) add_wire(curve, rebuild.complex());
  for (const FacetedSurface& surface : forms.surfaces) {
    if (ends == Ends::closed) check_is_tube(surface.surface);
    add_sheet(surface, ends, name, rebuild);
  }
  rebuild.complex().tolerance = tolerance_of(rebuild.complex().points);
  const std::string_view what = forms.surfaces.empty() ? "curve" : "surface";
  try {
    Complex complex = std::move(rebuild).untidy();
    if (!forms.surfaces.empty() && complex.triangles.empty())
      throw Error("the surface has no area");
    if (ends == Ends::closed) fill_inside(complex);
    tag_smooth_surfaces(complex, 0, stable_hash(name));
    return assemble(tidied(std::move(complex)));
  } catch (const Misfit& misfit) {
    throw Error("the {} meets itself near {}", what, place_text(misfit.place));
  }
}

}  // namespace octavo
