// Moving, mirroring and copying bodies.
#pragma once

#include <span>
#include <string_view>

#include "core/job.h"
#include "polygons/brep/complex.h"

namespace octavo {

/// Under an affine map. Fronts stay fronts if it mirrors.
Complex moved(Complex complex, const glm::dmat4& map);
/// It keeps its topology. Throws Error if a part would become too small beside the body's size and
/// place.
Body moved(const Body& body, const glm::dmat4& map);

/// For a copy that will live beside its original: the faces FROM.PART become TO.PART, and any
/// other name gains TO in front. Its smooth surfaces become new ones.
Complex renamed(Complex complex, std::string_view from, std::string_view to);
Body renamed(Body body, std::string_view from, std::string_view to);

/// The mirror in a plane.
glm::dmat4 reflection(const glm::dvec3& normal, const glm::dvec3& through);
/// The least turn that takes one direction to another.
glm::dmat4 turn_between(const glm::dvec3& from, const glm::dvec3& to, const glm::dvec3& pivot);

/// The places of the copies in a pattern, the first being where the original is. Copies round a
/// whole turn are spread evenly; otherwise the last is at `degrees`.
std::vector<glm::dmat4> linear_pattern(const glm::dvec3& step, int count);
std::vector<glm::dmat4> circular_pattern(const glm::dvec3& axis, const glm::dvec3& pivot,
                                         double degrees, int count);

/// The union of copies of a body. Their faces are renamed from FROM.PART to TO.K.PART.
Body patterned(const Body& body, std::span<const glm::dmat4> places, std::string_view from,
               std::string_view to, Job& job);

}  // namespace octavo
