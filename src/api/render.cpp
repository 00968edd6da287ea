#include "octavo/render.h"

#include <cstring>

#include "api/access.h"
#include "bridge/body_scene.h"
#include "commands/drawing_object.h"
#include "core/motion.h"
#include "formats/pictures/pictures.h"
#include "io/output_file.h"
#include "polygons/brep/mass.h"
#include "scene/appearance.h"
#include "voxels/octree/measures.h"

namespace octavo::v1 {

/// An object that is ready to draw, as layers or else as a scene. It never changes.
struct Object::State::Stage {
  std::vector<Layer> layers;
  MeshScene scene;
  glm::dvec3 centre{0};
  double radius = 0;
};

namespace {

using Stage = Access::Stage;

Stage stage_of(const BodyObject& object) {
  const Body& body = *object.body;
  Stage stage;
  if (body.empty()) return stage;
  stage.scene = scene_of(body, BodyEdges::outlines, object.appearance.colour).scene;
  stage.centre = extent_of(body).centre();
  for (const VertexId vertex : body.vertices())
    stage.radius = std::max(stage.radius, glm::distance(body.point(vertex), stage.centre));
  return stage;
}

Stage stage_of(const NamedObject& named) {
  if (const auto* body = std::get_if<BodyObject>(&named.object)) return stage_of(*body);
  if (const auto* drawing = std::get_if<DrawingObject>(&named.object)) {
    octavo::Job job;
    return stage_of(sheet_of(*drawing, job));
  }
  Stage stage;
  stage.layers = layers_of(named.object);
  if (stage.layers.empty()) {
    throw octavo::Error("'{}' is of the kind '{}', which cannot be drawn", named.name,
                        kind_of(named.object));
  }
  stage.centre = stage.layers.front().model->grid().centre();
  for (const Layer& layer : stage.layers) {
    const double radius = reach(hull_points(layer.model->octree()), glm::dmat4(1), stage.centre);
    stage.radius = std::max(stage.radius, radius);
  }
  return stage;
}

const Stage& prepared(const Object& object) {
  auto& state = Access::state(object);
  const std::scoped_lock lock(state.stage_mutex);
  if (!state.stage) state.stage = std::make_shared<Stage>(stage_of(state.named));
  return *state.stage;
}

Shot shot_of(const View& view, const Stage& stage) {
  if (!(view.pixel_size >= 0 && view.pixel_size < infinity))
    throw octavo::UsageError("the pixel's size must be a length, not {}", view.pixel_size);
  if (!std::isfinite(view.degrees + glm::length(inner(view.axis))))
    throw octavo::UsageError("the axis and the angle must be finite");
  static_assert(static_cast<int>(Side::inferior) == static_cast<int>(Aspect::inferior));
  const glm::dmat3 axes =
      view.side == Side::corner ? corner_axes() : axes_facing(static_cast<Aspect>(view.side));
  Shot shot{{stage.centre, axes, view.pixel_size, view.perspective},
            {view.width, view.height},
            rotation(inner(view.axis), view.degrees, stage.centre),
            {.background = rgb(view.background), .keep_depth = view.depths}};
  check_picture_size(shot.size);
  if (view.pixel_size == 0) shot.camera.fit(stage.radius > 0 ? stage.radius : 1, shot.size);
  return shot;
}

Frame frame_of(const Stage& stage, const View& view) {
  const Shot shot = shot_of(view, stage);
  Frame frame;
  if (stage.layers.empty()) {
    MeshRenderer().draw(stage.scene, shot, {}, frame);
    return frame;
  }
  const auto method = view.method == Method::basis ? octavo::Method::basis : octavo::Method::matrix;
  const auto draw = [&](std::size_t layer, const octavo::View& seen, const Style& style,
                        Frame& to) {
    return draw_front_to_back(*stage.layers[layer].model, seen, method, style, to);
  };
  Compositor().draw(stage.layers, shot, draw, frame);
  return frame;
}

}  // namespace

Picture render(const Object& object, const View& view) {
  const Frame frame = guarded([&] { return frame_of(prepared(object), view); });
  const std::span colours = frame.colours.values();
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(colours.data());
  Picture picture{view.width, view.height, {bytes, bytes + colours.size_bytes()}, {}};
  if (view.depths) picture.depths.assign(frame.depth.values().begin(), frame.depth.values().end());
  return picture;
}

void save(const Picture& picture, const Path& path) {
  guarded([&] {
    if (extension_of(path) != ".png")
      throw octavo::UsageError("{}: a picture's name must end in .png", path.string());
    check_picture_size({picture.width, picture.height});
    if (picture.rgba.size() != sizeof(Colour) * picture.width * picture.height)
      throw octavo::UsageError("the picture must have four bytes for each pixel");
    Image image;
    image.resize(picture.width, picture.height);
    std::memcpy(image.values().data(), picture.rgba.data(), picture.rgba.size());
    write_png(path, image);
  });
}

}  // namespace octavo::v1
