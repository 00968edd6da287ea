// What goes into a renderer besides the model and the view, and what comes out.
#pragma once

#include <cstdint>

#include "core/geometry.h"
#include "core/image.h"
#include "core/names.h"
#include "render/look.h"
#include "voxels/octree/location_code.h"

namespace octavo {

enum class Shading {
  smooth,  ///< by the scan's gradient
  cubes,   ///< by the face that is hit
  levels,  ///< as cubes, coloured by the node's level and outlined
  none,    ///< unlit
};

inline constexpr Names<Shading, 4> shading_names{{{"smooth", Shading::smooth},
                                                  {"cubes", Shading::cubes},
                                                  {"levels", Shading::levels},
                                                  {"none", Shading::none}}};

enum class Quality {
  moving,  ///< quick enough to follow the pointer: surfaces are voxels, and volumes have fewer rays
  still,   ///< surfaces lie between the voxels, and are anti-aliased
  photo,   ///< the same, with soft shadows and occlusion
};

inline constexpr Names<Quality, 3> quality_names{
    {{"moving", Quality::moving}, {"still", Quality::still}, {"photo", Quality::photo}}};

struct Style {
  Shading shading = Shading::smooth;
  Look look{};
  Colour background = rgb(0x14171C);
  bool keep_depth = false;   ///< fill Frame::depth
  bool keep_voxels = false;  ///< fill Frame::voxels
  bool keep_values = false;  ///< fill Frame::values

  bool operator==(const Style&) const = default;
};

/// The colour of a node under Shading::levels. It repeats after eight levels.
constexpr Colour level_colour(int level) {
  constexpr std::array colours{rgb(0x8FB8E8), rgb(0x62C9A8), rgb(0xF2D15E), rgb(0xF29452),
                               rgb(0xE86470), rgb(0xB98AE6), rgb(0xF0F0F0), rgb(0xA88D70)};
  return colours[level % colours.size()];
}

/// A voxel's column, row and slice, in 16 bits each from the low end. Offsets add as numbers.
using PackedVoxel = std::uint64_t;

inline constexpr PackedVoxel no_voxel = ~PackedVoxel{0};

inline PackedVoxel pack(const glm::ivec3& voxel) {
  return PackedVoxel(voxel.x) | PackedVoxel(voxel.y) << 16 | PackedVoxel(voxel.z) << 32;
}

inline glm::ivec3 unpack(PackedVoxel voxel) {
  return {voxel & 0xFFFF, voxel >> 16 & 0xFFFF, voxel >> 32};
}

/// Where each cell lies in its brick.
inline constexpr auto packed_cell_places = [] {
  std::array<PackedVoxel, 64> places{};
  for (int cell = 0; cell < 64; ++cell) {
    for (int axis = 0; axis < 3; ++axis)
      places[cell] |= PackedVoxel(gather_bits(cell >> (2 - axis))) << 16 * axis;
  }
  return places;
}();

struct Frame {
  Image colours;
  /// Millimetres beyond the camera's centre; infinite where nothing is hit.
  Raster<float> depth;
  Raster<PackedVoxel> voxels;
  /// Of a slice or a projection, before any window; NaN where there is none.
  Raster<float> values;
  /// How many times coarser than its finest level a scan that stays in its files is shown; the
  /// greatest if there are several, and 0 if there is none.
  int reduction = 0;

  /// Sizes what the style asks for, and empties the rest.
  void prepare(const glm::ivec2& size, const Style& style) {
    colours.resize(size.x, size.y);
    depth.resize(style.keep_depth ? size.x : 0, style.keep_depth ? size.y : 0);
    voxels.resize(style.keep_voxels ? size.x : 0, style.keep_voxels ? size.y : 0);
    values.resize(style.keep_values ? size.x : 0, style.keep_values ? size.y : 0);
  }
};

/// The work of one frame, counted as it is done.
struct FrameStats {
  /// Nodes whose place in the picture was worked out.
  std::uint64_t nodes_visited = 0;
  std::uint64_t matrix_products = 0;
  std::uint64_t covered_pixels = 0;
  double total_ms = 0;
  /// The part of the total spent on corners, where that is a step of its own.
  double transform_ms = 0;
  /// Whether a moving shot left out detail that a still one would show.
  bool simplified = false;

  /// Counts the nodes and products of a part of the frame.
  void add_work(const FrameStats& part) {
    nodes_visited += part.nodes_visited;
    matrix_products += part.matrix_products;
    transform_ms += part.transform_ms;
  }
};

}  // namespace octavo
