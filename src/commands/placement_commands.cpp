// Commands that move and copy objects.
#include "bridge/body_mesh.h"
#include "commands/counterpart.h"
#include "commands/drawing_object.h"
#include "commands/free_form_object.h"
#include "commands/motion_commands.h"
#include "commands/voxel_tools.h"
#include "core/assembly.h"
#include "polygons/modeling/placement.h"
#include "scene/overview.h"
#include "voxels/octree/label_tools.h"
#include "voxels/octree/resample.h"
#include "voxels/segment/registration.h"
#include "voxels/transform/motion.h"

namespace octavo {
namespace {

/// How voxels follow a motion.
enum class Way {
  move_grid,
  move_grid_and_scan,
  resample,
  resample_smoothly,
};

VoxelObject moved_voxels(VoxelObject voxels, const glm::dmat4& motion, Way way, Job& job) {
  if (way != Way::move_grid_and_scan) voxels = at_full_resolution(voxels, job);
  const Octree& old = *voxels.octree;
  if (way == Way::resample_smoothly) {
    const Grid grid =
        grid_of_box(old.grid(), covered_box(old, motion, old.grid()).widened(glm::ivec3(1)));
    return regridded(voxels, motion, grid, job);
  }
  Octree octree = way == Way::resample ? resampled(old, motion, job) : placed(old, motion);
  if (voxels.labels && way == Way::resample) {
    voxels.labels = std::make_shared<const Labels>(
        resampled(*voxels.labels, old.grid(), motion, octree.grid(), job));
  }
  for (HalfSpace& half : voxels.cuts) half = moved(half, motion);
  voxels.scan = voxels.scan && way == Way::move_grid_and_scan
                    ? std::make_shared<const Volume>(voxels.scan->placed(motion))
                    : nullptr;
  voxels.octree = std::make_shared<const Octree>(std::move(octree));
  return voxels;
}

/// A body that gets a new name lives beside the old one, so its faces get new names too.
Body under_new_name(Body body, const Call& call) {
  if (call.name == call.operands[0].name) return body;
  return renamed(std::move(body), call.operands[0].name, call.label);
}

Object moved_shape(const Call& call, const glm::dmat4& motion, Way way) {
  if (std::optional<Object> drawing = moved_drawing(call, motion)) return *drawing;
  if (is_body_or_drawing(call.operands[0].object)) {
    BodyObject made = call.changed_body(under_new_name(moved(*call.body().body, motion), call));
    if (call.body().assembly) {
      Assembly assembly = *call.body().assembly;
      for (AssemblyPart& part : assembly.parts) part.placement = motion * part.placement;
      made.assembly = std::make_shared<const Assembly>(std::move(assembly));
    }
    if (!call.body().forms) return made;
    return with_forms(std::move(made), moved(*call.body().forms, motion));
  }
  if (motion == glm::dmat4(1)) return call.each_layer_in_kind(std::identity());
  const auto move = [&](const VoxelObject& voxels) {
    return moved_voxels(voxels, motion, way, call.job);
  };
  const bool keeps_kind = way == Way::move_grid_and_scan && glm::determinant(motion) > 0;
  return keeps_kind ? call.each_layer_in_kind(move) : call.each_layer(move);
}

Object moved_operand(const Call& call, const glm::dmat4& motion, Way way) {
  Object made = moved_shape(call, motion, way);
  if (motion == glm::dmat4(1)) return made;
  const auto& [name, original] = call.operands[0];
  const std::shared_ptr<const Movement> shared = movement_of(original);
  change_movement(made, [&, &name = name, &original = original](const Movement& own) {
    const Movement& before = shared && !std::holds_alternative<Layers>(original) ? *shared : own;
    if (before.crowd)
      throw Error("'{}' is scattered; place it first, and scatter it afterwards", name);
    return before.moved(motion);
  });
  return made;
}

glm::dvec3 pivot_of(const Call& call) {
  return call.find<glm::dvec3>("about").value_or(glm::dvec3(0));
}

Object run_move(const Call& call) {
  return moved_operand(call, translation(call.vector("by")), Way::move_grid);
}

Object run_scale(const Call& call) {
  return moved_operand(call, scaling(call.vector("by"), pivot_of(call)), Way::move_grid);
}

Object run_rotate(const Call& call) {
  const glm::dmat4 turn = rotation(call.vector("axis"), call.get<double>("angle"), pivot_of(call));
  return moved_operand(call, turn, call.flag("smooth") ? Way::resample_smoothly : Way::resample);
}

Object run_mirror(const Call& call) {
  const glm::dvec3 through = call.vector_or("through", glm::dvec3(0));
  return moved_operand(call, reflection(call.vector("normal"), through), Way::move_grid_and_scan);
}

Mesh skin_of(const Call& call, std::size_t operand) {
  const auto& [name, object] = call.operands[operand];
  Mesh mesh = is_body_or_drawing(object) ? mesh_of(*call.body(operand).body).mesh
                                         : surface_of(call.voxels(operand), {}, call.job);
  if (!(measure(mesh).area > 0))
    throw Error("'{}' has no surface to fit; choose another object", name);
  call.job.begin("Fitting the surfaces");
  return mesh;
}

Object run_symmetric(const Call& call) {
  const HalfSpace plane = plane_of_symmetry(skin_of(call, 0));
  return moved_operand(call, reflection(plane.normal, plane.offset * plane.normal),
                       Way::move_grid_and_scan);
}

Object run_align(const Call& call) {
  const bool has_points = call.values.contains("from");
  const bool by_surface = call.find<bool>("surface").value_or(true);
  if (has_points != call.values.contains("to"))
    throw UsageError("give both {}= and {}=, or neither", "from", "to");
  if (!has_points && !by_surface) throw UsageError("surface=no needs from= and to=");
  glm::dmat4 motion = has_points ? fit_points(call.get<std::vector<glm::dvec3>>("from"),
                                              call.get<std::vector<glm::dvec3>>("to"))
                                 : glm::dmat4(1);
  if (by_surface) {
    const Mesh moving = skin_of(call, 0);
    const SurfaceFit fit = fit_surfaces(moving, skin_of(call, 1), motion);
    const MeshMeasures box = measure(moving);
    if (fit.distance > 0.02 * glm::distance(box.least, box.greatest)) {
      call.job.warn(
          fmt::format("the surfaces still lie about {:.3g} mm apart; if they should meet, give "
                      "pairs of points first",
                      fit.distance));
    }
    motion = fit.motion;
  }
  return moved_operand(call, motion, Way::move_grid_and_scan);
}

Object run_pose(const Call& call) {
  if (call.values.contains("axis") != call.values.contains("angle"))
    throw UsageError("give both {}= and {}=, or neither", "axis", "angle");
  const Key key{call.find<double>("time").value_or(0), call.vector_or("axis", {0, 0, 1}),
                call.find<double>("angle").value_or(0), pivot_of(call),
                call.vector_or("by", glm::dvec3(0))};
  if (call.values.contains("time")) return with_key(call, key);
  return moved_operand(call, key.pose(), Way::move_grid_and_scan);
}

Object run_copy(const Call& call) {
  const Object& original = call.operands[0].object;
  if (!has_shape(original) && !call.values.contains("by")) return original;
  return moved_operand(call, translation(call.vector_or("by", glm::dvec3(0))), Way::move_grid);
}

Object patterned_operand(const Call& call, std::span<const glm::dmat4> places) {
  BodyObject made = call.changed_body(
      patterned(*call.body().body, places, call.operands[0].name, call.label, call.job));
  if (!call.body().forms) return made;
  FreeForms copies;
  for (const glm::dmat4& place : places.first(std::min(places.size(), max_free_forms)))
    copies.add(moved(*call.body().forms, place));
  return with_forms(std::move(made), std::move(copies));
}

Object run_array(const Call& call) {
  return patterned_operand(call, linear_pattern(call.vector("by"), call.whole_or("count", 1)));
}

Object run_polar(const Call& call) {
  return patterned_operand(
      call, circular_pattern(call.vector("axis"), pivot_of(call),
                             call.find<double>("angle").value_or(360), call.whole_or("count", 1)));
}

std::array<Parameter, 2> axis_parameters() {
  return {
      {{"axis", ValueType::direction, Need::required, "the axis", {}, "0,0,1"},
       {"about", ValueType::point, Need::optional, "the point that stays, by default the origin"}}};
}

}  // namespace

std::vector<Command> fitting_commands() {
  using enum ValueType;
  using enum Need;
  return {
      {"symmetric",
       Operands::one,
       "A's image in its own plane of symmetry.",
       {},
       run_symmetric,
       Shelf::none,
       {.keeps_operands = true, .makes_another = true, .since = 2}},
      {"align",
       Operands::two,
       "A posed to lie on B: by pairs of points if there are any, and then by their surfaces.",
       {{"from", points, optional, "three or more points of A"},
        {"to", points, optional, "their partners on B"},
        {"surface", flag, optional, "no to go by the points alone"}},
       run_align,
       Shelf::none,
       {.keeps_operands = true, .since = 2}},
  };
}

std::vector<Command> placement_commands() {
  using enum ValueType;
  using enum Need;
  const auto [axis, about] = axis_parameters();
  return {
      {"move",
       Operands::one,
       "A shifted. Voxels stay as they are, and their grid moves.",
       {{"by", point, required, "the shift", {}, "10,0,0"}},
       run_move,
       Shelf::place,
       {.keeps_operands = true}},
      {"scale",
       Operands::one,
       "A stretched. Voxels stay as they are, and their grid stretches.",
       {{"by", factors, required, "one factor or three, negative to mirror", {}, "2"}, about},
       run_scale,
       Shelf::place,
       {.keeps_operands = true}},
      {"rotate",
       Operands::one,
       "A turned. Voxels are resampled into a new octree.",
       {axis,
        {"angle", degrees, required, "right-handed", {}, "90"},
        about,
        {"smooth",
         flag,
         optional,
         "for voxels: follow their smooth surface, and take the scan along",
         {},
         "",
         2}},
       run_rotate,
       Shelf::place,
       {.keeps_operands = true}},
      {"pose",
       Operands::one,
       "A turned and then shifted, with no resampling. Voxels take their scan along.",
       {{"axis", direction, optional, "the axis", {}, "0,0,1"},
        {"angle", degrees, optional, "right-handed", {}, "90"},
        about,
        {"by", point, optional, "the shift", {}, "10,0,0"},
        {"time", number, optional, "in seconds, to make it a key: each is from A at rest"}},
       run_pose,
       Shelf::none,
       {.keeps_operands = true, .since = 2, .takes_overview = true}},
      {"mirror",
       Operands::one,
       "A's image in a plane. Voxels take their scan along.",
       {{"normal", direction, required, "the plane's", {}, "1,0,0"},
        {"through", point, optional, "a point of the plane, by default the origin"}},
       run_mirror,
       Shelf::place,
       {.keeps_operands = true, .makes_another = true, .takes_overview = true}},
      {"copy",
       Operands::one,
       "A under another name.",
       {{"by", point, optional, "a shift", {}, "50,0,0"}},
       run_copy,
       Shelf::place,
       {.keeps_operands = true, .makes_another = true, .takes_overview = true}},
  };
}

std::vector<Command> repeating_commands() {
  using enum ValueType;
  using enum Need;
  const auto [axis, about] = axis_parameters();
  const Parameter count{"count", whole, required, "with the original", {}, "4"};
  return {
      {"array",
       Operands::one,
       "Copies of a body in a row, united.",
       {{"by", point, required, "from one to the next", {}, "50,0,0"}, count},
       run_array,
       Shelf::place},
      {"polar",
       Operands::one,
       "Copies of a body round an axis, united.",
       {axis,
        count,
        {"angle", degrees, optional, "to the last; by default they fill a turn", {}, "180"},
        about},
       run_polar,
       Shelf::place},
  };
}

}  // namespace octavo
