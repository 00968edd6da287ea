// Commands that round a body's edges, or edit its faces.
#include "commands/free_form_object.h"
#include "commands/voxel_tools.h"
#include "polygons/modeling/fill.h"
#include "polygons/modeling/local/follow_surfaces.h"
#include "polygons/modeling/local/walls.h"
#include "polygons/modeling/rounding/rounding.h"
#include "polygons/modeling/true_walls.h"

namespace octavo {
namespace {

constexpr int default_fillet_segments = 8;

constexpr Names<WallSide, 3> wall_sides{
    {{"front", WallSide::front}, {"back", WallSide::back}, {"both", WallSide::both}}};

const Body& operand_of(const Call& call) {
  return *call.body().body;
}

std::vector<FaceId> faces_of(const Call& call) {
  return call.picked<FaceId>("faces");
}

Object run_round(const Call& call) {
  const auto radius = call.get<double>("radius");
  const int segments = call.whole_or(
      "segments", call.chord ? fillet_segments(radius, *call.chord) : default_fillet_segments);
  const BodyObject made = call.changed_body(
      rounded(operand_of(call), call.parts(), radius, segments, call.label, call.job));
  FreeForms forms = forms_of({&made, 1});
  forms.add({.arcs = arcs_among(*made.body, radius, segments)});
  return with_forms(made, std::move(forms));
}

Object run_chamfer(const Call& call) {
  return call.changed_body(chamfered(operand_of(call), call.parts(), call.get<double>("distance"),
                                     call.label, call.job));
}

/// For an edit that may have moved the facets of curved faces.
BodyObject reshaped(const Call& call, Body edited) {
  return call.changed_body(with_surfaces_followed(std::move(edited), operand_of(call)));
}

Object run_shift(const Call& call) {
  return reshaped(call, with_faces_shifted(operand_of(call), faces_of(call), call.vector("by")));
}

Object run_push(const Call& call) {
  return reshaped(
      call, with_faces_offset(operand_of(call), faces_of(call), call.get<double>("by"), call.job));
}

Object run_tilt(const Call& call) {
  const Draft draft{call.vector_or("normal", {0, 0, 1}), call.find<glm::dvec3>("through"),
                    call.get<double>("angle")};
  return reshaped(call, with_faces_tilted(operand_of(call), faces_of(call), draft));
}

Object run_erase(const Call& call) {
  const Body& body = operand_of(call);
  const std::vector<FaceId> faces = faces_of(call);
  const bool is_solid = body.is_filled({faces[0], true}) != body.is_filled({faces[0], false});
  return reshaped(call, call.find<bool>("heal").value_or(is_solid) ? with_faces_healed(body, faces)
                                                                   : without_faces(body, faces));
}

Object run_thicken(const Call& call) {
  const WallSide side = call.choice("side", wall_sides).value_or(WallSide::front);
  return reshaped(call, thickened(operand_of(call), call.get<double>("by"), side, call.label));
}

Object run_hollow(const Call& call) {
  if (!voxel_layers(call.operands[0].object).empty()) return hollow_voxels(call);
  return reshaped(call, hollowed(operand_of(call), call.get<double>("wall"), faces_of(call),
                                 call.label, call.job));
}

Object run_fill(const Call& call) {
  return call.changed_body(filled(operand_of(call), call.label));
}

std::vector<Command> blend_commands() {
  using enum ValueType;
  using enum Need;
  return {
      {"round", Operands::one,
       "A with fillets on the named edges and corners, or on all that turn by over 30 degrees.",
       with_parts({{"radius", length, required, "of the fillets", {}, "2"},
                   {"segments",
                    whole,
                    optional,
                    "across each; by default 8, or to the tolerance",
                    {},
                    "8"}}),
       run_round, Shelf::blend},
      {"chamfer", Operands::one, "The same with flat bevels.",
       with_parts({{"distance", length, required, "from the edge, on both faces", {}, "1"}}),
       run_chamfer, Shelf::blend},
  };
}

}  // namespace

std::vector<Command> edit_commands() {
  using enum ValueType;
  using enum Need;
  const Parameter picks{"faces", faces, required, "of A; a facet stands for its curved surface"};
  std::vector<Command> all = blend_commands();
  all.insert(
      all.end(),
      {{"shift",
        Operands::one,
        "A with faces moved. Their neighbours grow or shrink to meet them.",
        {picks, {"by", point, required, "the way and the length", {}, "0,0,5"}},
        run_shift,
        Shelf::local},
       {"push",
        Operands::one,
        "A with faces offset along their own normals.",
        {picks, {"by", distance, required, "outward, or inward if negative", {}, "2"}},
        run_push,
        Shelf::local},
       {"tilt",
        Operands::one,
        "A with faces given a draft: each turns about its line in a neutral plane.",
        {picks,
         {"angle", degrees, required, "to face further along the normal", {}, "5"},
         {"normal", direction, optional, "the plane's, by default +z", {}, "0,0,1"},
         {"through", point, optional, "a point of it, by default the faces' lowest"}},
        run_tilt,
        Shelf::local},
       {"erase",
        Operands::one,
        "A without some faces, such as those of a hole, a boss or a fillet.",
        {picks, {"heal", flag, optional, "close the gap; by default yes for a solid", {}, "no"}},
        run_erase,
        Shelf::local},
       {"hollow",
        Operands::one,
        "A solid or voxels with only a wall left. A solid is open at the named faces.",
        {{"wall", length, required, "its thickness", {}, "2"}, {"faces", faces, optional, "of A"}},
        run_hollow,
        Shelf::local,
        {.voxels_since = 2}},
       {"thicken",
        Operands::one,
        "A sheet as a solid wall.",
        {{"by", length, required, "its thickness", {}, "2"},
         {"side", choice, optional, "of the sheet, by default the front", choices_of(wall_sides)}},
        run_thicken,
        Shelf::local},
       {"fill",
        Operands::one,
        "The flat sheet that closed wires enclose.",
        {},
        run_fill,
        Shelf::sweep}});
  return all;
}

}  // namespace octavo
