#include "document/pore_table.h"

#include <fmt/format.h>

namespace octavo {

std::string pore_table(const Porosity& porosity) {
  std::string text = "kind,voxels,volume_mm3,diameter_mm,open\n";
  for (const auto& [kind, all] : {std::pair("part", &porosity.parts), {"pore", &porosity.pores}}) {
    for (const SizedPart& piece : *all) {
      text += fmt::format("{},{},{:.9g},{:.9g},{}\n", kind, piece.voxels, porosity.volume_of(piece),
                          porosity.diameter_of(piece), piece.is_open ? "yes" : "no");
    }
  }
  return text;
}

}  // namespace octavo
