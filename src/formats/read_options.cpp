#include "formats/read_options.h"

#include "core/text.h"

namespace octavo {

std::optional<double> millimetres_in_unit(std::string_view unit) {
  const std::string name = lowered(trimmed(unit));
  constexpr Names<double, 10> units{{{"", 1},
                                     {"mm", 1},
                                     {"cm", 10},
                                     {"m", 1000},
                                     {"in", 25.4},
                                     {"um", 1e-3},
                                     {"µm", 1e-3},
                                     {"μm", 1e-3},
                                     {"nm", 1e-6},
                                     {"???", 1}}};
  constexpr Names<double, 8> stems{{{"millimet", 1},
                                    {"centimet", 10},
                                    {"met", 1000},
                                    {"inch", 25.4},
                                    {"micro", 1e-3},
                                    {"nanomet", 1e-6},
                                    {"pixel", 1},
                                    {"voxel", 1}}};
  for (const auto& [symbol, millimetres] : units) {
    if (name == symbol) return millimetres;
  }
  for (const auto& [stem, millimetres] : stems) {
    if (name.starts_with(stem)) return millimetres;
  }
  return std::nullopt;
}

}  // namespace octavo
