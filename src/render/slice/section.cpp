// Each vertex lies in front of the plane or not. A triangle that has corners of both sorts is cut
// along the segment between the two sides that join them.
#include "render/slice/section.h"

#include <vector>

namespace octavo {
namespace {

constexpr float outline_width = 2;

class Section {
 public:
  Section(const PosedMesh& part, const Camera& slice, MeshScene& outlines)
      : part_(part), outlines_(outlines) {
    const glm::dvec4 plane =
        glm::dvec4(slice.axes[2], -glm::dot(slice.axes[2], slice.centre)) * part.pose;
    heights_.reserve(part.scene->mesh.vertices.size());
    for (const glm::dvec3& vertex : part.scene->mesh.vertices) {
      const double height = glm::dot(plane, glm::dvec4(vertex, 1));
      heights_.push_back(std::abs(height) < 1e-3 * slice.pixel_size ? 0 : height);
    }
  }

  [[nodiscard]] bool holds(std::uint32_t vertex) const { return heights_[vertex] == 0; }
  [[nodiscard]] bool parts(std::uint32_t one, std::uint32_t other) const {
    return (heights_[one] > 0) != (heights_[other] > 0);
  }
  /// Adds the point at which the plane meets a side, or else its start, and returns its number.
  std::uint32_t add_point(std::uint32_t from, std::uint32_t to) {
    const auto& vertices = part_.scene->mesh.vertices;
    const double share = holds(from) ? 0 : heights_[from] / (heights_[from] - heights_[to]);
    outlines_.mesh.vertices.push_back(
        map_point(part_.pose, glm::mix(vertices[from], vertices[to], share)));
    return static_cast<std::uint32_t>(outlines_.mesh.vertices.size() - 1);
  }

 private:
  const PosedMesh& part_;
  MeshScene& outlines_;
  std::vector<double> heights_;
};

}  // namespace

void add_section(const PosedMesh& part, const Camera& slice, Colour colour, MeshScene& outlines) {
  Section section(part, slice, outlines);
  for (const glm::uvec3& corners : part.scene->mesh.triangles) {
    glm::uvec2 ends(0);
    int found = 0;
    for (int side = 0; side < 3; ++side) {
      if (section.parts(corners[side], corners[(side + 1) % 3]))
        ends[found++] = section.add_point(corners[side], corners[(side + 1) % 3]);
    }
    if (found == 2) outlines.lines.push_back({ends, colour, outline_width, true});
  }
  for (const SceneLine& line : part.scene->lines) {
    const std::uint32_t from = line.ends[0];
    const std::uint32_t to = line.ends[1];
    if (section.holds(from) && section.holds(to)) {
      outlines.lines.push_back({{section.add_point(from, to), section.add_point(to, from)},
                                colour,
                                outline_width,
                                true});
    } else if (line.width > outline_width && section.parts(from, to)) {
      outlines.points.push_back({section.add_point(from, to), line.colour, 2 * line.width, true});
    }
  }
  for (const ScenePoint& point : part.scene->points) {
    if (!section.holds(point.vertex)) continue;
    outlines.points.push_back(
        {section.add_point(point.vertex, point.vertex), point.colour, point.width, true});
  }
}

}  // namespace octavo
