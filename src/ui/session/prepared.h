#pragma once

#include <map>

#include "document/document.h"
#include "render/layers.h"
#include "render/octree/preview.h"
#include "ui/session/prepared_body.h"
#include "voxels/octree/measures.h"
#include "voxels/octree/probe.h"
#include "voxels/volume/histogram.h"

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

/// A body's voxels.
struct Counterpart {
  VoxelObject voxels;
  int depth;
};

/// A document, with each of its objects prepared. Copies are cheap.
class PreparedDocument {
 public:
  PreparedDocument() = default;
  /// Takes over from `earlier` whatever still applies. The result and the object called `chosen`
  /// get counterparts of this depth; for other bodies, any will do.
  PreparedDocument(Document document, const PreparedDocument& earlier, const std::string& chosen,
                   int depth, Job& job);

  [[nodiscard]] const Document& document() const { return document_; }
  [[nodiscard]] const Prepared& of(const VoxelObject& voxels) const {
    return *prepared_.at(voxels.octree.get());
  }
  [[nodiscard]] const std::shared_ptr<const PreparedBody>& of(const BodyObject& body) const {
    return bodies_.at(key_of(body)).prepared;
  }
  [[nodiscard]] const Counterpart& counterpart_of(const BodyObject& body) const {
    return *bodies_.at(key_of(body)).counterpart;
  }

 private:
  using BodyKey = std::pair<const Body*, std::optional<Colour>>;
  struct BodyEntry {
    std::shared_ptr<const PreparedBody> prepared;
    std::shared_ptr<const Counterpart> counterpart;
  };

  static BodyKey key_of(const BodyObject& body) {
    return {body.body.get(), body.appearance.colour};
  }
  void add(const VoxelObject& voxels, const PreparedDocument& earlier, Job& job);
  void add(const BodyObject& body, std::optional<int> depth, const PreparedDocument& earlier,
           Job& job);
  [[nodiscard]] std::shared_ptr<const PreparedScan> find_scan(const Volume* scan) const;

  Document document_;
  std::map<const Octree*, std::shared_ptr<const Prepared>> prepared_;
  std::map<BodyKey, BodyEntry> bodies_;
};

}  // namespace octavo::ui
