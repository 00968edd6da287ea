#include "ui/drawing/picture.h"

namespace octavo::ui {
namespace {

using namespace planar;

std::vector<Point> corners_of(const Painter& painter, const Chain& chain) {
  return flattened(chain, painter.pixel_size() / 5);
}

bool sees(const Painter& painter, const Chain& chain) {
  const Box box = box_of(chain);
  return painter.sees(box.least, box.greatest);
}

void paint_arrow(Painter& painter, const Chain& chain, const Pen& pen) {
  if (glm::length(box_of(chain).size()) < 36 * painter.pixel_size()) return;
  // Past the middle, so that two parts' arrows on a shared edge do not cross.
  const Curve longest = std::ranges::max(chain, {}, &Curve::chord);
  const Curve second_half = longest.halves().second;
  painter.arrowhead(second_half.middle(), second_half.to - second_half.from, pen);
}

void paint_fault(Painter& painter, const Fault& fault) {
  const Pen pen{fault.kind == Fault::Kind::duplicate ? ink::duplicate : ink::dangling};
  painter.circle(fault.place, 7, pen);
  if (fault.kind != Fault::Kind::gap) return;
  painter.line(fault.place, fault.other_place, {ink::marker, 1.5F, 4});
  if (fault.size > 14 * painter.pixel_size()) painter.circle(fault.other_place, 7, pen);
}

}  // namespace

void paint_part(Painter& painter, const Face& part, Emphasis emphasis) {
  if (!sees(painter, part.outer)) return;
  std::vector<std::vector<Point>> rings;
  part.for_each_ring([&](const Ring& ring) { rings.push_back(corners_of(painter, ring)); });
  painter.fill(rings, mix(ink::view, ink::part, emphasis == Emphasis::picked ? 0.4F : 0.16F));
  for (std::size_t i = 0; i < rings.size(); ++i) {
    const Pen pen{i == 0 ? ink::part : ink::hole};
    if (emphasis == Emphasis::behind) {
      painter.polyline(rings[i], false, {mix(ink::view, pen.colour, 0.6F), 1});
    } else {
      painter.polyline(rings[i], false, pen);
      paint_arrow(painter, i == 0 ? part.outer : part.inner[i - 1], pen);
    }
  }
}

void paint_rest(Painter& painter, const Drawing& drawing, Index picked) {
  for (auto i = static_cast<Index>(drawing.parts().size()); i < drawing.faces.size(); ++i) {
    const Face& hole = drawing.faces[i];
    if (!sees(painter, hole.outer)) continue;
    std::vector<std::vector<Point>> rings;
    hole.for_each_ring([&](const Ring& ring) { rings.push_back(corners_of(painter, ring)); });
    if (i == picked) painter.fill(rings, mix(ink::view, ink::hole, 0.35F));
    painter.polyline(rings[0], false, {ink::hole, 1});
  }
  for (const Chain& chain : drawing.strays)
    painter.polyline(corners_of(painter, chain), false, {ink::dangling});
  for (const Fault& fault : drawing.faults) paint_fault(painter, fault);
}

void paint_proposal(Painter& painter, const Drawing& drawing) {
  for (const Face& part : drawing.parts()) {
    part.for_each_ring([&](const Ring& ring) {
      if (sees(painter, ring)) painter.polyline(corners_of(painter, ring), false, {ink::path});
    });
  }
}

void paint_passes(Painter& painter, std::span<const Pass> passes) {
  for (std::size_t i = 1; i < passes.size(); ++i)
    painter.line(passes[i - 1].path[0].from, passes[i].pierce(), {ink::faint, 1, 4});
  for (const Pass& pass : passes) {
    painter.polyline(corners_of(painter, pass.path), false, {ink::path});
    paint_arrow(painter, pass.path, {ink::path});
    if (pass.lead_in) painter.polyline(corners_of(painter, {*pass.lead_in}), false, {ink::marker});
    painter.circle(pass.pierce(), 1.5F, {ink::marker, 2});
  }
}

}  // namespace octavo::ui
