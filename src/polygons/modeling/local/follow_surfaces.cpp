#include "polygons/modeling/local/follow_surfaces.h"

#include "core/job.h"
#include "core/motion.h"
#include "polygons/brep/editor.h"
#include "polygons/brep/mass.h"

namespace octavo {
namespace {

struct FacetPlane {
  glm::dvec3 normal;
  glm::dvec3 point;
  Index number;
};

FacetPlane facet_plane(const Body& body, FaceId face) {
  const glm::uvec3& corners = body.triangles(face)[0];
  return {normal_of(body, face),
          (body.points()[corners[0]] + body.points()[corners[1]] + body.points()[corners[2]]) / 3.0,
          body.label(face).name.number()};
}

/// The facets of one surface before the edit, sorted so that parallel ones lie together.
struct OldFacets {
  TrueSurface surface;
  std::multimap<double, FacetPlane> by_lean;

  static double lean_of(const FacetPlane& facet) {
    return std::abs(glm::dot(facet.normal, {0.311, 0.537, 0.784}));
  }

  /// Of those that are parallel to a new facet, the one of its number, or else the nearest.
  [[nodiscard]] const FacetPlane* source_of(const FacetPlane& facet) const {
    constexpr double turn = 1e-6;
    const auto rank = [&](const FacetPlane& old) {
      return std::pair(old.number != facet.number, glm::distance(old.point, facet.point));
    };
    const FacetPlane* best = nullptr;
    for (auto at = by_lean.lower_bound(lean_of(facet) - turn);
         at != by_lean.upper_bound(lean_of(facet) + turn); ++at) {
      if (glm::length(glm::cross(at->second.normal, facet.normal)) < turn &&
          (best == nullptr || rank(at->second) < rank(*best)))
        best = &at->second;
    }
    return best;
  }
};

/// Each facet has moved along its outward normal n by some d. That must be n . shift + offset.
std::optional<TrueSurface> followed(const OldFacets& old, std::span<const FacetPlane> facets,
                                    double tolerance) {
  const Gauge gauge = old.surface.gauge();
  std::vector<std::pair<glm::dvec4, double>> moves;
  for (const FacetPlane& facet : facets) {
    const FacetPlane* source = old.source_of(facet);
    if (source == nullptr) return std::nullopt;
    const glm::dvec3 normal = gauge && glm::dot(gauge(source->point).normal, source->normal) < 0
                                  ? -source->normal
                                  : source->normal;
    moves.emplace_back(glm::dvec4(normal, 1), glm::dot(normal, facet.point - source->point));
  }
  const auto explains = [&](const glm::dvec4& motion) {
    return std::ranges::all_of(moves, [&](const auto& move) {
      return std::abs(glm::dot(move.first, motion) - move.second) <= tolerance;
    });
  };
  if (explains(glm::dvec4(0))) return old.surface;
  const std::optional<Analytic> round = old.surface.analytic();
  if (round && explains({0, 0, 0, moves[0].second})) {
    const std::optional<Analytic> parallel = round->offset(moves[0].second);
    return parallel ? std::optional(TrueSurface{*parallel}) : std::nullopt;
  }
  glm::dmat3 squares(1e-12);
  glm::dvec3 pull(0);
  for (const auto& [normal, distance] : moves) {
    squares += glm::outerProduct(glm::dvec3(normal), glm::dvec3(normal));
    pull += distance * glm::dvec3(normal);
  }
  glm::dvec3 shift = glm::inverse(squares) * pull;
  if (round && round->kind == SurfaceKind::cylinder)
    shift -= round->axis * glm::dot(round->axis, shift);
  return explains({shift, 0}) ? std::optional(old.surface.moved(translation(shift))) : std::nullopt;
}

}  // namespace

Body with_surfaces_followed(Body edited, const Body& before) {
  // Renaming copies a whole face, so surfaces are told by their values.
  std::vector<OldFacets> olds;
  std::map<const WholeFace*, std::size_t> places;
  const auto place_of = [&](const FaceLabel& label) {
    const auto [known, is_new] = places.try_emplace(label.whole.get());
    if (is_new)
      known->second =
          std::ranges::find(olds, *label.true_surface(), &OldFacets::surface) - olds.begin();
    if (known->second == olds.size()) olds.push_back({*label.true_surface(), {}});
    return known->second;
  };
  for (const FaceId face : before.faces()) {
    if (before.label(face).true_surface() == nullptr) continue;
    const std::size_t place = place_of(before.label(face));
    olds[place].by_lean.emplace(OldFacets::lean_of(facet_plane(before, face)),
                                facet_plane(before, face));
  }
  std::map<WholeLink, std::vector<FaceId>> groups;
  for (const FaceId face : edited.faces()) {
    if (edited.label(face).true_surface() != nullptr)
      groups[edited.label(face).whole].push_back(face);
  }
  BodyEditor editor(edited);
  for (const auto& [whole, faces] : groups) {
    heed_stop();
    std::vector<FacetPlane> facets;
    for (const FaceId face : faces) facets.push_back(facet_plane(edited, face));
    const std::size_t place = place_of(edited.label(faces[0]));
    const WholeLink mended =
        whole_face(whole->name, followed(olds[place], facets, 1000 * edited.tolerance()));
    for (const FaceId face : faces) editor.geometry().faces[face.index].label.whole = mended;
  }
  return edited;
}

}  // namespace octavo
