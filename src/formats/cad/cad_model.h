// What octavo-cad is given to write, in millimetres.
#pragma once

#include <cstdint>
#include <string>

#include "core/image.h"
#include "core/index.h"
#include "core/true_surface.h"
#include "polygons/nurbs/nurbs.h"

namespace octavo {

struct CadModel {
  /// Twice the index of an edge, and one more if it is run backward.
  using Use = std::uint32_t;
  /// Seen from the front, the outline runs anticlockwise. The holes follow it.
  struct Face {
    glm::dvec3 normal;
    std::vector<std::vector<Use>> loops;
    /// That of which it is a facet; no_index if it is flat.
    Index true_surface = no_index;
  };
  using Shell = std::vector<Face>;
  /// The outer shell, and then the voids. Faces face away from the material.
  using Solid = std::vector<Shell>;

  std::string name;
  /// How far a point may lie from the plane of its face.
  double tolerance = 0;
  std::vector<glm::dvec3> points;
  /// No more than two faces use each, and no two solids or sheets share a point.
  std::vector<glm::uvec2> edges;
  std::vector<Solid> solids;
  std::vector<Shell> sheets;
  std::vector<nurbs::TrimmedSurface> surfaces;
  std::vector<std::vector<glm::dvec3>> wires;
  std::vector<nurbs::Curve> curves;
  std::vector<glm::dvec3> lone_points;
  std::vector<TrueSurface> true_surfaces;
  /// The curved faces whose surfaces are not known.
  std::size_t faceted_faces = 0;
  std::optional<Colour> colour;
  /// An assembly has only these. Each has its own name, and the rigid placements of its copies.
  std::vector<CadModel> parts;
  std::vector<glm::dmat4> placements;
};

/// Calls move(address, size) for each run of bytes in a value, in an order that suits both the
/// sender and the receiver. Both are of one build, so there is no version.
template <class T, class Move>
void transfer(T& value, Move& move) {
  const auto each = [&](auto&... members) { (transfer(members, move), ...); };
  if constexpr (std::is_trivially_copyable_v<T>) {
    move(&value, sizeof value);
  } else if constexpr (requires { value.resize(0); }) {
    std::size_t size = value.size();
    each(size);
    value.resize(size);
    if constexpr (std::is_trivially_copyable_v<typename T::value_type>) {
      if (size > 0) move(value.data(), size * sizeof value[0]);
    } else {
      for (auto& element : value) each(element);
    }
  } else if constexpr (std::is_same_v<T, CadModel::Face>) {
    each(value.normal, value.loops, value.true_surface);
  } else if constexpr (std::is_same_v<T, TrueSurface>) {
    std::string record = value.record ? *value.record : "";
    each(value.shape, value.placement, value.precision, record);
    if (!value.record && !record.empty())
      value.record = std::make_shared<const std::string>(std::move(record));
  } else if constexpr (std::is_same_v<T, nurbs::Basis>) {
    each(value.degree, value.knots);
  } else if constexpr (std::is_same_v<T, nurbs::Curve>) {
    each(value.basis, value.points, value.weights);
  } else if constexpr (std::is_same_v<T, nurbs::TrimmedSurface>) {
    auto& [bases, points, weights] = value.surface;
    each(bases[0], bases[1], points, weights, value.loops);
  } else {
    each(value.name, value.tolerance, value.points, value.edges, value.solids, value.sheets,
         value.surfaces, value.wires, value.curves, value.lone_points, value.true_surfaces,
         value.colour, value.parts, value.placements);
  }
}

}  // namespace octavo
