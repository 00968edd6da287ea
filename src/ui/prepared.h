#pragma once

#include <map>

#include "document/document.h"
#include "octree/measures.h"
#include "octree/probe.h"
#include "render/layers.h"
#include "render/preview.h"
#include "volume/histogram.h"

namespace octavo::ui {

struct PreparedScan {
  Histogram histogram;
  ThresholdPreview preview;
};

/// All about a voxel object that is too slow to work out on the window's thread.
struct Prepared {
  std::shared_ptr<const Model> model;
  Measures measures;
  /// Round its voxels, or if there are none round its grid.
  Sphere ball;
  /// Both absent if it has no scan.
  std::optional<ValueStatistics> values;
  std::shared_ptr<const PreparedScan> scan;
};

/// A document, with each of its voxel objects prepared. Copies are cheap.
class PreparedDocument {
 public:
  PreparedDocument() = default;
  /// Takes over from `earlier` whatever still applies.
  PreparedDocument(Document document, const PreparedDocument& earlier, Job& job);

  [[nodiscard]] const Document& document() const { return document_; }
  [[nodiscard]] const Prepared& of(const VoxelObject& voxels) const {
    return *prepared_.at(voxels.octree.get());
  }

 private:
  [[nodiscard]] std::shared_ptr<const PreparedScan> find_scan(const Volume* scan) const;

  Document document_;
  std::map<const Octree*, std::shared_ptr<const Prepared>> prepared_;
};

}  // namespace octavo::ui
