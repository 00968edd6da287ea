// Commands for showing: colours and layers.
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

}  // namespace

std::vector<Command> display_commands() {
  using enum ValueType;
  using enum Need;
  return {
      {"colour",
       Operands::one,
       "A in another colour or opacity.",
       {{"rgb", colour, optional, "hexadecimal, with no # before it"},
        {"opacity", share, optional, "1 is opaque"}},
       run_colour,
       Shelf::none,
       {.takes_overview = true}},
      {"layers",
       Operands::several,
       "A group of voxel objects, drawn together.",
       {},
       run_layers,
       Shelf::none,
       {.takes_overview = true}},
  };
}

}  // namespace octavo
