// Commands that combine objects, or cut a body with a plane.
#include "commands/command.h"
#include "commands/counterpart.h"
#include "commands/drawing_object.h"
#include "commands/free_form_object.h"
#include "commands/set_operations.h"
#include "commands/voxel_tools.h"
#include "core/stopwatch.h"
#include "core/text.h"
#include "polygons/brep/mass.h"
#include "polygons/modeling/boolean/cell_names.h"
#include "polygons/modeling/boolean/cutting.h"

namespace octavo {
namespace {

enum class Medium { polygons, voxels };

constexpr Names<Medium, 2> media{{{"polygons", Medium::polygons}, {"voxels", Medium::voxels}}};
constexpr Names<PlaneSide, 3> plane_sides{
    {{"both", PlaneSide::both}, {"front", PlaneSide::front}, {"back", PlaneSide::back}}};
constexpr Names<TrimSide, 2> trim_sides{
    {{"outside", TrimSide::outside}, {"inside", TrimSide::inside}}};

std::vector<Object> solids_of(const Call& call) {
  std::vector<Object> objects;
  for (const auto& [name, object] : call.operands) {
    if (!is_body_or_drawing(object) && voxels_in(object) == nullptr) {
      throw Error("{} takes bodies or voxels, but '{}' is of the kind '{}'", call.command, name,
                  kind_of(object));
    }
    objects.push_back(is_body_or_drawing(object) ? call.body(objects.size()) : object);
  }
  return objects;
}

std::vector<BodyObject> bodies_of(const Call& call) {
  std::vector<BodyObject> bodies(call.operands.size());
  for (std::size_t i = 0; i < bodies.size(); ++i) bodies[i] = call.body(i);
  return bodies;
}

template <class Work>
Object result_of(std::span<const BodyObject> bodies, Work work) {
  const Stopwatch watch;
  BodyObject made = body_object(work(operands_of(bodies)));
  made.appearance = bodies[0].appearance;
  made.build_ms = watch.elapsed_ms();
  made.uncrossed = true;
  return with_forms(std::move(made), forms_of(bodies));
}

void apply_picks(const Call& call, const MergedSet& set, Selection& selection) {
  const std::vector<std::string> names = cell_names(set);
  for (const std::string_view key : {"keep", "drop"}) {
    const std::optional<std::string> list = call.find<std::string>(key);
    if (!list) continue;
    for (const std::string_view name : split(*list, ';')) {
      const auto found = std::find(names.begin() + 1, names.end(), name);
      if (found == names.end()) {
        throw Error("{}=: these operands make no cell '{}'; pick it again", key, printable(name));
      }
      selection.kept[found - names.begin()] = key == "keep";
    }
  }
}

Object combine_bodies(const Call& call, BooleanOperation operation,
                      std::span<const BodyObject> bodies) {
  return result_of(bodies, [&](std::span<const Operand> operands) {
    const Contacts contacts =
        call.find<bool>("contacts").value_or(false) ? Contacts::keep : Contacts::drop;
    if (!call.values.contains("keep") && !call.values.contains("drop"))
      return combine(operation, operands, call.job, contacts);
    const MergedSet set = merged(operands, call.job);
    Selection selection = select(set, operation, contacts);
    apply_picks(call, set, selection);
    return body_of(set, selection, call.job);
  });
}

template <BooleanOperation Operation>
Object run_on_bodies(const Call& call) {
  return combine_bodies(call, Operation, bodies_of(call));
}

void refuse_keys(const Call& call, std::initializer_list<std::string_view> keys,
                 std::string_view why) {
  for (const std::string_view key : keys) {
    if (call.values.contains(key)) throw UsageError("{}= applies only to {}", key, why);
  }
}

template <BooleanOperation Operation>
Object run_set_operation(const Call& call) {
  if (std::optional<Object> drawing = combined_drawings(call)) return *drawing;
  const std::vector<Object> objects = solids_of(call);
  const bool all_bodies = std::ranges::all_of(
      objects, [](const Object& object) { return std::holds_alternative<BodyObject>(object); });
  const BooleanOperation operation =
      call.find<bool>("reverse").value_or(false) ? BooleanOperation::reverse_subtract : Operation;
  if (call.choice("as", media).value_or(all_bodies ? Medium::polygons : Medium::voxels) ==
      Medium::polygons) {
    refuse_keys(call, {"depth", "gap"}, "as=voxels");
    const int faces = call.whole_or("faces", default_surface_faces);
    if (faces < 4) throw UsageError("faces=: a closed surface needs 4 or more");
    return combine_bodies(call, operation, as_bodies(objects, faces, call.job));
  }
  refuse_keys(call, {"faces", "contacts", "keep", "drop"}, "as=polygons");
  if (!all_bodies) refuse_keys(call, {"depth"}, "bodies alone; voxels bring their own grid");
  const Stopwatch watch;
  const std::vector<VoxelObject> operands =
      as_voxels(objects, call.whole_or("depth", default_depth), call.job);
  const std::optional<double> gap = call.find<double>("gap");
  if (gap && call.flag("reverse")) throw UsageError("give either gap= or reverse=, not both");
  VoxelObject result = gap ? kept_clear(operands[0], std::span(operands).subspan(1), *gap, call.job)
                           : combined(operation, operands, call.job);
  result.build_ms = watch.elapsed_ms();
  return result;
}

CuttingPlane plane_of(const Call& call) {
  return {call.vector("normal"), call.vector_or("through", glm::dvec3(0)), call.label};
}

Object run_slice(const Call& call) {
  const PlaneSide side = call.choice("side", plane_sides).value_or(PlaneSide::both);
  return result_of(bodies_of(call), [&](std::span<const Operand> operands) {
    return sliced(operands[0], plane_of(call), side, call.job);
  });
}

Object run_section(const Call& call) {
  return result_of(bodies_of(call), [&](std::span<const Operand> operands) {
    return section_of(operands[0], plane_of(call), call.job);
  });
}

Object run_curves(const Call& call) {
  return result_of(bodies_of(call), [&](std::span<const Operand> operands) {
    return intersection_curves(operands, call.job);
  });
}

Object run_trim(const Call& call) {
  const TrimSide side = call.choice("side", trim_sides).value_or(TrimSide::outside);
  for (std::size_t i = 1; i < call.operands.size(); ++i) {
    if (mass_properties(*call.body(i).body).volume > 0) continue;
    call.job.warn(
        fmt::format("'{}' is no solid, so nothing lies inside it; to cut with a sheet, use split",
                    call.operands[i].name));
  }
  return result_of(bodies_of(call), [&](std::span<const Operand> operands) {
    return trimmed(operands, side, call.job);
  });
}

std::vector<Parameter> with_picks(std::vector<Parameter> parameters) {
  parameters.push_back(
      {"keep", ValueType::cells, Need::optional, "further cells, as picked in the window"});
  parameters.push_back({"drop", ValueType::cells, Need::optional, "cells to leave out"});
  return parameters;
}

std::vector<Parameter> with_media(std::vector<Parameter> parameters) {
  using enum ValueType;
  parameters.insert(
      parameters.end(),
      {{"as", choice, Need::optional, "by default voxels if any operand is", choices_of(media)},
       {"faces", whole, Need::optional, "of a voxel operand's surface, by default 50000"},
       {"depth", whole, Need::optional, "for bodies as voxels, by default 8"}});
  return with_picks(std::move(parameters));
}

std::vector<Command> cutting_commands() {
  using enum ValueType;
  using enum Need;
  const Parameter normal{"normal", direction, required, "points to the plane's front", {}, "0,0,1"};
  const Parameter through{"through", point, optional, "by default the origin", {}, "0,0,0"};
  return {
      {"slice",
       Operands::one,
       "A body parted by a plane, or what lies on one side of it.",
       {normal, through, {"side", choice, optional, "by default both", choices_of(plane_sides)}},
       run_slice,
       Shelf::edit},
      {"section",
       Operands::one,
       "What lies in a plane: a solid's cross-section is a sheet.",
       {normal, through},
       run_section,
       Shelf::edit},
      {"curves",
       Operands::several,
       "The wires along which the operands' surfaces meet.",
       {},
       run_curves,
       Shelf::edit},
      {"trim",
       Operands::several,
       "The surface of A that lies outside the other solids, or inside them.",
       {{"side", choice, optional, "by default outside", choices_of(trim_sides)}},
       run_trim,
       Shelf::edit},
      {"resolve",
       Operands::one,
       "A body whose shells no longer cross or overlap, and whose closed sheets are solids.",
       {},
       run_on_bodies<BooleanOperation::join>,
       Shelf::edit},
  };
}

}  // namespace

std::vector<Command> boolean_commands() {
  using enum BooleanOperation;
  const Parameter contacts{"contacts", ValueType::flag, Need::optional,
                           "keep the faces, edges and vertices in which solids only touch"};
  const Parameter reverse{"reverse", ValueType::flag, Need::optional,
                          "take A from the others instead"};
  const Parameter gap{"gap",
                      ValueType::length,
                      Need::optional,
                      "for voxels: leave this much room, on voxels small enough to hold it",
                      {},
                      "",
                      2};
  std::vector<Command> all{
      {"union", Operands::several, "What is in any operand.", with_media({}),
       run_set_operation<unite>},
      {"intersection", Operands::several, "What is in every operand.", with_media({contacts}),
       run_set_operation<intersect>},
      {"difference", Operands::several, "What is in A and in no other operand.",
       with_media({reverse, gap}), run_set_operation<subtract>},
      {"merge", Operands::several, "Every cell of the bodies, with the walls between them.",
       with_picks({}), run_on_bodies<merge>},
      {"split", Operands::several, "A, with the walls that the other bodies make in it.",
       with_picks({}), run_on_bodies<BooleanOperation::split>},
      {"join", Operands::several, "The union of bodies, and the space that their sheets enclose.",
       with_picks({}), run_on_bodies<join>, Shelf::edit},
  };
  std::ranges::move(cutting_commands(), std::back_inserter(all));
  return all;
}

}  // namespace octavo
