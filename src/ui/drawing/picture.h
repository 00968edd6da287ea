// How drawings, their faults and their tool paths look on the canvas.
#pragma once

#include "polygons/planar/toolpath.h"
#include "ui/widgets/painter.h"
#include "ui/widgets/theme.h"

namespace octavo::ui {

namespace ink {
inline constexpr Colour part = accent;
inline constexpr Colour hole = rgb(0xF0A05A);
inline constexpr Colour dangling = error;
inline constexpr Colour duplicate = rgb(0xD08CFF);
inline constexpr Colour path = rgb(0x6FDC8C);
}  // namespace ink

enum class Emphasis { plain, picked, behind };

/// Filled, with its outline and holes in their colours. Arrows run with the material on their left.
void paint_part(Painter& painter, const planar::Face& part, Emphasis emphasis);
/// All that is not a part: the picked hole, lines between holes, dangling lines and faults.
void paint_rest(Painter& painter, const planar::Drawing& drawing, planar::Index picked);
/// The loops of a result that is not applied yet.
void paint_proposal(Painter& painter, const planar::Drawing& drawing);
void paint_passes(Painter& painter, std::span<const planar::Pass> passes);

}  // namespace octavo::ui
