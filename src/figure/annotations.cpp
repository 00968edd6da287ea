#include "figure/annotations.h"

#include "core/quantities.h"
#include "core/text.h"
#include "figure/pen.h"
#include "scene/marks.h"

namespace octavo {
namespace {

/// The colours that a view gives to a range of values.
struct Legend {
  double least, greatest;
  std::string_view unit;
  ColourScale scale;
};

Legend legend_of(const Contrast& contrast, std::string_view unit, ColourMap map) {
  return {contrast.level - contrast.window / 2, contrast.level + contrast.window / 2, unit,
          scale_of(map)};
}

Legend legend_of(const StagedVolume& volume) {
  const VolumeLook& look = volume.look;
  if (is_projection(look.mode))
    return legend_of(look.window, look.mode == Mode::xray ? "mm" : volume.unit, ColourMap::grey);
  const std::vector<TransferPoint>& points = look.transfer.points;
  Legend legend{points.front().value, points.back().value, volume.unit, {}};
  for (std::size_t i = 0; i < legend.scale.size(); ++i) {
    legend.scale[i] = look.transfer.colour_at(
        glm::mix(legend.least, legend.greatest, static_cast<double>(i) / 255));
  }
  return legend;
}

std::optional<Legend> legend_of(const Stage& stage, const Panel& panel) {
  const bool shows_volume =
      !panel.slice || (panel.slice->slab > 0 && panel.slice->slab_mode == Mode::volume);
  if (shows_volume) return stage.volume ? std::optional(legend_of(*stage.volume)) : std::nullopt;
  if (stage.fusion.scan)
    return legend_of(stage.fusion.contrast, stage.fusion.unit, stage.fusion.map);
  if (!stage.backdrop.scan) return std::nullopt;
  return legend_of(stage.backdrop.contrast, stage.backdrop.unit, ColourMap::grey);
}

class Annotator {
 public:
  Annotator(const Panel& panel, Image& image)
      : panel_(panel),
        size_(image.size()),
        type_(std::max(std::min(size_.x, size_.y) / 34, 9.0)),
        ink_(is_light(panel.shot.style.background) ? rgb(0x14171C) : rgb(0xF0F0F0)),
        pen_(image, type_, panel.shot.style.background),
        labels_({0, 0}, size_) {}

  void lines(const Measurement& measured, double reach) {
    const MeasurementMarks marks = marks_of(measured, camera_of_stage(), reach);
    for (const std::vector<glm::dvec3>& line : panel_.slice ? marks.lines : measured.outlines()) {
      std::vector<glm::dvec2> places;
      for (const glm::dvec3& point : line) {
        if (const std::optional place = place_of(point)) places.push_back(*place);
      }
      pen_.polyline(places, measurement_ink, 0.11);
    }
    for (const auto& [number, point] : marks.handles) {
      if (const std::optional place = place_of(point); place && !measured.values)
        pen_.dot(*place, measurement_ink);
    }
  }

  void reading(const Measurement& measured, double reach) {
    const std::optional<glm::dvec3> point = marks_of(measured, camera_of_stage(), reach).label;
    const std::optional place = point ? place_of(*point) : std::nullopt;
    const std::string words = caption_of(measured);
    if (place)
      pen_.text(labels_.place(*place, pen_.size_of(words), 0.5 * type_), words, measurement_ink,
                {0, 0});
  }

  void scale_bar() {
    const double pixel_size = camera_of_stage().pixel_size;
    const double length = round_length(pixel_size * size_.x / 4);
    const glm::dvec2 start(type_, size_.y - type_);
    pen_.polyline(std::array{start, start + glm::dvec2(length / pixel_size, 0)}, ink_, 0.2);
    pen_.text(start - glm::dvec2(0, 0.25 * type_), length_text(length), ink_, {0, 1});
  }

  void letters() {
    const glm::dmat3 axes = camera_of_stage().axes;
    for (const glm::dvec2 side : {glm::dvec2(-1, 0), {1, 0}, {0, -1}, {0, 1}}) {
      pen_.text(size_ / 2.0 + side * (size_ / 2.0 - 0.5 * type_),
                letters_towards(axes * glm::dvec3(side.x, -side.y, 0)), ink_, (side + 1.0) / 2.0);
    }
  }

  /// In the bottom right corner, clear of the letters.
  void colour_bar(const Legend& legend) {
    const glm::dvec2 size = glm::round(glm::dvec2(0.8 * type_, 0.27 * size_.y));
    const glm::dvec2 corner = glm::round(size_ - size - glm::dvec2(type_, 2 * type_));
    pen_.rectangle(corner - 1.0, size + 2.0, rgb(0x808080));
    for (int row = 0; row < size.y; ++row) {
      pen_.rectangle(corner + glm::dvec2(0, row), {size.x, 1},
                     legend.scale[static_cast<std::size_t>(255.9 * (1 - (row + 0.5) / size.y))]);
    }
    const auto number = [&](double value) {
      return fmt::format("{}{}{}", plain_number(value, 3), legend.unit.empty() ? "" : " ",
                         legend.unit);
    };
    pen_.text(corner + glm::dvec2(size.x, -0.1 * type_), number(legend.greatest), ink_, {1, 1});
    pen_.text(corner + size + glm::dvec2(0, 0.1 * type_), number(legend.least), ink_, {1, 0});
  }

 private:
  [[nodiscard]] std::optional<glm::dvec2> place_of(const glm::dvec3& point) const {
    const std::optional<glm::dvec2> pixel = panel_.shot.patient_view().project(point);
    return pixel ? std::optional(*pixel + 0.5) : std::nullopt;
  }

  /// The camera that would give the same picture if the stage had not been moved.
  [[nodiscard]] Camera camera_of_stage() const {
    const glm::dmat4 back = glm::inverse(panel_.shot.motion);
    Camera camera = panel_.shot.camera;
    camera.centre = map_point(back, camera.centre);
    camera.axes = glm::dmat3(back) * camera.axes;
    camera.pixel_size *= glm::length(camera.axes[0]);
    for (int i = 0; i < 3; ++i) camera.axes[i] = glm::normalize(camera.axes[i]);
    return camera;
  }

  const Panel& panel_;
  glm::dvec2 size_;
  double type_;
  Colour ink_;
  Pen pen_;
  LabelPlacer labels_;
};

}  // namespace

Annotations parse_annotations(std::string_view text) {
  constexpr Names<bool Annotations::*, 4> names{{{"measurements", &Annotations::measurements},
                                                 {"scale", &Annotations::scale_bar},
                                                 {"colours", &Annotations::colour_bar},
                                                 {"letters", &Annotations::letters}}};
  if (text == "all") return {true, true, true, true};
  Annotations wanted;
  for (const std::string_view word : split(text, ',')) wanted.*value_named(names, word) = true;
  return wanted;
}

void annotate(const Stage& stage, const Panel& panel, const Annotations& wanted, Image& image) {
  if (!wanted.measurements && !wanted.scale_bar && !wanted.colour_bar && !wanted.letters) return;
  Annotator annotator(panel, image);
  const double reach = panel.slice
                           ? slice_reach(stage.slice_grid(), panel.shot.camera, panel.slice->slab)
                           : infinity;
  // Readings go last, so that no line runs through one.
  for (const auto draw : {&Annotator::lines, &Annotator::reading}) {
    for (const MeshInstance& mesh : stage.meshes) {
      if (wanted.measurements && mesh.measurement) (annotator.*draw)(*mesh.measurement, reach);
    }
  }
  if (wanted.scale_bar && !panel.shot.camera.perspective) annotator.scale_bar();
  if (wanted.letters) annotator.letters();
  if (const auto legend = wanted.colour_bar ? legend_of(stage, panel) : std::nullopt)
    annotator.colour_bar(*legend);
}

}  // namespace octavo
