#include "ui/drawing/preview.h"

#include "core/job.h"

namespace octavo::ui {
namespace {

using namespace planar;

PartFacts facts_of(const Drawing& drawing) {
  const std::span parts = drawing.parts();
  PartFacts facts;
  facts.shapes = equal_shapes(drawing);
  facts.shape_of.resize(parts.size());
  for (std::size_t shape = 0; shape < facts.shapes.size(); ++shape) {
    for (const Index part : facts.shapes[shape]) facts.shape_of[part] = shape;
  }
  facts.shifts = exploding_shifts(parts, usual_spacing(parts));
  Box layout;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    heed_stop();
    facts.label_places.push_back(label_place(parts[i]));
    const Box box = box_of(parts[i].outer);
    layout.add(Box{box.least + facts.shifts[i], box.greatest + facts.shifts[i]});
  }
  if (parts.empty()) return facts;
  const Point centring = drawing.box().centre() - layout.centre();
  for (Point& shift : facts.shifts) shift += centring;
  facts.exploded_box = {layout.least + centring, layout.greatest + centring};
  return facts;
}

}  // namespace

DrawingPreview make_preview(const PreviewRequest& request, std::shared_ptr<const PartFacts> known,
                            Job& job) {
  const Drawing& drawing = *request.drawing;
  DrawingPreview preview;
  preview.request = request;
  preview.parts = known ? std::move(known) : std::make_shared<const PartFacts>(facts_of(drawing));
  try {
    if (request.mode == DrawingMode::offset)
      preview.offset = offset(drawing, request.which, request.distance, job);
    if (request.mode == DrawingMode::cut) preview.passes = tool_path(drawing, request.cutting, job);
    preview.notes = job.warnings();
  } catch (const Error& error) {
    preview.notes = {error.what()};
  }
  return preview;
}

}  // namespace octavo::ui
