#include "formats/read_options.h"

#include "core/text.h"

namespace octavo {

std::optional<double> millimetres_in_unit(std::string_view unit) {
  const std::string name = lowered(trimmed(unit));
  // clang-format off
  constexpr Names<double, 17> units{{
      {"", 1}, {"???", 1}, {"m", 1000}, {"dm", 100}, {"cm", 10}, {"mm", 1}, {"um", 1e-3},
      {"µm", 1e-3}, {"μm", 1e-3}, {"nm", 1e-6}, {"pm", 1e-9}, {"\u00C5", 1e-7}, {"\u212B", 1e-7},
      {"angstrom", 1e-7}, {"thou", 0.0254}, {"in", 25.4}, {"ft", 304.8}}};
  // clang-format on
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
