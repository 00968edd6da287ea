#pragma once

#include "core/image.h"
#include "core/names.h"
#include "voxels/volume/contrast.h"

namespace octavo {

enum class ColourMap { grey, hot, rainbow, cool, green };

inline constexpr Names<ColourMap, 5> colour_map_names{{{"grey", ColourMap::grey},
                                                       {"hot", ColourMap::hot},
                                                       {"rainbow", ColourMap::rainbow},
                                                       {"cool", ColourMap::cool},
                                                       {"green", ColourMap::green}}};

/// From the bottom of a window to its top.
using ColourScale = std::array<Colour, 256>;

const ColourScale& scale_of(ColourMap map);

/// Paints every pixel whose value is not NaN, in greys.
void paint_values(const Raster<float>& values, const Contrast& contrast, Image& image);

/// Mixes colours into the image. They fade out in the lowest quarter of the window, so that what
/// lies beneath is seen plainly wherever there is nothing to mark.
void blend_values(const Raster<float>& values, const Contrast& contrast, ColourMap map,
                  double opacity, Image& image);

}  // namespace octavo
