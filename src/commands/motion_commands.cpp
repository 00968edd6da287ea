// Commands that set objects in motion, and the clearance between them.
#include "commands/motion_commands.h"

#include "core/text.h"
#include "polygons/brep/mass.h"
#include "polygons/modeling/placement.h"
#include "scene/drawables.h"
#include "scene/overview.h"
#include "scene/playback.h"
#include "voxels/octree/measures.h"
#include "voxels/octree/resample.h"

namespace octavo {
namespace {

constexpr std::size_t max_keys = 2000;
constexpr std::size_t max_spins = 16;
/// Of two crowds, each copy's ball is held against each other's.
constexpr int max_clearance_pairs = 4'000'000;

/// The operand, which must have a shape. A drawing gives its sheet.
Object shape_of(const Call& call, std::size_t operand) {
  const Object& object = call.operands[operand].object;
  if (!voxel_layers(object).empty()) return object;
  return call.body(operand);
}

Object moving_operand(const Call& call, const std::function<void(Movement&)>& change) {
  Object object = shape_of(call, 0);
  change_movement(object, [&](Movement movement) {
    change(movement);
    return movement;
  });
  return object;
}

double speed_of(const Call& call, double otherwise) {
  const double speed = call.find<double>("speed").value_or(otherwise);
  if (std::abs(speed) > max_degrees_per_second)
    throw UsageError("speed=: give at most {} degrees a second",
                     with_commas(max_degrees_per_second));
  return speed;
}

Object run_spin(const Call& call) {
  const Spin spin{call.vector("axis"), call.vector_or("about", glm::dvec3(0)), speed_of(call, 0)};
  return moving_operand(call, [&](Movement& movement) {
    if (movement.spins.size() == max_spins)
      throw Error("an object may have {} spins; 'rest' takes them all away", max_spins);
    movement.spins.push_back(spin);
  });
}

Object run_carry(const Call& call) {
  const Movement::Carrier carrier{call.operands[1].name, movement_of(shape_of(call, 1))};
  if (carrier.name == call.name)
    throw UsageError("'{}' cannot carry itself; name another object to carry it", call.name);
  return moving_operand(call, [&](Movement& movement) { movement.carrier = carrier; });
}

Sphere ball_of(const Object& object) {
  std::vector<glm::dvec3> points;
  for (const VoxelObject& voxels : voxel_layers(object))
    std::ranges::copy(hull_points(*voxels.octree), std::back_inserter(points));
  if (const auto* held = std::get_if<BodyObject>(&object)) {
    for (const VertexId vertex : held->body->vertices())
      points.push_back(held->body->point(vertex));
  }
  return bounding_ball(points);
}

void check_not_empty(const NamedObject& operand) {
  if (is_empty(operand.object))
    throw Error("'{}' is empty; name an object with something in it", operand.name);
}

Object run_scatter(const Call& call) {
  const double count = call.get<double>("count");
  if (count < 1 || count > max_copies)
    throw UsageError("count=: give from 1 to {} copies", with_commas(max_copies));
  check_not_empty(call.operands[0]);
  const Sphere ball = ball_of(shape_of(call, 0));
  const auto crowd = std::make_shared<const Crowd>(
      Crowd::Recipe{static_cast<int>(count), call.find<double>("spacing").value_or(3 * ball.radius),
                    speed_of(call, 60), call.vector_or("at", ball.centre)},
      ball);
  return moving_operand(call, [&](Movement& movement) { movement.crowd = crowd; });
}

Object run_rest(const Call& call) {
  return moving_operand(call, [](Movement& movement) { movement = {}; });
}

double copy_count(const Object& object) {
  const std::shared_ptr<const Movement> movement = movement_of(object);
  return movement && movement->crowd ? movement->crowd->recipe.count : 1;
}

Object run_clearance(const Call& call) {
  if (call.operands[0].name == call.operands[1].name)
    throw UsageError("an object always meets itself; name two different ones");
  Clearance clearance;
  clearance.depth = call.whole_or("depth", clearance.depth);
  if (clearance.depth < 1 || clearance.depth > 12) throw UsageError("depth=: give from 1 to 12");
  for (std::size_t i = 0; i < 2; ++i) {
    if (std::ranges::any_of(voxel_layers(call.operands[i].object), is_overview))
      throw Error("'{}' is a coarse overview of a large scan; 'refine' it first",
                  call.operands[i].name);
    clearance.parties[i] =
        std::make_shared<const NamedObject>(NamedObject{call.operands[i].name, shape_of(call, i)});
    check_not_empty(*clearance.parties[i]);
  }
  if (copy_count(call.operands[0].object) * copy_count(call.operands[1].object) >
      max_clearance_pairs) {
    throw Error("a clearance may have {} pairs of copies; scatter fewer",
                with_commas(max_clearance_pairs));
  }
  return clearance;
}

std::string key_line(const Key& key) {
  // Nine digits hide the noise of a dragged pose.
  const auto tidy = [](const glm::dvec3& vector) {
    return spelled(
        glm::mix(vector, glm::dvec3(0), glm::lessThan(glm::abs(vector), glm::dvec3(1e-9))), 9);
  };
  const std::string turn = key.degrees == 0
                               ? ""
                               : fmt::format(" axis={} angle={} about={}", tidy(key.axis),
                                             spelled(key.degrees, 9), tidy(key.about));
  return fmt::format("{} by={} time={}", turn, tidy(key.by), spelled(key.time));
}

VoxelObject frozen_voxels(VoxelObject voxels, double time) {
  if (!voxels.movement) return voxels;
  const glm::dmat4 pose = std::exchange(voxels.movement, nullptr)->pose(time);
  voxels.octree = std::make_shared<const Octree>(placed(*voxels.octree, pose));
  if (voxels.scan) voxels.scan = std::make_shared<const Volume>(voxels.scan->placed(pose));
  for (HalfSpace& half : voxels.cuts) half = moved(half, pose);
  return voxels;
}

}  // namespace

Object with_key(const Call& call, const Key& key) {
  if (key.time < 0 || key.time > max_seconds)
    throw UsageError("time=: give from 0 to {} seconds", with_commas(max_seconds));
  return moving_operand(call, [&](Movement& movement) {
    if (!movement.keys.empty() && key.time <= movement.keys.back().time) {
      throw Error(
          "the key at {} s follows one at {} s; give the keys of '{}' in rising order of time",
          spelled(key.time), spelled(movement.keys.back().time), call.operands[0].name);
    }
    if (movement.keys.size() == max_keys)
      throw Error("an object may have {} keys; leave some out", with_commas(max_keys));
    movement.keys.push_back(key);
  });
}

std::vector<std::string> movement_lines(const std::string& name, const Movement& movement) {
  std::vector<std::string> lines;
  const auto add = [&](std::string_view command, const std::string& rest) {
    lines.push_back(fmt::format("{0} = {1} {0}{2}", name, command, rest));
  };
  if (movement.crowd) {
    const auto& [count, spacing, speed, at] = movement.crowd->recipe;
    add("scatter", fmt::format(" count={} spacing={} speed={} at={}", count, spelled(spacing, 9),
                               spelled(speed, 9), spelled(at, 9)));
  }
  for (const auto& [axis, about, speed] : movement.spins) {
    add("spin", fmt::format(" axis={} speed={} about={}", spelled(axis, 9), spelled(speed, 9),
                            spelled(about, 9)));
  }
  for (const Key& key : movement.keys) add("pose", key_line(key));
  if (movement.carrier && !movement.carrier->name.empty())
    add("carry", ' ' + movement.carrier->name);
  return lines;
}

Object frozen_at(const NamedObject& named, double time) {
  const Object& object = named.object;
  if (const auto* clearance = std::get_if<Clearance>(&object)) {
    const std::optional<Gap> gap = gap_at(Drawables().of(*clearance, named.name), time).gap;
    if (!gap) throw Error("'{}' has no value, as one of its objects is empty", named.name);
    return Measurement{Measurement::Shape::distance, {gap->from, gap->to}};
  }
  if (const auto* group = std::get_if<Layers>(&object)) {
    Layers frozen;
    for (const VoxelObject& member : group->members)
      frozen.members.push_back(frozen_voxels(member, time));
    return frozen;
  }
  if (!movement_of(object)) return object;
  if (const VoxelObject* voxels = voxels_in(object)) return frozen_voxels(*voxels, time);
  const auto& held = std::get<BodyObject>(object);
  return body_object(moved(*held.body, held.movement->pose(time)));
}

std::vector<Command> motion_commands() {
  using enum ValueType;
  using enum Need;
  constexpr Traits moving{
      .keeps_operands = true, .since = 2, .sets_movement = true, .takes_overview = true};
  return {
      {"spin",
       Operands::one,
       "A turning steadily from time 0, with no resampling. Its keys and its carrier move it "
       "further.",
       {{"axis", direction, required, "the axis", {}, "0,0,1"},
        {"speed", number, required, "degrees a second, right-handed", {}, "30"},
        {"about", point, optional, "a point of the axis, by default the origin"}},
       run_spin,
       Shelf::none,
       moving},
      {"carry",
       Operands::two,
       "A moved along by B, whatever moves B.",
       {},
       run_carry,
       Shelf::none,
       moving},
      {"scatter",
       Operands::one,
       "A cloud of tumbling copies of A, which share its data.",
       {{"count", whole, required, "of the copies", {}, "1000"},
        {"spacing", length, optional, "between them; by default one and a half times A's size"},
        {"speed", number, optional, "degrees a second, on average; by default 60"},
        {"at", point, optional, "the middle of the cloud, by default that of A"}},
       run_scatter,
       Shelf::none,
       moving},
      {"rest",
       Operands::one,
       "A without its copies, spins, keys and carrier.",
       {},
       run_rest,
       Shelf::none,
       moving},
      {"clearance",
       Operands::two,
       "The least distance between A and B as they move, with voxels as solid cubes; 0 if they "
       "meet.",
       {{"depth", whole, optional,
         "a body counts as the voxels that it touches, 2^N a side; by default 9"}},
       run_clearance,
       Shelf::none,
       {.keeps_operands = true, .makes_another = true, .since = 2, .takes_overview = true}},
  };
}

}  // namespace octavo
