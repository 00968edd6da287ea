#include "bridge/body_mesh.h"
#include "commands/command.h"
#include "commands/counterpart.h"
#include "commands/paper_sizes.h"
#include "core/stopwatch.h"
#include "core/text.h"
#include "polygons/brep/mass.h"
#include "polygons/brep/queries.h"
#include "polygons/brep/whole_references.h"
#include "polygons/mesh/simplify.h"
#include "polygons/unfold/skin.h"
#include "polygons/unfold/unfold.h"

namespace octavo {
namespace {

constexpr std::size_t default_scan_faces = 500;

enum class Reset { edges, places, faces, all };
constexpr Names<Reset, 4> reset_names{{{"edges", Reset::edges},
                                       {"places", Reset::places},
                                       {"faces", Reset::faces},
                                       {"all", Reset::all}}};

Body simplified_body(const Call& call, std::size_t faces) {
  const Object& source = call.operands[0].object;
  if (const auto* voxels = voxels_in(source)) {
    if (voxels->octree->empty())
      throw Error("the selection is empty, so it has no faces to unfold");
    const Mesh mesh = coarse_surface_of(*voxels, faces, call.job);
    return body_of(as_solid(mesh), 0, call.label);
  }
  MixedMesh shape = mesh_of(*call.body().body);
  const bool solid = shape.solid_triangles == shape.mesh.triangles.size();
  shape = as_solid(simplified(std::move(shape.mesh), faces, call.job));
  if (!solid) shape.solid_triangles = 0;
  return body_of(shape, 0, call.label);
}

/// The operand's body, and its choices if it is a pattern.
PatternObject starting_point(const Call& call) {
  const Object& source = call.operands[0].object;
  const std::optional<double> faces = call.find<double>("faces");
  if (faces && *faces < 4) throw UsageError("faces=: a closed surface needs 4 or more");
  if (const auto* pattern = std::get_if<PatternObject>(&source)) {
    if (!faces) return *pattern;
    throw Error("'{}' is a pattern already; give faces= when unfolding its body",
                call.operands[0].name);
  }
  const bool as_it_is =
      voxels_in(source) == nullptr && (!faces || call.body().body->face_count() <= *faces);
  return {as_it_is ? call.body().body
                   : body_object(simplified_body(call, faces.value_or(default_scan_faces))).body,
          std::make_shared<const UnfoldOptions>()};
}

template <class Kind>
std::vector<Kind> listed_parts(const Call& call, const Body& body, std::string_view key) {
  std::vector<Kind> parts;
  const std::optional<std::string> list = call.find<std::string>(key);
  if (!list) return parts;
  for (const std::string_view reference : split(*list, ';')) {
    std::ranges::copy(resolve_whole<Kind>(body, reference), std::back_inserter(parts));
  }
  return parts;
}

/// A name that ends in * stands for all that begin so.
std::vector<FaceId> matching_faces(const Body& body, std::string_view list) {
  std::vector<FaceId> faces;
  for (const std::string_view reference : split(list, ';')) {
    if (!reference.ends_with('*')) {
      std::ranges::copy(resolve_whole<FaceId>(body, reference), std::back_inserter(faces));
      continue;
    }
    const std::size_t before = faces.size();
    const std::string_view start = reference.substr(0, reference.size() - 1);
    for (const FaceId face : body.faces()) {
      if (body.label(face).name.text().starts_with(start)) faces.push_back(face);
    }
    if (faces.size() == before) throw Error("no face's name begins with '{}'", printable(start));
  }
  return faces;
}

/// With a warning if it is far less than one side of a sheet would be.
std::vector<FaceId> skin_from_largest(const Body& body, std::span<const FaceId> faces, Job& job) {
  constexpr double least_share = 0.35;
  const auto area = [&](FaceId face) { return area_of(body, face); };
  std::vector<FaceId> skin = skin_through(body, std::ranges::max(faces, {}, area));
  double covered = 0;
  for (const FaceId face : skin) covered += area(face);
  const double share = covered / mass_properties(body).area;
  if (share < (is_sheet(body, skin[0]) ? 2 : 1) * least_share) {
    job.warn(
        fmt::format("the skin has only {} of {} faces, and {:.0f}% of the area: the body is not "
                    "one sheet of even thickness; name the faces with only=",
                    skin.size(), body.face_count(), 100 * share));
  }
  return skin;
}

void read_faces(const Call& call, const Body& body, UnfoldOptions& options) {
  std::vector<FaceId>& faces = options.faces;
  if (const auto only = call.find<std::string>("only")) faces = matching_faces(body, *only);
  if (const auto skin = call.find<std::string>("skin"))
    faces = skin_from_largest(body, matching_faces(body, *skin), call.job);
  if (const auto without = call.find<std::string>("without")) {
    if (faces.empty()) faces = matching_faces(body, "*");
    std::vector<FaceId> unwanted = matching_faces(body, *without);
    std::ranges::sort(unwanted);
    std::erase_if(faces, [&](FaceId face) { return std::ranges::binary_search(unwanted, face); });
    if (faces.empty()) throw Error("that leaves no faces to unfold");
  }
  if (!faces.empty() && std::ranges::count(faces, options.first) == 0) options.first = {};
}

void read_choices(const Call& call, const Body& body, UnfoldOptions& options) {
  const std::optional<Reset> reset = call.choice("reset", reset_names);
  if (reset == Reset::all) options = {};
  if (reset == Reset::places) options.places.clear();
  if (reset == Reset::faces) options.faces.clear();
  if (reset == Reset::edges) options.cut = options.joined = {};
  read_faces(call, body, options);
  if (const auto first = call.find<std::string>("first"))
    options.first = resolve<FaceId>(body, *first);
  for (const std::string_view key : {"join", "cut"}) {
    for (const EdgeId edge : listed_parts<EdgeId>(call, body, key)) {
      // The edges between two faces lie on one line, and fold together.
      const std::vector<FaceId> faces = adjacent<FaceId>(body, edge);
      const auto is_in_line = [&](EdgeId other) { return adjacent<FaceId>(body, other) == faces; };
      std::erase_if(options.cut, is_in_line);
      std::erase_if(options.joined, is_in_line);
      (key == "cut" ? options.cut : options.joined).push_back(edge);
    }
  }
}

/// A skin of a solid is metal as thick as that is, with its sharp bends as they are modelled.
void find_metal(const Call& call, const Body& body, UnfoldOptions& options) {
  if (!call.values.contains("skin") || options.metal || call.values.contains("thickness") ||
      call.values.contains("tabs"))
    return;
  const auto area = [&](FaceId face) { return area_of(body, face); };
  const double depth = depth_behind(body, std::ranges::max(options.faces, {}, area));
  double covered = 0;
  for (const FaceId face : options.faces) covered += area(face);
  if (depth < std::sqrt(covered) / 10)
    options.metal = {
        *parse_number(spelled(depth * call.find<double>("scale").value_or(options.scale), 7)), 0};
}

void read_metal(const Call& call, std::optional<SheetMetal>& metal) {
  if (const auto thickness = call.find<double>("thickness")) {
    if (!metal) metal = SheetMetal{.bend_radius = *thickness};
    metal->thickness = *thickness;
    if (*thickness == 0) metal.reset();
  }
  for (const std::string_view key : {"radius", "k", "dimensions"}) {
    if (!metal && call.values.contains(key))
      throw UsageError("{}= is for metal; give a thickness", key);
  }
  if (!metal) return;
  metal->bend_radius = call.find<double>("radius").value_or(metal->bend_radius);
  metal->k_factor = call.find<double>("k").value_or(metal->k_factor);
  metal->dimensions = call.choice("dimensions", dimension_names).value_or(metal->dimensions);
}

void read_settings(const Call& call, UnfoldOptions& options) {
  const auto read = [&]<class T>(std::string_view key, T& setting) {
    setting = call.find<T>(key).value_or(setting);
  };
  read("plain", options.plain);
  read("strips", options.strips);
  read("scale", options.scale);
  read("tabs", options.tab_height);
  read("labels", options.labels);
  read("margin", options.margin);
  read("gap", options.gap);
  read_metal(call, options.metal);
  if (const auto sheet = call.find<std::string>("sheet")) options.sheet = parse_sheet_size(*sheet);
  if (const auto tile = call.find<std::string>("tile")) options.tile = parse_sheet_size(*tile);
}

Object unfolded(PatternObject object, UnfoldOptions options, Job& job) {
  const Stopwatch watch;
  object.pattern = std::make_shared<const FlatPattern>(unfold(*object.body, options, job));
  object.options = std::make_shared<const UnfoldOptions>(std::move(options));
  object.unfold_ms = watch.elapsed_ms();
  return object;
}

Object run_unfold(const Call& call) {
  const PatternObject start = starting_point(call);
  UnfoldOptions options = *start.options;
  read_choices(call, *start.body, options);
  find_metal(call, *start.body, options);
  read_settings(call, options);
  return unfolded(start, std::move(options), call.job);
}

Object run_arrange(const Call& call) {
  const auto* start = std::get_if<PatternObject>(&call.operands[0].object);
  if (start == nullptr)
    throw Error("'{}' is not a pattern; unfold it first", call.operands[0].name);
  UnfoldOptions options = *start->options;
  const PiecePlace place{resolve<FaceId>(*start->body, call.get<std::string>("face")),
                         call.vector("at"), call.find<double>("angle").value_or(0)};
  if (!options.faces.empty() && std::ranges::count(options.faces, place.face) == 0) {
    throw Error("the face {} is not in the pattern", reference_to(*start->body, place.face));
  }
  std::erase_if(options.places, [&](const PiecePlace& old) { return old.face == place.face; });
  options.places.push_back(place);
  return unfolded(*start, std::move(options), call.job);
}

}  // namespace

std::vector<Command> unfold_commands() {
  using enum ValueType;
  using enum Need;
  return {
      {"unfold",
       Operands::one,
       "The flat pattern of a body, or of the surface of voxels. Given a pattern, it changes only "
       "what is named.",
       {{"faces", whole, optional, "simplify to this many first; for voxels, by default 500"},
        {"only", faces, optional, "unfold just these faces; NAME* is all that begin so"},
        {"skin", faces, optional, "just the side of a sheet on which the largest of these lies"},
        {"without", faces, optional, "leave these faces out"},
        {"first", faces, optional, "the face to begin with"},
        {"cut", edges, optional, "edges that must be seams"},
        {"join", edges, optional, "edges to fold before any others"},
        {"strips", flag, optional, "keep curved surfaces whole, though the seam is longer"},
        {"plain", flag, optional, "the shortest seam, even if faces overlap"},
        {"scale", number, optional, "of the pattern to the body"},
        {"tabs", distance, optional, "the height of glue tabs; by default 0, for none"},
        {"labels", flag, optional, "edge numbers and fold angles; by default yes"},
        {"thickness", distance, optional,
         "of sheet metal; by default that behind the skin, or else 0, for paper"},
        {"radius", distance, optional, "inside each bend; by default the thickness"},
        {"k", share, optional, "the K-factor; by default 0.44"},
        {"dimensions", choice, optional,
         "which surface of the metal the body is; by default outside", choices_of(dimension_names)},
        {"sheet", name, optional, "A0 to A5, letter, legal, tabloid, WxH in mm, or none"},
        {"tile",
         name,
         optional,
         "spread a PDF over pages of such a size, with marks to join them",
         {},
         "",
         2},
        {"margin", distance, optional, "round each sheet; by default 10"},
        {"gap", length, optional, "between pieces; by default 2"},
        {"reset", choice, optional, "forget earlier choices", choices_of(reset_names)}},
       run_unfold},
      {"arrange",
       Operands::one,
       "A pattern with one piece put in a chosen place. Pieces that it lands on move away.",
       {{"face", faces, required, "a face of the piece"},
        {"at", offset, required, "where that face's first corner goes"},
        {"angle", degrees, optional, "the direction of its first side; by default 0"}},
       run_arrange},
  };
}

}  // namespace octavo
