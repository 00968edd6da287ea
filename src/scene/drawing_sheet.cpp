#include "scene/drawing_sheet.h"

#include <mutex>

#include "bridge/drawing_body.h"
#include "core/error.h"

namespace octavo {

struct DrawingObject::Sheet {
  std::string label;
  std::mutex mutex;
  BodyObject object;
  std::once_flag once;
  BodyObject shown;
};

DrawingObject drawing_object(planar::Drawing drawing, const std::string& label) {
  DrawingObject object{std::make_shared<const planar::Drawing>(std::move(drawing)),
                       std::make_shared<DrawingObject::Sheet>()};
  object.sheet->label = label;
  return object;
}

const BodyObject& sheet_of(const DrawingObject& object, Job& job) {
  DrawingObject::Sheet& sheet = *object.sheet;
  const std::scoped_lock lock(sheet.mutex);
  if (sheet.object.body) return sheet.object;
  sheet.object =
      body_object(sheet_of(*object.drawing, chords_within(*object.drawing), sheet.label, job));
  sheet.object.forms = std::make_shared<const FreeForms>(
      FreeForms{.arcs = arcs_of(*object.drawing, chords_within(*object.drawing))});
  return sheet.object;
}

const BodyObject* body_shown_for(const Object& object) {
  const auto* held = std::get_if<DrawingObject>(&object);
  if (held == nullptr) return std::get_if<BodyObject>(&object);
  std::call_once(held->sheet->once, [&] {
    constexpr std::size_t most_curves = 20'000;
    held->sheet->shown = body_object(Body());
    try {
      if (Job job; held->drawing->curves().size() <= most_curves)
        held->sheet->shown = sheet_of(*held, job);
    } catch (const Error&) {
      return;  // a command that needs the sheet will say why there is none
    }
  });
  return &held->sheet->shown;
}

}  // namespace octavo
