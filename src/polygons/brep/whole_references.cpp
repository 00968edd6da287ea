#include "polygons/brep/whole_references.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "core/error.h"
#include "core/text.h"
#include "core/values.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/mass.h"
#include "polygons/brep/whole_faces.h"

namespace octavo {
namespace {

using Facets = std::vector<FaceId>;

std::string with_neighbours_mark(const Body& body, const Facets& whole) {
  std::set<std::string> names;
  for (const FaceId facet : whole) {
    for (const FaceId other : adjacent<FaceId>(body, facet))
      names.insert(body.label(other).whole_name());
  }
  names.erase(body.label(whole[0]).whole_name());
  return fmt::format(
      "{}^{:08x}", body.label(whole[0]).whole_name(),
      static_cast<std::uint32_t>(stable_hash(fmt::format("{}", fmt::join(names, "|")))));
}

/// The name of a facet from a document that had another tolerance. It still says which flat wall of
/// a sweep is meant, if no curve lay between that and one end of the profile.
Facets flat_wall_once_named(const Body& body, std::string_view name) {
  const std::size_t digits = name.rfind(".side");
  const std::vector<std::string_view> numbers =
      split(name.substr(std::min(digits, name.size() - 5) + 5), ':');
  if (digits == std::string_view::npos || numbers.size() != 2 || !parse_number(numbers[0]) ||
      !parse_number(numbers[1]))
    return {};
  const std::string walls = std::string(name.substr(0, digits)) + ".wall";
  for (const FaceId face : body.faces()) {
    const FaceLabel& label = body.label(face);
    if (!label.whole || label.whole->surface || !label.whole->name.starts_with(walls) ||
        !label.name.stem().starts_with(name.substr(0, digits + 5)))
      continue;
    const std::vector<std::string_view> own =
        split(std::string_view(label.whole->name).substr(walls.size()), ':');
    const double edges = parse_number(label.name.stem().substr(digits + 5)).value_or(0);
    const double sides = *parse_number(own[0]);
    const double number = label.name.number();
    const bool leads = number == parse_number(own[1]) && number == parse_number(numbers[1]);
    const bool trails = edges - number == sides - *parse_number(own[1]) &&
                        edges - number == *parse_number(numbers[0]) - *parse_number(numbers[1]);
    if (edges > sides && *parse_number(numbers[0]) > sides && edges != parse_number(numbers[0]) &&
        (leads || trails))
      return {face};
  }
  return {};
}

/// None unless just one whole face has that name.
Facets whole_face_named(const Body& body, std::string_view name) {
  const std::string_view plain = name.substr(0, name.find('^'));
  std::set<FaceId> seen;
  std::vector<Facets> found;
  for (const FaceId face : body.faces()) {
    const FaceLabel& label = body.label(face);
    const bool matches = label.whole
                             ? label.whole->name == plain
                             : plain.starts_with(label.name.stem()) && label.whole_name() == plain;
    if (!matches || seen.contains(face)) continue;
    const Facets whole = whole_face_at(body, face);
    seen.insert(whole.begin(), whole.end());
    if (plain == name || with_neighbours_mark(body, whole) == name) found.push_back(whole);
  }
  if (found.empty() && name.size() > 5) return flat_wall_once_named(body, name);
  return found.size() == 1 ? found[0] : Facets();
}

template <class Kind>
std::vector<Kind> whole_at(const Body& body, Kind entity) {
  if constexpr (std::is_same_v<Kind, FaceId>) return whole_face_at(body, entity);
  if constexpr (std::is_same_v<Kind, EdgeId>) return rim_at(body, entity);
  return {entity};
}

/// The one rim or corner that has just the whole faces of these names.
template <class Kind>
std::vector<Kind> where_they_meet(const Body& body, std::string_view names) {
  std::vector<Facets> wholes;
  for (const std::string_view name : split(names, '|')) {
    if (wholes.emplace_back(whole_face_named(body, name)).empty()) return {};
  }
  std::set<Kind> found;
  for (const FaceId facet : wholes[0]) {
    for (const Kind entity : adjacent<Kind>(body, facet)) {
      std::set<const Facets*> met;
      for (const FaceId face : adjacent<FaceId>(body, entity))
        met.insert(std::to_address(std::ranges::find_if(
            wholes, [&](const Facets& whole) { return std::ranges::binary_search(whole, face); })));
      if (met.size() == wholes.size() && wholes.size() > 1 &&
          !met.contains(wholes.data() + wholes.size()))
        found.insert(entity);
    }
  }
  const std::vector<Kind> whole =
      found.empty() ? std::vector<Kind>() : whole_at(body, *found.begin());
  return whole.size() == found.size() ? whole : std::vector<Kind>();
}

/// How far the point is from the true surface of a face, or from its plane.
double true_distance(const Body& body, FaceId face, const glm::dvec3& point) {
  const TrueSurface* surface = body.label(face).true_surface();
  if (const Gauge gauge = surface != nullptr ? surface->gauge() : nullptr)
    return std::abs(gauge(point).distance);
  return std::abs(
      glm::dot(normal_of(body, face), point - body.point({body.triangles(face)[0][0]})));
}

/// The nearest whose true surfaces all hold the point, if that is less than its own size away.
template <class Kind>
std::vector<Kind> at_true_place(const Body& body, const glm::dvec3& point) {
  const double slack = 1e-4 * extent_of(body).diagonal();
  std::pair<double, Kind> best{infinity, {}};
  for (const FaceId face : body.faces()) {
    if (body.label(face).true_surface() == nullptr || true_distance(body, face, point) > slack)
      continue;
    body.each_use(face, [&](PartialEdgeId use) {
      const double distance =
          distance_to_segment(point, body.point(body.start(use)), body.point(body.end(use)));
      const EdgeId edge = body.edge(use);
      if (distance >= best.first || distance > length_of(body, edge) / 2) return;
      if constexpr (std::is_same_v<Kind, FaceId>) best = {distance, face};
      if constexpr (std::is_same_v<Kind, EdgeId>) {
        const auto holds = [&](FaceId other) { return true_distance(body, other, point) <= slack; };
        if (!is_within_whole_face(body, edge) &&
            std::ranges::all_of(adjacent<FaceId>(body, edge), holds))
          best = {distance, edge};
      }
    });
  }
  return best.second ? whole_at(body, best.second) : std::vector<Kind>();
}

template <class Kind>
std::vector<Kind> meant_by(const Body& body, std::string_view reference) {
  if (reference.starts_with('@'))
    return at_true_place<Kind>(body, parse_vector(reference.substr(1)));
  if constexpr (std::is_same_v<Kind, FaceId>) {
    return whole_face_named(body, reference);
  } else {
    return where_they_meet<Kind>(body, reference);
  }
}

/// Empty if its neighbours do not tell it from another.
std::string name_of_whole(const Body& body, FaceId facet) {
  const Facets whole = whole_face_at(body, facet);
  for (const std::string& name :
       {body.label(whole[0]).whole_name(), with_neighbours_mark(body, whole)}) {
    if (whole_face_named(body, name) == whole) return name;
  }
  return "";
}

}  // namespace

template <class Kind>
std::string whole_reference_to(const Body& body, Kind entity) {
  std::set<std::string> names;
  for (const FaceId face :
       std::is_same_v<Kind, FaceId> ? Facets{{entity.index}} : adjacent<FaceId>(body, entity))
    names.insert(name_of_whole(body, face));
  std::string reference = fmt::format("{}", fmt::join(names, "|"));
  const std::vector<Kind> whole = whole_at(body, entity);
  if (!names.empty() && !names.contains("") &&
      std::ranges::is_permutation(meant_by<Kind>(body, reference), whole))
    return reference;
  return reference_to(body, entity);
}

template <class Kind>
std::vector<Kind> resolve_whole(const Body& body, std::string_view reference) {
  try {
    return {resolve<Kind>(body, reference)};
  } catch (const Error&) {
    std::vector<Kind> whole = meant_by<Kind>(body, reference);
    if (whole.empty()) throw;
    return whole;
  }
}

template std::string whole_reference_to(const Body&, VertexId);
template std::string whole_reference_to(const Body&, EdgeId);
template std::string whole_reference_to(const Body&, FaceId);
template std::vector<VertexId> resolve_whole(const Body&, std::string_view);
template std::vector<EdgeId> resolve_whole(const Body&, std::string_view);
template std::vector<FaceId> resolve_whole(const Body&, std::string_view);

}  // namespace octavo
