// Commands that make and change drawings.

#include "bridge/drawing_body.h"
#include "commands/drawing_object.h"
#include "core/text.h"
#include "core/values.h"
#include "formats/drawings/gcode.h"
#include "polygons/planar/extract.h"
#include "polygons/planar/offset.h"
#include "polygons/planar/overlay.h"
#include "polygons/planar/parts.h"
#include "polygons/unfold/pattern.h"

namespace octavo {

namespace {

using planar::Drawing;

std::shared_ptr<const Drawing> operand(const Call& call) {
  return drawing_from(call.operands[0], call.job);
}

Drawing outlines_of(const FlatPattern& pattern, Job& job) {
  planar::Overlay overlay;
  for (const FlatPiece& piece : pattern.pieces) {
    for (const std::vector<planar::Point>& outline : piece.outlines)
      overlay.add(planar::polygon(outline), {1, planar::Keep::inside_material});
  }
  return overlay.fill(planar::default_tolerance, job);
}

Object run_drawing(const Call& call) {
  return drawing_object(*operand(call), call.label);
}

Object run_close(const Call& call) {
  return drawing_object(with_gaps_closed(*operand(call), call.get<double>("gaps"), call.job),
                        call.label);
}

Object run_offset(const Call& call) {
  const auto which = call.choice("of", planar::offset_names).value_or(planar::OffsetOf::parts);
  return drawing_object(offset(*operand(call), which, call.get<double>("by"), call.job),
                        call.label);
}

Object run_explode(const Call& call) {
  auto drawing = operand(call);
  if (call.find<bool>("holes").value_or(false))
    drawing = std::make_shared<const Drawing>(drawing_of(drawing->faces, *drawing, call.job));
  const double spacing = call.find<double>("spacing").value_or(usual_spacing(drawing->parts()));
  return drawing_object(explode(*drawing, spacing, call.job), call.label);
}

Object run_xor(const Call& call) {
  if (std::optional<Object> drawing = combined_drawings(call)) return *drawing;
  throw Error("xor takes only drawings; make one of a flat body with the command drawing");
}

Object run_toolpath(const Call& call) {
  const planar::Cutting usual;
  const planar::Cutting cutting{call.find<double>("kerf").value_or(usual.kerf),
                                call.find<double>("lead").value_or(usual.lead)};
  if (cutting.kerf < 0 || cutting.lead < 0)
    throw UsageError("kerf= and lead= must not be negative");
  auto passes = std::make_shared<const std::vector<planar::Pass>>(
      tool_path(*operand(call), cutting, call.job));
  DrawingObject made = drawing_object(drawing_of_passes(*passes), call.label);
  made.passes = std::move(passes);
  return made;
}

Object run_parts(const Call& call) {
  const auto drawing = operand(call);
  if (drawing->faces.empty()) throw Error("the drawing has no closed loop; close its gaps first");
  const auto numbers = call.get<std::string>("numbers");
  std::vector<planar::Face> faces;
  for (const std::string_view number : split(numbers, ','))
    faces.push_back(drawing->faces[parse_whole_number(number, 1, drawing->faces.size()) - 1]);
  return drawing_object(drawing_of(faces, *drawing, call.job), call.label);
}

Object run_faces(const Call& call) {
  return body_object(sheet_of(*operand(call),
                              chords_within(*operand(call), call.find<double>("deviation")),
                              call.label, call.job));
}

}  // namespace

std::shared_ptr<const Drawing> drawing_from(const NamedObject& named, Job& job) {
  if (const auto* held = std::get_if<DrawingObject>(&named.object)) return held->drawing;
  if (const auto* held = std::get_if<BodyObject>(&named.object))
    return std::make_shared<const Drawing>(drawing_of(*held->body, job));
  if (const auto* held = std::get_if<PatternObject>(&named.object))
    return std::make_shared<const Drawing>(outlines_of(*held->pattern, job));
  throw Error("'{}' is of the kind '{}'; name a drawing, a flat body or a flat pattern", named.name,
              kind_of(named.object));
}

std::optional<Object> moved_drawing(const Call& call, const glm::dmat4& motion) {
  const auto* held = std::get_if<DrawingObject>(&call.operands[0].object);
  const planar::Point x_axis(motion[0]);
  const planar::Point y_axis(motion[1]);
  const planar::Similarity flat{x_axis, motion[3], planar::cross(x_axis, y_axis) < 0};
  const double misfit = glm::distance(flat({0, 1}) - flat.shift, y_axis) + std::abs(motion[0].z) +
                        std::abs(motion[1].z) + std::abs(motion[3].z);
  if (held == nullptr || misfit > 1e-9 * glm::length(x_axis)) return std::nullopt;
  return drawing_object(moved(*held->drawing, flat), call.label);
}

std::optional<Object> combined_drawings(const Call& call) {
  const auto is_drawing = [](const NamedObject& named) {
    return std::holds_alternative<DrawingObject>(named.object);
  };
  const auto* rule =
      std::ranges::find(planar::combination_names, call.command, &Named<planar::Combination>::name);
  if (rule == planar::combination_names.end() || !call.values.empty() ||
      !std::ranges::all_of(call.operands, is_drawing))
    return std::nullopt;
  Drawing result = *operand(call);
  for (const NamedObject& other : std::span(call.operands).subspan(1))
    result = combine(rule->value, result, *drawing_from(other, call.job), call.job);
  return drawing_object(std::move(result), call.label);
}

std::vector<Command> drawing_commands() {
  using enum ValueType;
  using enum Need;
  return {
      {"drawing",
       Operands::one,
       "The drawing of a flat body, such as a section, or of a flat pattern.",
       {},
       run_drawing,
       Shelf::counterpart,
       {.makes_another = true}},
      {"close",
       Operands::one,
       "A drawing with its narrow gaps bridged by lines.",
       {{"gaps", length, required, "the widest to bridge", {}, "0.1"}},
       run_close},
      {"offset",
       Operands::one,
       "A drawing's parts or holes grown or shrunk, with true arcs.",
       {{"by", distance, required, "outward, or inward if negative", {}, "-0.1"},
        {"of", choice, optional, "by default parts; punches are the holes alone",
         choices_of(planar::offset_names)}},
       run_offset},
      {"explode",
       Operands::one,
       "A drawing's parts laid out apart.",
       {{"spacing", length, optional, "between them, by default to suit their size", {}, "5"},
        {"holes",
         flag,
         optional,
         "take the holes for parts too, as the inserts of a die are",
         {},
         "yes",
         2}},
       run_explode},
      {"xor",
       Operands::several,
       "What is in an odd number of the drawings.",
       {},
       run_xor,
       Shelf::none,
       {.since = 2}},
      {"toolpath",
       Operands::one,
       "The paths along which a beam or wire cuts a drawing's parts, holes first.",
       {{"kerf", distance, optional, "the width of the cut, by default 0.2", {}, "0.2"},
        {"lead", distance, optional, "how far from the path to start, by default 2", {}, "2"}},
       run_toolpath,
       Shelf::none,
       {.keeps_operands = true, .makes_another = true, .since = 2}},
      {"parts",
       Operands::one,
       "Some of a drawing's parts or holes, as parts.",
       {{"numbers", name, required, "with commas between them", {}, "1"}},
       run_parts},
      {"faces",
       Operands::one,
       "A drawing's parts as a flat body. Commands that take a body do this for themselves.",
       {{"deviation", length, optional,
         "of chords from arcs, by default 1/10,000 of the diagonal"}},
       run_faces},
  };
}

}  // namespace octavo
