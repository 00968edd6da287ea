// AP242 may give a shape as triangles, which Open CASCADE 7.6 cannot read. They are read here. In
// the text for Open CASCADE a marker stands in for each such shape, and octavo-cad reports where
// the product structure puts that; see cad_report.h.
#pragma once

#include <map>
#include <unordered_map>

#include "core/job.h"
#include "formats/meshes/mesh_text.h"
#include "formats/meshes/raw_mesh.h"

namespace octavo {

class StepTessellation {
 public:
  /// Every member throws Error if the file is corrupt.
  StepTessellation(std::string text);
  StepTessellation(const StepTessellation&) = delete;
  StepTessellation& operator=(const StepTessellation&) = delete;

  /// The file with the markers in it, or as it was if it has no such shapes.
  [[nodiscard]] std::string_view marked_text() const { return shapes_.empty() ? text_ : marked_; }

  /// By names such as "#14": whether each says that it only repeats exact faces.
  [[nodiscard]] const std::map<std::string_view, bool>& shapes() const { return shapes_; }

  /// In the file's units, with a surface for each face.
  RawMesh read(std::string_view shape);

 private:
  /// NAME=TYPE(PARAMETERS). The type is empty if it is a complex instance, or no instance at all.
  struct Statement {
    std::string_view text, name, type, parameters;
  };
  using Members = std::vector<std::string_view>;

  void find_statements();
  void find_shapes();
  void write_marked_text();

  [[nodiscard]] std::string_view type_of(std::string_view name) const;
  Members members_of(std::string_view list);
  /// There must be at least so many.
  Members parameters_of(std::string_view name, std::size_t least);
  Members faces_of(std::string_view shape);
  bool repeats_exact_faces(std::string_view shape);
  /// The first of their vertices in the mesh, and their number.
  glm::uvec2 add_coordinates(std::string_view list, Mesh& mesh);
  void add_face(std::string_view face, Mesh& mesh);

  std::string text_;
  std::string marked_;
  std::vector<Statement> statements_;
  std::unordered_map<std::string_view, std::size_t> places_;
  std::map<std::string_view, bool> shapes_;
  /// Of the shape that is being read.
  std::map<std::string_view, glm::uvec2> added_coordinates_;
  CoordinateReader coordinates_;
};

}  // namespace octavo
