// What the two views of a pattern share.
#pragma once

#include "core/image.h"
#include "polygons/unfold/pattern.h"

namespace octavo::ui {

/// An edge or a face, or neither.
struct PatternPart {
  EdgeId edge{};
  FaceId face{};

  explicit operator bool() const { return edge || face; }
  bool operator==(const PatternPart&) const = default;
};

/// What the pointer is over in a view, and whether it has just clicked there.
struct Pointed {
  PatternPart part{};
  bool clicked = false;
};

namespace pattern_ink {
inline constexpr Colour cut = rgb(0x10141A);
inline constexpr Colour mountain = rgb(0xD03030);
inline constexpr Colour valley = rgb(0x2850D8);
inline constexpr Colour tab = rgb(0xD5D8DC);
inline constexpr Colour overlap = rgb(0xF060E0);
inline constexpr Colour sheet = rgb(0x59626F);
inline constexpr Colour number = rgb(0x14602A);
inline constexpr Colour angle = rgb(0x666C76);
inline constexpr Colour pointed = rgb(0xFF9A1F);

inline Colour of_piece(std::size_t piece) {
  constexpr std::array tints{rgb(0xF3EBD8), rgb(0xBFDDF2), rgb(0xC8E8C0), rgb(0xF5CDB8),
                             rgb(0xDACCF0), rgb(0xF2E39A), rgb(0xB5E6DD), rgb(0xF2C4D6)};
  return tints[piece % tints.size()];
}
}  // namespace pattern_ink

}  // namespace octavo::ui
