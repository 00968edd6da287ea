// The Euler operators of Lee and Lee (1997) and of Masuda, as Yoo and Han (2000) use them. They are
// one set: Masuda's only tell apart what happens in filled and in empty space.
#pragma once

#include <span>
#include <string_view>

#include "polygons/brep/body.h"

namespace octavo {

/// Each is followed by its inverse. MMR and KMR are Body's constructor and destructor.
enum class EulerOperator {
  // clang-format off
  mvs, kvs, mvl, kvl, mev, kev, mec, kec, meks, kems, mekl, keml,
  mef, kef, sem, jek, mfkc, kfmc, mfr, kfr, mvkcc, kvmcc,
  // clang-format on
};

/// What an operator works on. Vertices name edges and loops too, since only their numbers are sure
/// to come back when a step is undone.
enum class EulerOperands {
  point,             ///< for a new vertex, or within a face or a region
  vertex,            ///< that goes
  vertex_and_point,  ///< an old vertex, and the place of a new one
  two_vertices,      ///< the ends of an edge
  edge_and_point,    ///< the ends of an edge, and a place on it
  loop,              ///< the corners of a new face, anticlockwise from its front
};

struct EulerRule {
  EulerOperator op;
  std::string_view name;
  std::string_view masuda_names;  ///< empty if his set has no such operator
  std::string_view meaning;
  EulerOperands operands;
  /// In vertices, edges, faces, hole loops, void shells, cycles, regions and volumes.
  std::array<int, 8> change;

  [[nodiscard]] bool takes_a_point() const {
    return operands == EulerOperands::point || operands == EulerOperands::vertex_and_point ||
           operands == EulerOperands::edge_and_point;
  }
};

/// In the order of EulerOperator.
std::span<const EulerRule> euler_rules();

inline const EulerRule& rule_of(EulerOperator op) {
  return euler_rules()[static_cast<std::size_t>(op)];
}

inline EulerOperator inverse_of(EulerOperator op) {
  return static_cast<EulerOperator>(static_cast<int>(op) ^ 1);
}

struct EulerStep {
  EulerOperator op;
  std::vector<VertexId> vertices{};
  glm::dvec3 point{0};
  FaceLabel label{};  ///< of a new face
};

/// Returns the step that undoes it. Throws Error, and changes nothing, if the operands do not suit,
/// if the edit would be another operator's, or if anything would cross. The edit itself is local,
/// but regions are found and crossings sought through the whole body.
EulerStep apply(Body& body, const EulerStep& step);

}  // namespace octavo
