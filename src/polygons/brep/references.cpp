#include "polygons/brep/references.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "core/error.h"
#include "core/suggestion.h"
#include "core/text.h"
#include "core/values.h"
#include "polygons/brep/classify.h"
#include "polygons/brep/mass.h"

namespace octavo {
namespace {

/// Beyond this, as at the apex of a cone, a list of faces is no help to a reader.
constexpr std::size_t most_faces_listed = 4;

template <class Kind>
constexpr std::string_view word_for = "face";
template <>
constexpr std::string_view word_for<EdgeId> = "edge";
template <>
constexpr std::string_view word_for<VertexId> = "vertex";

/// Changes with any link or name, but with no coordinate.
std::uint32_t mark_of_structure(const Body& body) {
  std::uint64_t mark = body.vertex_count();
  for (const EdgeId edge : body.edges()) {
    mark = stable_hash(mark, edge.index);
    for (const VertexId end : body.ends(edge)) mark = stable_hash(mark, end.index);
    std::uint64_t faces = 0;
    for (const PartialEdgeId use : body.radial_cycle(edge)) {
      faces += body.label(body.face(use)).name.hash();
    }
    mark = stable_hash(mark, faces);
  }
  return static_cast<std::uint32_t>(mark);
}

template <class Kind>
std::string by_number(const Body& body, Kind entity) {
  return fmt::format("{}~{:08x}", entity.index, mark_of_structure(body));
}

FaceId face_named(const Body& body, std::string_view name) {
  for (const FaceId face : body.faces()) {
    const FaceName& own = body.label(face).name;
    if (name.starts_with(own.stem()) && own.text() == name) return face;
  }
  std::set<std::string> names;
  for (const FaceId face : body.faces()) {
    if (names.size() < 10'000) names.insert(body.label(face).name.text());
  }
  const std::vector<std::string_view> known(names.begin(), names.end());
  throw Error("there is no face '{}'; {}", printable(name, 100), suggestion(name, known));
}

/// Those that have these faces, which are sorted, and no others.
template <class Kind>
std::vector<Kind> with_faces(const Body& body, const std::vector<FaceId>& faces) {
  std::vector<Kind> found = adjacent<Kind>(body, faces[0]);
  std::erase_if(found, [&](Kind entity) { return adjacent<FaceId>(body, entity) != faces; });
  return found;
}

template <class Kind>
Kind at_place(const Body& body, std::string_view place) {
  const glm::dvec3 point = parse_vector(place);
  const Classifier classifier(body);
  // A place is typed with few digits.
  for (const double reach : {body.tolerance(), 1e-5 * extent_of(body).diagonal()}) {
    const Entity found = classifier.locate(point, reach);
    if (const Kind* entity = std::get_if<Kind>(&found)) return *entity;
  }
  throw Error("no single {} lies at {}; give another point", word_for<Kind>, printable(place));
}

template <class Kind>
Kind numbered(const Body& body, std::string_view reference) {
  const double number = parse_number(split(reference, '~')[0]).value_or(-1);
  const Kind entity{number >= 0 && number < no_index ? static_cast<Index>(number) : no_index};
  if (body.holds(entity) && by_number(body, entity) == reference) return entity;
  throw Error("the body's structure has changed since the {} {} was picked; pick it again",
              word_for<Kind>, printable(reference));
}

}  // namespace

template <class Kind>
std::string reference_to(const Body& body, Kind entity) {
  if constexpr (std::is_same_v<Kind, FaceId>) {
    return body.label(entity).name.text();
  } else {
    const std::vector<FaceId> faces = adjacent<FaceId>(body, entity);
    if (faces.size() < 2 || faces.size() > most_faces_listed ||
        with_faces<Kind>(body, faces).size() > 1) {
      return by_number(body, entity);
    }
    std::set<std::string> names;
    for (const FaceId face : faces) names.insert(reference_to(body, face));
    return fmt::format("{}", fmt::join(names, "|"));
  }
}

template <class Kind>
Kind resolve(const Body& body, std::string_view reference) {
  if (reference.starts_with('@')) return at_place<Kind>(body, reference.substr(1));
  if constexpr (std::is_same_v<Kind, FaceId>) {
    return face_named(body, reference);
  } else {
    if (!reference.empty() && reference[0] >= '0' && reference[0] <= '9') {
      return numbered<Kind>(body, reference);
    }
    std::set<FaceId> faces;
    for (const std::string_view name : split(reference, '|')) faces.insert(face_named(body, name));
    const std::vector<Kind> found = with_faces<Kind>(body, {faces.begin(), faces.end()});
    if (found.size() == 1) return found[0];
    throw Error("{} {} has just the faces {}; pick it again",
                found.empty() ? "no" : "more than one", word_for<Kind>, printable(reference, 200));
  }
}

template std::string reference_to(const Body&, VertexId);
template std::string reference_to(const Body&, EdgeId);
template std::string reference_to(const Body&, FaceId);
template VertexId resolve(const Body&, std::string_view);
template EdgeId resolve(const Body&, std::string_view);
template FaceId resolve(const Body&, std::string_view);

}  // namespace octavo
