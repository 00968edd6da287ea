#include "octavo/render.h"

#include <cstring>

#include "api/access.h"
#include "bridge/body_scene.h"
#include "core/motion.h"
#include "formats/pictures/pictures.h"
#include "io/output_file.h"
#include "octavo/figure.h"
#include "scene/draw.h"
#include "scene/drawables.h"
#include "scene/drawing_sheet.h"

namespace octavo::v1 {

namespace {

Stage stage_of(NamedObject named) {
  if (!has_shape(named.object)) {
    throw octavo::Error("'{}' is of the kind '{}', which cannot be drawn", named.name,
                        kind_of(named.object));
  }
  octavo::Job job;
  if (const auto* drawing = std::get_if<DrawingObject>(&named.object))
    named.object = BodyObject(sheet_of(*drawing, job));
  Stage stage;
  Drawables().add(named, BodyEdges::outlines, stage);
  return stage;
}

/// Returns the object's stage and its radius.
std::pair<const Stage&, double> prepared(const Object& object) {
  auto& state = Access::state(object);
  const std::scoped_lock lock(state.stage_mutex);
  if (!state.stage) {
    state.stage = stage_of(state.named);
    state.radius = state.stage->reach(glm::dmat4(1), state.stage->centre());
  }
  return {*state.stage, state.radius};
}

Shot shot_of(const View& view, const glm::dvec3& centre, double radius) {
  if (!(view.pixel_size >= 0 && view.pixel_size < infinity))
    throw octavo::UsageError("the pixel's size must be a length, not {}", view.pixel_size);
  if (!std::isfinite(view.degrees + glm::length(inner(view.axis))))
    throw octavo::UsageError("the axis and the angle must be finite");
  static_assert(static_cast<int>(Side::inferior) == static_cast<int>(Aspect::inferior));
  const glm::dmat3 axes =
      view.side == Side::corner ? corner_axes() : axes_facing(static_cast<Aspect>(view.side));
  Shot shot{{centre, axes, view.pixel_size, view.perspective},
            {view.width, view.height},
            rotation(inner(view.axis), view.degrees, centre),
            {.background = rgb(view.background), .keep_depth = view.depths}};
  check_picture_size(shot.size);
  if (view.pixel_size == 0) shot.camera.fit(radius > 0 ? radius : 1, shot.size);
  return shot;
}

Frame frame_of(const Object& object, const View& view) {
  const auto [stage, radius] = prepared(object);
  const auto method = view.method == Method::basis ? octavo::Method::basis : octavo::Method::matrix;
  Frame frame;
  StageRenderer().draw(stage, shot_of(view, stage.centre(), radius), frame, front_to_back(method));
  return frame;
}

Image image_of(const Picture& picture) {
  check_picture_size({picture.width, picture.height});
  if (picture.rgba.size() != sizeof(Colour) * picture.width * picture.height)
    throw octavo::UsageError("the picture must have four bytes for each pixel");
  Image image;
  image.resize(picture.width, picture.height);
  std::memcpy(image.values().data(), picture.rgba.data(), picture.rgba.size());
  return image;
}

}  // namespace

Picture picture_of(const Image& image) {
  const std::span colours = image.values();
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(colours.data());
  return {image.size().x, image.size().y, {bytes, bytes + colours.size_bytes()}, {}};
}

Picture render(const Object& object, const View& view) {
  const Frame frame = guarded([&] { return frame_of(object, view); });
  Picture picture = picture_of(frame.colours);
  if (view.depths) picture.depths.assign(frame.depth.values().begin(), frame.depth.values().end());
  return picture;
}

void save(const Picture& picture, const Path& path) {
  guarded([&] {
    if (extension_of(path) != ".png")
      throw octavo::UsageError("{}: a picture's name must end in .png", path.string());
    write_png(path, image_of(picture));
  });
}

std::string encode_png(const Picture& picture) {
  return guarded([&] { return png_bytes(image_of(picture)); });
}

}  // namespace octavo::v1
