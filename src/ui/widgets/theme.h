#pragma once

#include "core/image.h"

struct ImFont;

namespace octavo::ui {

namespace ink {
inline constexpr Colour panel = rgb(0x1E232B);
inline constexpr Colour view = rgb(0x14171C);
inline constexpr Colour control = rgb(0x2C333E);
inline constexpr Colour line = rgb(0x38414E);
inline constexpr Colour text = rgb(0xE6E9EE);
inline constexpr Colour faint = rgb(0x98A1AE);
inline constexpr Colour accent = rgb(0x4FB6E8);
inline constexpr Colour chosen = rgb(0x2A5F7C);
inline constexpr Colour marker = rgb(0xFFD84D);
inline constexpr Colour warning = rgb(0xF2C14E);
inline constexpr Colour error = rgb(0xFF7B7B);
/// Of x, y and z.
inline constexpr std::array<Colour, 3> axes{rgb(0xFF7070), rgb(0x6FDC8C), rgb(0x6FA8FF)};
}  // namespace ink

struct Fonts {
  ImFont* bold = nullptr;
  /// For a sentence that leads a page.
  ImFont* lead = nullptr;
  ImFont* large = nullptr;
  /// For one figure. It has only digits and their signs.
  ImFont* huge = nullptr;
};

/// Styles the current ImGui context and loads its fonts, at this many pixels to the unit.
Fonts apply_theme(float scale);

}  // namespace octavo::ui
