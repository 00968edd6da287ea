#pragma once

#include "render/shot.h"

namespace octavo {

/// Adds soft shadows and ambient occlusion to a finished frame, by shadow maps. The scene is drawn
/// from each of many lamps: some spread over the key light's disc, and the rest over the whole sky.
/// Each pixel's point counts the lamps that see it. Only depths are needed, so it serves alike for
/// voxels, bodies and volumes.
class PhotoLight {
 public:
  static constexpr int lamp_count = 128;

  /// Only pixels that have one of these depths are changed. `grain` is the size of the largest
  /// voxel, in millimetres: lamps see a rougher surface than the frame did, and must not be
  /// shadowed by the difference.
  PhotoLight(Image colours, const Raster<float>& depths, const Shot& shot, double grain);

  /// Has later lamps light other depths of the same pixels, as a translucent volume needs.
  void look_at(const Raster<float>& depths);

  /// What a lamp sees. Any first few are spread evenly.
  [[nodiscard]] Shot lamp(int index) const;
  /// Takes the depths of that shot.
  void add(int index, const Raster<float>& depths);
  /// The frame's colours, by the lamps so far.
  void apply(Image& colours) const;

 private:
  /// Its vectors are in the camera's axes, and its place is measured from the middle of all.
  struct Point {
    std::size_t pixel;
    glm::vec3 place{0};
    /// Zero while it has no depth.
    glm::vec3 normal{0};
    /// The light that has reached it, and that which would with nothing in the way.
    glm::vec2 key{0}, sky{0};
    /// How much of its unshadowed light is the key light's.
    float key_share = 0;

    /// The share of its unshadowed light that it keeps.
    [[nodiscard]] float kept() const;
  };

  Shot shot_;
  Image unshadowed_;
  std::vector<Point> points_;
  /// Round the points, in the camera's axes from its centre.
  Sphere ball_;
  double grain_;
  double lift_ = 0;
};

}  // namespace octavo
