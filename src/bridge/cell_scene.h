// The cells of a merged set as the mesh renderer draws them: coloured by owners, and pulled apart.
#pragma once

#include "polygons/modeling/boolean/merged_set.h"
#include "render/mesh/mesh_renderer.h"

namespace octavo {

/// Of the cells that have just these owners.
Colour owner_colour(std::span<const Index> owners);

/// It holds the regions, and the cells that sheets, wires and points add to them.
class CellScene {
 public:
  explicit CellScene(const MergedSet& set);

  /// `spread` runs from 0, with every cell in its place, to 1. Cells that are not kept are grey.
  void arrange(const std::vector<bool>& kept, double spread, std::optional<Index> highlighted);

  [[nodiscard]] const MeshScene& scene() const { return scene_; }
  [[nodiscard]] std::vector<Index> cells() const;
  [[nodiscard]] std::optional<Index> cell_at(const Shot& shot, const glm::ivec2& pixel) const;

 private:
  struct Part {
    Index cell;
    Colour colour;
    bool has_faces;
    /// Where it is moved to, at full spread.
    glm::dvec3 offset;
  };

  void add_part(const MergedSet& set, Index cell, std::span<const Index> skin);
  void add_creases();
  [[nodiscard]] const Part& part_at(Index vertex) const { return parts_[part_of_[vertex]]; }

  MeshScene scene_;
  std::vector<Part> parts_;
  /// By vertex of the scene.
  std::vector<glm::dvec3> places_;
  std::vector<Index> part_of_;
};

}  // namespace octavo
