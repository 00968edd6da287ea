#include "scene/small_bodies.h"

namespace octavo {
namespace {

constexpr double least_outlined_pixels = 12;
/// Fewer bodies than this are drawn quickly enough as they are.
constexpr std::size_t least_crowd = 1000;

/// Where a body is seen, and about how many pixels it spans.
struct Footprint {
  glm::dvec3 centre{0};
  double pixels = infinity;
};

Footprint footprint_of(const MeshInstance& instance, const View& view) {
  if (!instance.body || instance.body->extent.empty()) return {};
  const Extent& extent = instance.body->extent;
  const glm::dvec4 image = view.to_picture() * (instance.pose * glm::dvec4(extent.centre(), 1));
  if (image.w <= 0) return {};
  return {{glm::dvec2(image) / image.w, image.z},
          extent.diagonal() * view.voxel_pixels() / image.w};
}

/// Perspective stretches a large body beyond its footprint, so there none counts as out of sight.
bool is_out_of_sight(const Footprint& footprint, const View& view) {
  constexpr double widest_stroke = 8;
  const glm::dvec2 half = glm::dvec2(view.size()) / 2.0;
  const glm::dvec2 beyond = glm::abs(glm::dvec2(footprint.centre) - half) - half;
  return view.parallel() && std::max(beyond.x, beyond.y) > footprint.pixels / 2 + widest_stroke;
}

}  // namespace

BodiesToDraw bodies_to_draw(const Stage& stage, const Shot& shot) {
  const View view = shot.patient_view();
  const bool splats = shot.splats && stage.meshes.size() >= least_crowd;
  BodiesToDraw bodies;
  for (const MeshInstance& instance : stage.meshes) {
    const Footprint footprint = footprint_of(instance, view);
    if (instance.opacity == 0 || is_out_of_sight(footprint, view)) continue;
    const bool is_small =
        footprint.pixels < least_outlined_pixels && instance.mesh->solid && !stage.wireframe;
    if (is_small && splats && instance.opacity == 1) {
      // About the area and the brightness that a lit solid has on average.
      bodies.splats.push_back({footprint.centre, 0.65 * footprint.pixels,
                               mix(instance.mesh->colours[0], rgb(0), 0.25F)});
    } else {
      bodies.by_opacity[instance.opacity].push_back(
          {instance.mesh.get(), instance.pose, instance.tints, !is_small});
    }
  }
  return bodies;
}

void draw_splats(std::span<const Splat> splats, Frame& frame) {
  const glm::dvec2 size(frame.colours.width(), frame.colours.height());
  for (const auto& [centre, side, colour] : splats) {
    const glm::dvec2 least = glm::dvec2(centre) + 0.5 - side / 2;
    const glm::dvec2 greatest = least + side;
    const glm::ivec2 first = glm::clamp(least, glm::dvec2(0), size);
    const glm::ivec2 end = glm::clamp(glm::ceil(greatest), glm::dvec2(0), size);
    for (int y = first.y; y < end.y; ++y) {
      for (int x = first.x; x < end.x; ++x) {
        if (centre.z >= frame.depth.at(x, y)) continue;
        const glm::dvec2 covered =
            glm::min(greatest, glm::dvec2(x + 1, y + 1)) - glm::max(least, glm::dvec2(x, y));
        const auto share = static_cast<float>(covered.x * covered.y);
        frame.colours.at(x, y) = mix(frame.colours.at(x, y), colour, share);
        if (share > 0.5F) frame.depth.at(x, y) = static_cast<float>(centre.z);
      }
    }
  }
}

}  // namespace octavo
