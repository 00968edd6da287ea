// Commands for showing and measuring: colours, layers, distances and angles.
#include <cmath>

#include "commands/command.h"

namespace octavo {
namespace {

/// A group of groups could double with each line.
constexpr std::size_t max_layers = 64;

Object run_colour(const Call& call) {
  if (call.values.empty()) throw UsageError("give rgb=RRGGBB, opacity= or both");
  const auto painted = [&](auto object) {
    Appearance& appearance = object.appearance;
    if (const auto colour = call.find<Colour>("rgb")) appearance.colour = colour;
    appearance.opacity = call.find<double>("opacity").value_or(appearance.opacity);
    return object;
  };
  if (const auto* body = std::get_if<BodyObject>(&call.operands[0].object)) return painted(*body);
  return call.each_layer_in_kind(painted);
}

Object run_layers(const Call& call) {
  Layers layers;
  for (std::size_t i = 0; i < call.operands.size(); ++i) {
    std::ranges::copy(call.layers(i), std::back_inserter(layers.members));
    if (layers.members.size() > max_layers) {
      throw Error("there may be {} layers at most; join some by union", max_layers);
    }
  }
  return layers;
}

Object run_distance(const Call& call) {
  const std::vector points{call.vector("from"), call.vector("to")};
  return Measurement{points, glm::distance(points[0], points[1])};
}

Object run_angle(const Call& call) {
  const std::vector points{call.vector("from"), call.vector("at"), call.vector("to")};
  const glm::dvec3 one = points[0] - points[1];
  const glm::dvec3 other = points[2] - points[1];
  if (one == glm::dvec3(0) || other == glm::dvec3(0)) {
    throw UsageError("an arm of the angle has no length; from= and to= must differ from at=");
  }
  const double angle = std::atan2(glm::length(glm::cross(one, other)), glm::dot(one, other));
  return Measurement{points, glm::degrees(angle)};
}

}  // namespace

std::vector<Command> display_commands() {
  using enum ValueType;
  using enum Need;
  const Parameter from{"from", point, required, "one end"};
  const Parameter to{"to", point, required, "the other end"};
  return {
      {"colour",
       Operands::one,
       "A in another colour or opacity.",
       {{"rgb", colour, optional, "hexadecimal, with no # before it"},
        {"opacity", share, optional, "1 is opaque"}},
       run_colour},
      {"layers", Operands::several, "A group of voxel objects, drawn together.", {}, run_layers},
      {"distance", Operands::none, "The distance between two points.", {from, to}, run_distance},
      {"angle",
       Operands::none,
       "The angle between two arms.",
       {from, {"at", point, required, "the vertex"}, to},
       run_angle},
  };
}

}  // namespace octavo
