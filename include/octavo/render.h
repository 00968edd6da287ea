// Pictures, drawn on the processor.
#pragma once

#include "octavo/object.h"

namespace octavo::v1 {

/// The side of the patient that faces the viewer. `anterior` looks along +y with +z up, and
/// `corner` looks down from +x and -y.
enum class Side { anterior, posterior, left, right, superior, inferior, corner };

/// How an octree's nodes are placed. The pictures are the same.
enum class Method { basis, matrix };

/// Centred on the grid of voxels, or on a body's bounds.
struct View {
  int width = 1024;
  int height = 1024;
  Side side = Side::anterior;
  /// The object turns about this axis through the centre, right-handed.
  Vector axis{0, 0, 1};
  double degrees = 0;
  /// In millimetres; 0 fits the object, however it is turned.
  double pixel_size = 0;
  bool perspective = false;
  /// 0xRRGGBB.
  std::uint32_t background = 0x14171C;
  Method method = Method::basis;
  /// Whether to fill Picture::depths.
  bool depths = false;
};

/// Top row first.
struct Picture {
  int width = 0;
  int height = 0;
  /// Red, green, blue and alpha for each pixel.
  std::vector<std::uint8_t> rgba;
  /// Millimetres beyond the plane through the centre; infinite where nothing is hit.
  std::vector<float> depths;
};

/// Draws voxels, layers, a body, or a drawing's parts. The first picture of an object prepares it,
/// and later ones are quicker.
OCTAVO_API Picture render(const Object& object, const View& view = {});

/// The name must end in .png.
OCTAVO_API void save(const Picture& picture, const std::filesystem::path& path);

}  // namespace octavo::v1
