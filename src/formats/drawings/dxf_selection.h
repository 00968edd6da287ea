// Which of a DXF file's entities are read, where its blocks put them, and from where they are seen.
#pragma once

#include <functional>
#include <set>

#include "formats/drawings/dxf_file.h"

namespace octavo::dxf {

/// How an entity shows, once it has what it inherits from the inserts that place it.
struct Look {
  const Layer* layer = nullptr;
  /// That of an insert round it, if one is frozen. That hides the whole of a block.
  const Layer* frozen_round_it = nullptr;
  bool dashed = false;
};

class Selection {
 public:
  using Visit = std::function<void(const Entity&, const glm::dmat4& placement, const Look&)>;

  /// With no layers named, it holds what would be plotted, less layers of bend lines; or all, if
  /// that is nothing. It warns of what it leaves out. The file's blocks must not insert themselves.
  /// Throws Error if a named layer has no curves.
  Selection(const File& file, std::span<const std::string> layers, Job& job);

  /// Whether the file has no curves at all.
  [[nodiscard]] bool empty() const { return layers_met_.empty(); }

  /// Visits each copy of each entity, other than inserts.
  void for_each(const glm::dmat4& map, const Visit& visit) const;

  /// The turn that shows a sketch in a tilted plane face-on and upright; none for any other
  /// drawing, which is seen from above. Warns of either, if anything is tilted. The tolerance is in
  /// the file's units.
  [[nodiscard]] glm::dmat4 view(double tolerance) const;

 private:
  void walk(const Block& block, const glm::dmat4& map, const Look& outer, const Visit& visit) const;
  [[nodiscard]] bool takes(const Look& look) const;
  void check_named(std::span<const std::string> layers) const;

  const File& file_;
  Job& job_;
  std::set<const Layer*> named_;
  std::set<const Layer*> layers_met_;
  bool takes_all_ = false;
};

}  // namespace octavo::dxf
