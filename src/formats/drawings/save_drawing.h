#pragma once

#include <optional>

#include "core/names.h"
#include "io/byte_source.h"
#include "polygons/planar/drawing.h"

namespace octavo {

enum class DrawingFormat { hl, dxf, svg };

inline constexpr Names<DrawingFormat, 3> drawing_formats{
    {{"hl", DrawingFormat::hl}, {"dxf", DrawingFormat::dxf}, {"svg", DrawingFormat::svg}}};

/// By its extension.
std::optional<DrawingFormat> drawing_format_of(const Path& path);

/// DXF and SVG get each loop once, as a polyline or circle on the layer PARTS, HOLES or OPEN.
/// `labels` are for the first faces, and go on the layer NUMBERS. HL numbers its faces anyway.
std::string drawing_text(const planar::Drawing& drawing, DrawingFormat format,
                         std::span<const std::string> labels = {});

/// Throws UsageError if the extension is not one of those formats.
void save_drawing(const Path& path, const planar::Drawing& drawing);

}  // namespace octavo
