#include "render/octree/tint.h"

#include "render/light.h"

namespace octavo {
namespace {

Colour filtered(Colour light, Colour colour) {
  Colour result = rgb(0);
  for (int i = 0; i < 3; ++i) result |= channel(light, i) * (channel(colour, i) + 1) / 256 << 8 * i;
  return result;
}

}  // namespace

Tint::Tint(const Model& model, const View& view, const Look& look)
    : scan_(model.scan().get()), look_(look) {
  for (const HalfSpace& cut : look.cuts) {
    const glm::dvec4 distance = glm::dvec4(cut.normal, -cut.offset) * model.grid().index_to_patient;
    const glm::dvec3 normal(distance);
    const bool faces_us =
        view.parallel()
            ? glm::dot(normal, view.gaze({0, 0})) < 0
            : glm::dot(distance, glm::dvec4(view.unproject({0, 0}, -view.eye_distance()), 1)) > 0;
    if (!faces_us) continue;
    // A ray may slip between two voxels of the top layer by their edges, and meet the next.
    const glm::dvec3 steps = glm::abs(normal);
    const double thickness = 1.001 * (steps.x + steps.y + steps.z - smallest(steps) / 2);
    const float brightness =
        light::reflected(glm::normalize(view.normal_to_eye() * glm::vec3(normal))).x;
    faces_.push_back({distance + glm::dvec4(0, 0, 0, thickness),
                      mix(rgb(0), rgb(0xFFFFFF), std::min(brightness, 1.F))});
  }
}

void Tint::apply(const glm::ivec3& voxel, std::span<Colour> pixels) const {
  const Label label = look_.labels ? look_.labels->value_at(encode(voxel)) : 0;
  const Colour own = label != 0 ? look_.labels->colour_of(label) : look_.colour;
  for (const CutFace& face : faces_) {
    if (glm::dot(face.nearness, glm::dvec4(voxel, 1)) <= 0) continue;
    // The scan's values are left unlit, so that they read as they do on a slice.
    const bool shows_scan = scan_ != nullptr && !look_.labels;
    std::ranges::fill(
        pixels, shows_scan ? look_.contrast.grey(scan_->value(voxel)) : filtered(face.light, own));
    return;
  }
  if (!look_.labels) return;
  for (Colour& pixel : pixels) pixel = filtered(pixel, own);
}

}  // namespace octavo
