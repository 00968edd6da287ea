// The edits behind the Euler operators: one cell is added or removed, and the faces that it
// touches are triangulated again.
#pragma once

#include <map>

#include "polygons/brep/classify.h"
#include "polygons/brep/editor.h"
#include "polygons/brep/flat.h"

namespace octavo {

/// Makes one edit, and then `finish`. Each throws Error if it cannot be done.
class CellEditor {
 public:
  /// `changed` begins as a copy of `before`, to which all questions are put.
  CellEditor(const Body& before, Body& changed);

  /// In space or in a face.
  VertexId add_lone_vertex(const glm::dvec3& point);
  void remove_lone_vertex(VertexId vertex);
  /// A spur is an edge with a free end. These return the tip, and the root.
  VertexId add_spur(VertexId root, const glm::dvec3& tip);
  VertexId remove_spur(VertexId tip);
  void add_edge(VertexId from, VertexId to);
  void remove_edge(VertexId from, VertexId to);
  VertexId split_edge(VertexId from, VertexId to, const glm::dvec3& point);
  /// Returns the ends of the joined edge.
  std::vector<VertexId> join_edges(VertexId middle);
  /// Returns a point within the face.
  glm::dvec3 add_face(std::span<const VertexId> corners, const FaceLabel& label);
  FaceId remove_face(const glm::dvec3& within);
  void set_filled(const glm::dvec3& within, bool filled);

  void finish();

 private:
  /// A face that has been taken out, and goes back in at the finish.
  struct Draft {
    FaceOutline outline;
    Complex::Face face;
  };

  Draft& redraw(FaceId face);
  /// The face that the segment runs in; none if it runs through space.
  [[nodiscard]] FaceId face_along(const glm::dvec3& from, const glm::dvec3& to) const;
  [[nodiscard]] EdgeId existing_edge(VertexId from, VertexId to) const;
  VertexId add_vertex(const glm::dvec3& point);
  void lay_edge(VertexId from, VertexId to, FaceId face);
  void take_up_edge(EdgeId edge);
  void join_faces(PartialEdgeId one, PartialEdgeId other);
  [[nodiscard]] std::vector<glm::uvec3> triangles_of(const Draft& draft) const;
  void put_back(const Draft& draft);

  const Body& before_;
  Classifier classifier_;
  BodyEditor editor_;
  std::map<FaceId, Draft> drafts_;
  /// They stay until the finish, when no face uses them.
  std::vector<EdgeId> dead_edges_;
  VertexId dead_vertex_;
};

}  // namespace octavo
