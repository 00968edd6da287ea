#include "render/octree/reference.h"

#include "core/error.h"
#include "support/scenes.h"
#include "voxels/octree/measures.h"
#include "voxels/transform/motion.h"

namespace octavo::test {
namespace {

struct Ray {
  glm::dvec3 start;
  glm::dvec3 inverse;
  double least_depth;

  [[nodiscard]] double meets(const glm::dvec3& low, const glm::dvec3& high) const {
    const glm::dvec3 one = (low - start) * inverse;
    const glm::dvec3 other = (high - start) * inverse;
    const double enter = std::max(largest(glm::min(one, other)), least_depth);
    return enter <= smallest(glm::max(one, other)) ? enter : infinity;
  }

  [[nodiscard]] bool is_near_an_edge(double depth, const glm::dvec3& slack) const {
    const glm::dvec3 point = start + depth / inverse;
    const glm::ivec3 near(glm::lessThan(glm::abs(point - glm::round(point)), slack + 1e-3));
    return near.x + near.y + near.z > 1;
  }
};

}  // namespace

std::vector<TestView> test_views(const Octree& octree, unsigned seed) {
  std::mt19937 random(seed);
  const Sphere ball = bounding_ball(hull_points(octree));
  std::vector<TestView> views;
  for (const bool perspective : {false, true}) {
    for (const double zoom : {0.3, 1.0, 1.7, 3.0, 12.0, 200.0}) {
      const glm::dvec3 target =
          map_point(octree.grid().index_to_patient,
                    octree.nodes()[random() % octree.nodes().size()].least_corner());
      TestView view{fmt::format("zoom {}, perspective {}", zoom, perspective),
                    glm::dmat4(1),
                    {.centre = zoom > 2 ? target : ball.centre, .perspective = perspective}};
      view.camera.fit(ball.radius / zoom, view.size);
      if (zoom != 1.7)
        view.motion = rotation(random_vector(random, 1), static_cast<double>(random() % 360),
                               view.camera.centre);
      if (random() % 3 == 0) view.motion *= scaling({-1.2, 1, 0.8}, view.camera.centre);
      views.push_back(view);
    }
  }
  return views;
}

Reference::Reference(const Octree& octree, const TestView& view, double margin)
    : ranges_(view.size.x, view.size.y, glm::dvec2(infinity)) {
  // Worked out from the camera alone, so that a fault in View cannot hide.
  const Camera& camera = view.camera;
  const glm::dmat4 to_voxel = glm::inverse(view.motion * octree.grid().voxel_to_patient());
  const glm::dmat3 linear(to_voxel);
  const double eye = camera.eye_distance(view.size.y);
  const glm::dvec3 slack =
      margin * camera.pixel_size *
          (glm::abs(linear * camera.axes[0]) + glm::abs(linear * camera.axes[1])) +
      1e-4;
  std::vector<std::pair<glm::dvec3, glm::dvec3>> boxes;
  for (const LocationCode node : octree.nodes())
    boxes.emplace_back(node.least_corner(), node.least_corner() + node.side());
  for (int y = 0; y < view.size.y; ++y) {
    for (int x = 0; x < view.size.x; ++x) {
      const glm::dvec3 aside =
          camera.axes * glm::dvec3(x + 0.5 - view.size.x / 2.0, view.size.y / 2.0 - y - 0.5, 0) *
          camera.pixel_size;
      const Ray ray{map_point(to_voxel, camera.centre + aside),
                    1.0 / (linear * (camera.axes[2] + aside / eye) + 1e-30), -eye};
      glm::dvec2& range = ranges_.at(x, y);
      for (const auto& [low, high] : boxes) {
        const double grown = ray.meets(low - slack, high + slack);
        if (grown < infinity) range = glm::min(range, {grown, ray.meets(low + 1e-3, high - 1e-3)});
      }
      // A ray that only grazes a voxel may give it any depth across it. That includes a neighbour
      // of the one that it hits.
      const bool grazes = range[1] - range[0] > 0.02 || ray.is_near_an_edge(range[1], slack);
      range += (0.02 + (grazes ? 3 + margin * camera.pixel_size : 0)) * glm::dvec2(-1, 1);
    }
  }
}

int Reference::faults(const Raster<float>& depth) const {
  int count = 0;
  for (std::size_t i = 0; i < depth.values().size(); ++i) {
    const glm::dvec2 range = ranges_.values()[i];
    count += depth.values()[i] >= range[0] && depth.values()[i] <= range[1] ? 0 : 1;
  }
  return count;
}

int Reference::covered() const {
  return static_cast<int>(std::ranges::count_if(
      ranges_.values(), [](const glm::dvec2& range) { return range[1] < infinity; }));
}

}  // namespace octavo::test
