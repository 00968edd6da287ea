#include "render/surface/surface_task.h"

namespace octavo {

SurfaceTask::SurfaceTask(const Layer& drawn, bool is_shaded, const Raster<float>& depths_behind,
                         const EdgePixels& edge_pixels, RayPicture& into)
    : layer(drawn),
      shaded(is_shaded),
      behind(depths_behind),
      edges(edge_pixels),
      picture(into),
      lattice(lattice_of(layer.model->grid(), glm::dvec3(1))),
      follows_scan(layer.model->crossing().has_value()) {
  for (const HalfSpace& cut : layer.look.cuts)
    cuts.push_back(glm::dvec4(cut.normal, -cut.offset) * lattice.voxel_to_patient());
  if (!follows_scan) return;
  if (cuts.empty() && layer.model->unedited() == nullptr) notes = &layer.model->brick_notes();
  const Threshold& threshold = *layer.model->crossing();
  ends = glm::clamp(glm::dvec2(threshold.low, threshold.high), -1e37, 1e37);
  const bool has_low_end = threshold.low > -infinity;
  const float end = has_low_end ? ends[0] : ends[1];
  absent = end + std::max(std::abs(end), 1.F) * (has_low_end ? -1.F : 1.F);
  least_size = std::max(std::abs(end) * 1e-7F, 1e-30F);
}

Colour mean_colour(Colour one, const Image& others, const glm::ivec2& corner, int side) {
  const auto spread = [](Colour colour) {
    return glm::uvec4(channel(colour, 0), channel(colour, 1), channel(colour, 2),
                      channel(colour, 3));
  };
  glm::uvec4 sum = spread(one);
  for (int y = 0; y < side; ++y) {
    for (int x = 0; x < side; ++x) sum += spread(others.at(corner.x + x, corner.y + y));
  }
  const glm::uvec4 mean = glm::vec4(sum) / static_cast<float>(side * side + 1) + 0.5F;
  return mean.r | mean.g << 8 | mean.b << 16 | mean.a << 24;
}

}  // namespace octavo
