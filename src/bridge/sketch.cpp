#include "bridge/sketch.h"

#include "core/error.h"
#include "polygons/brep/mass.h"
#include "polygons/brep/whole_faces.h"
#include "polygons/planar/extract.h"

namespace octavo {

glm::dmat4 sketch_frame(const glm::dvec3& normal, const glm::dvec3& through) {
  const glm::dvec3 across =
      glm::normalize(std::abs(normal.z) > 0.9 ? glm::dvec3(1, 0, 0) - normal.x * normal
                                              : glm::cross({0, 0, 1}, normal));
  return affine({across, glm::cross(normal, across), normal}, normal * glm::dot(normal, through));
}

glm::dmat4 sketch_frame(const Body& body, FaceId face) {
  if (!is_flat_whole(body, face))
    throw Error("a sketch needs a flat face, and that one is curved; choose another, or a plane");
  return sketch_frame(outward_normal_of(body, face), body.point({body.triangles(face)[0][0]}));
}

planar::Curve sketch_curve(const glm::dvec3& corner, const glm::dvec2& next) {
  if (!(std::abs(corner.z) < 360))
    throw UsageError("an arc must turn through less than 360 degrees, not {:g}", corner.z);
  return {corner, next, std::tan(glm::radians(corner.z) / 4)};
}

planar::Drawing sketch_drawing(std::span<const glm::dvec3> corners,
                               std::span<const glm::dvec3> circles, Job& job) {
  planar::LooseCurves loose;
  for (std::size_t first = 0, i = 0; i < corners.size(); ++i) {
    const glm::dvec2 start = corners[first];
    const double gap = glm::distance(start, glm::dvec2(corners[i]));
    if (i > first && gap <= planar::default_tolerance) {
      first = i + 1;
    } else if (i + 1 < corners.size()) {
      loose.curves.push_back(sketch_curve(corners[i], corners[i + 1]));
    } else {
      throw Error(
          "the profile is open: it ends at {:g},{:g}, {:.4g} mm from its start; add ;{:g},{:g} to "
          "close it",
          corners[i].x, corners[i].y, gap, start.x, start.y);
    }
  }
  for (const glm::dvec3& circle : circles) {
    if (!(circle.z > 0))
      throw UsageError("circles=: each is X,Y,DIAMETER, with a diameter above zero");
    std::ranges::copy(planar::circle(circle, circle.z / 2), std::back_inserter(loose.curves));
  }
  planar::Drawing drawing = planar::extract(std::move(loose), {}, job);
  if (drawing.parts().empty()) throw Error("the profile encloses nothing; give lines= or circles=");
  return drawing;
}

}  // namespace octavo
