// What the Drawing workspace works out, away from the window's thread, while its sliders move.
#pragma once

#include <memory>

#include "polygons/planar/offset.h"
#include "polygons/planar/parts.h"
#include "polygons/planar/toolpath.h"

namespace octavo::ui {

enum class DrawingMode { loops, offset, explode, cut };

struct PreviewRequest {
  std::shared_ptr<const planar::Drawing> drawing;
  DrawingMode mode = DrawingMode::loops;
  planar::OffsetOf which = planar::OffsetOf::parts;
  /// Outward.
  double distance = -0.1;
  planar::Cutting cutting;

  bool operator==(const PreviewRequest&) const = default;
};

/// Facts that depend on the drawing alone.
struct PartFacts {
  std::vector<planar::Shape> shapes;
  /// These three have an entry for each part.
  std::vector<std::size_t> shape_of;
  std::vector<planar::Point> label_places;
  /// To the exploded layout, centred on the drawing.
  std::vector<planar::Point> shifts;
  planar::Box exploded_box;
};

struct DrawingPreview {
  PreviewRequest request;
  std::shared_ptr<const PartFacts> parts;
  planar::Drawing offset;
  std::vector<planar::Pass> passes;
  /// Warnings, or why there is no result.
  std::vector<std::string> notes;
};

/// `known` may be null.
DrawingPreview make_preview(const PreviewRequest& request, std::shared_ptr<const PartFacts> known,
                            Job& job);

}  // namespace octavo::ui
