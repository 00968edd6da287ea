#include "formats/demo.h"

namespace octavo {

Path demo_scan() {
  return dataset("skull.nhdr").value_or("phantom");
}

std::vector<Sample> samples() {
  std::vector<Sample> found;
  if (const std::optional path = dataset("skull.octavo")) found.push_back({"Skull CT", *path});
  if (const std::optional path = dataset("skull.nhdr"))
    found.push_back({"Skull CT, as scanned", *path});
  found.push_back({"Head phantom", "phantom"});
  found.push_back({"Head phantom, 512 voxels a side", "phantom:512"});
  if (const std::optional path = dataset("head-phantom.octavo"))
    found.push_back({"Head phantom, skin over bone", *path});
  if (const std::optional path = dataset("gear.octavo")) found.push_back({"Gear", *path});
  for (const auto& [title, name] : {std::pair("From a point to a solid", "point-to-solid.octavo"),
                                    {"The four sweeps", "sweeps.octavo"},
                                    {"The primitives", "primitives.octavo"},
                                    {"Flange", "flange.octavo"},
                                    {"Chair", "chair.octavo"},
                                    {"Tailstock", "tailstock.octavo"}}) {
    if (const std::optional path = dataset(name)) found.push_back({title, *path, true});
  }
  for (const auto& [title, name] : {std::pair("A paper box, unfolded", "unfold-box.octavo"),
                                    {"A steel duct, unfolded", "unfold-duct.octavo"}}) {
    if (const std::optional path = dataset(name)) found.push_back({title, *path, true, true});
  }
  for (const auto& [title, name] : {std::pair("A lead frame", "lead-frame.dxf"),
                                    {"A die assembly", "die-assembly.dxf"},
                                    {"A bracket with drafting faults", "faulty-bracket.dxf"}}) {
    if (const std::optional path = dataset(name)) found.push_back({title, *path});
  }
  return found;
}

}  // namespace octavo
