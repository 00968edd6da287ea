// The readers and writers behind open_drawing.h and save_drawing.h.
#pragma once

#include "formats/drawings/open_drawing.h"
#include "polygons/planar/extract.h"

namespace octavo {

/// Of blocks that insert blocks.
inline constexpr std::size_t max_block_depth = 64;

/// The version of the HL format that is written, and the newest that is read.
inline constexpr int hl_version = 1;

/// Model space seen face-on, in millimetres, with blocks expanded. Text must be decoded already.
planar::LooseCurves read_dxf(std::string_view contents, const DrawingOptions& given, Job& job);

planar::Drawing read_hl(std::string_view text, const DrawingOptions& options, Job& job);
/// Each remark becomes a comment.
std::string hl_text(const planar::Drawing& drawing, std::span<const std::string> remarks = {});

/// With at most this many decimals, no trailing zeros, and no sign on zero.
std::string decimal(double number, int decimals);

}  // namespace octavo
