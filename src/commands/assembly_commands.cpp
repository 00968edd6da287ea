// Commands that put bodies together as the parts of an assembly, hide those, and take them out.
#include "bridge/assembly_body.h"
#include "bridge/body_mesh.h"
#include "commands/assembly_object.h"
#include "core/text.h"
#include "scene/segments.h"

namespace octavo {
namespace {

const Assembly& assembly_of(const Call& call) {
  if (const Assembly* assembly = call.body().assembly.get()) return *assembly;
  throw Error("'{}' is one body, and has no parts; open an assembly, or make one with 'assemble'",
              call.operands[0].name);
}

BodyObject assembly_object(Assembly assembly, const Call& call) {
  BodyObject made =
      body_object(body_of(mesh_of(assembly, call.job), assembly.precision, call.label));
  made.assembly = std::make_shared<const Assembly>(std::move(assembly));
  return made;
}

/// Users count them from 1.
std::size_t place_of_part(const Assembly& assembly, double number) {
  if (number >= 1 && number <= static_cast<double>(assembly.parts.size()) &&
      number == std::trunc(number))
    return static_cast<std::size_t>(number) - 1;
  throw Error("there is no part {:g}; they are numbered from 1 to {}, and 'octavo info' lists them",
              number, assembly.parts.size());
}

/// Those that the call names, and the others. Copies share a name.
std::array<Assembly, 2> chosen_and_rest(const Call& call) {
  const Assembly& assembly = assembly_of(call);
  if (call.values.contains("name") == call.values.contains("label"))
    throw UsageError("give either name= or label=");
  const std::optional<std::string> name = call.find<std::string>("name");
  std::array<Assembly, 2> halves{{{{}, assembly.precision}, {{}, assembly.precision}}};
  std::vector<std::string_view> names;
  for (const AssemblyPart& part : assembly.parts) {
    const bool is_chosen = name
                               ? part.name == *name
                               : names.size() == place_of_part(assembly, call.get<double>("label"));
    halves[is_chosen ? 0 : 1].parts.push_back(part);
    names.push_back(part.name);
  }
  if (halves[0].parts.empty())
    throw Error("there is no part '{}'; {}", printable(*name), suggestion(*name, names));
  return halves;
}

Object run_assemble(const Call& call) {
  Assembly all;
  for (std::size_t i = 0; i < call.operands.size(); ++i) {
    const BodyObject& operand = call.body(i);
    if (!operand.assembly) {
      all.parts.push_back({call.operands[i].name, operand.appearance.colour,
                           std::make_shared<const MixedMesh>(mesh_with_surfaces(*operand.body))});
      continue;
    }
    all.precision = std::max(all.precision, operand.assembly->precision);
    std::map<std::shared_ptr<const MixedMesh>, std::shared_ptr<const MixedMesh>> shapes;
    for (AssemblyPart part : rigid_parts(*operand.assembly, call.job)) {
      std::shared_ptr<const MixedMesh>& shape = shapes[part.shape];
      if (!shape)
        shape = std::make_shared<const MixedMesh>(
            mesh_with_surfaces(body_of(*part.shape, all.precision, call.label)));
      all.parts.push_back({std::move(part.name),
                           operand.appearance.colour ? operand.appearance.colour : part.colour,
                           shape, part.placement});
    }
  }
  if (all.parts.size() > max_assembly_parts)
    throw Error("an assembly may have {} parts; join some by union",
                with_commas(max_assembly_parts));
  return assembly_object(std::move(all), call);
}

Object run_hiding(const Call& call) {
  Assembly assembly = assembly_of(call);
  for (AssemblyPart& part : assembly.parts) part.hidden = false;
  for (const double number :
       call.find<std::vector<double>>("except").value_or(std::vector<double>()))
    assembly.parts[place_of_part(assembly, number)].hidden = true;
  return assembly_object(std::move(assembly), call);
}

}  // namespace

void give_parts(BodyObject& object, Assembly assembly) {
  std::vector<AssemblyPart>& parts = assembly.parts;
  if (parts.size() == 1) object.appearance.colour = parts[0].colour;
  const auto stands_out = [&](const AssemblyPart& part) {
    return part.colour || part.name != parts[0].name ||
           (&part != parts.data() && part.shape == parts[0].shape);
  };
  if (parts.size() < 2 || std::ranges::none_of(parts, stands_out)) return;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (trimmed(parts[i].name).empty()) parts[i].name = fmt::format("part {}", i + 1);
  }
  object.assembly = std::make_shared<const Assembly>(std::move(assembly));
}

Object part_taken(const Call& call) {
  Assembly chosen = chosen_and_rest(call)[0];
  for (AssemblyPart& part : chosen.parts) part.hidden = false;
  BodyObject made = assembly_object(chosen, call);
  if (chosen.parts.size() == 1) {
    made.assembly.reset();
    made.appearance.colour = chosen.parts[0].colour;
  }
  return made;
}

Object part_omitted(const Call& call) {
  return assembly_object(chosen_and_rest(call)[1], call);
}

Object parts_voxelised(const Call& call, int depth, Fill fill) {
  const Assembly& assembly = assembly_of(call);
  const Grid grid = grid_round(mesh_of(*call.body().body).mesh, depth);
  std::vector<Segment> segments;
  for (Label label = 0; const AssemblyPart& part : assembly.parts) {
    ++label;
    if (!part.hidden)
      segments.push_back(
          {{label, part.name, part.colour.value_or(default_colour(label))},
           voxelise(mesh_of({{part}, assembly.precision}, call.job), grid, fill, call.job)});
  }
  return segmentation_of({.octree = std::make_shared<const Octree>(grid, NodeList())}, segments);
}

std::vector<Command> assembly_commands() {
  return {
      {"assemble",
       Operands::several,
       "An assembly of bodies, each a part with its own name and colour.",
       {},
       run_assemble,
       Shelf::place,
       {.makes_another = true, .since = 2}},
      {"show",
       Operands::one,
       "An assembly with its parts shown, or some of them hidden.",
       {{"except", ValueType::numbers, Need::optional, "the numbers of those to hide, from 1"}},
       run_hiding,
       Shelf::none,
       {.since = 2}},
  };
}

}  // namespace octavo
