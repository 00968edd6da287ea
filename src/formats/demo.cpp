#include "formats/demo.h"

namespace octavo {

Path demo_scan() {
  return dataset("skull.nhdr").value_or("phantom");
}

std::vector<Sample> samples() {
  const std::vector<Sample> all{
      {"Skull CT, without the head rest", "skull.octavo", "Skull CT"},
      {"Skull CT, as scanned", "skull.nhdr"},
      {"Head phantom", "phantom"},
      {"Head phantom, 512 voxels a side", "phantom:512"},
      {"Head phantom, skin over bone", "head-phantom.octavo", "Phantom"},
      {"A spur gear", "gear.octavo", "Gear"},
      {"A gear train", "gear-train.octavo", "Gear train"},
      {"A drill that nears the skull", "skull-drill.octavo", "Drill"},
      {"A thousand skulls and parts", "skull-crowd.octavo", "Crowd"},
      {"From a point to a solid", "point-to-solid.octavo"},
      {"The four sweeps", "sweeps.octavo"},
      {"The primitives", "primitives.octavo"},
      {"A flange", "flange.octavo", "Flange"},
      {"A chair", "chair.octavo"},
      {"Six non-manifold objects", "non-manifold.octavo"},
      {"Four stages of a shaft's design", "shaft-design.octavo"},
      {"A tailstock", "tailstock.octavo"},
      {"A rounded bracket", "bracket.octavo", "Fillets"},
      {"A lofted duct", "duct.octavo", "Loft"},
      {"A spring", "spring.octavo"},
      {"A paper box, unfolded", "unfold-box.octavo", "Paper box"},
      {"A pipe junction, unfolded", "unfold-pipes.octavo", "Pipe junction"},
      {"A steel duct, unfolded", "unfold-duct.octavo", "Steel duct"},
      {"A lead frame", "lead-frame.dxf", "Lead frame"},
      {"A die assembly", "die-assembly.dxf"},
      {"A bracket with drafting faults", "faulty-bracket.dxf", "Faulty bracket"},
  };
  std::vector<Sample> found;
  for (const auto& [title, name, short_title] : all) {
    // The phantom is made on demand, and has no file.
    const std::optional<Path> path = name.has_extension() ? dataset(name) : name;
    if (path) found.push_back({title, *path, short_title});
  }
  return found;
}

}  // namespace octavo
