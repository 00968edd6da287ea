#include "ui/model/pick_measures.h"

#include "core/quantities.h"
#include "polygons/brep/flat.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {

void PickMeasures::show(const std::shared_ptr<const Body>& body, const std::vector<Entity>& picks) {
  if (!body || picks.empty()) return;
  if (const std::pair wanted(body, picks); std::exchange(measured_, wanted) != wanted) {
    last_ = measure_whole(*body, picks.back());
    const WholeMeasures other =
        picks.size() == 2 ? measure_whole(*body, picks[0]) : WholeMeasures();
    separation_ = other.datum && last_.datum
                      ? std::optional(separation_of(*other.datum, *last_.datum))
                      : std::nullopt;
    between_axes_ =
        other.axis && last_.axis ? separation_of(*other.axis, *last_.axis).distance : std::nullopt;
  }
  const auto length = [](const char* label, const std::optional<double>& value,
                         const char* tip = "") {
    if (value) fact(label, length_text(*value < 1e-9 ? 0 : *value, 6), tip);
  };
  const auto angle = [](const char* label, const std::optional<double>& value) {
    if (value) fact(label, plain_number(*value, 5) + "°");
  };
  const std::string about = last_.is_rough ? "≈ " : "";
  heading("Picked");
  fact("Kind", tr(last_.kind));
  if (last_.kind == "corner") fact("Place", tr("{} mm", place_text(last_.datum->point)));
  if (last_.radius) length("Diameter", 2 * *last_.radius);
  length("Radius", last_.radius);
  length("Tube radius", last_.tube_radius);
  angle("Angle at the apex", last_.degrees);
  if (last_.length) fact("Length", about + length_text(*last_.length, 5));
  if (last_.area)
    fact("True area", about + area_text(*last_.area, 5),
         "Of its true surface, and not of its facets");
  if (!separation_) return;
  length("Distance between", separation_->distance,
         "From the centres of round edges, and the axes of round faces");
  length("Between axes", between_axes_);
  angle("Angle between", separation_->degrees);
}

}  // namespace octavo::ui
