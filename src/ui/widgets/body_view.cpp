#include "ui/widgets/body_view.h"

#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

Colour blended(Colour one, Colour other) {
  return ((one >> 1) & 0x7F7F7F7F) + ((other >> 1) & 0x7F7F7F7F) + 0x01000000;
}

/// Lines and dots that nothing hides.
void add_marks(const ShownBody& shown, const Highlight& highlight, MeshScene& marks) {
  const Body& body = *shown.prepared->body;
  const auto place = [&](VertexId vertex) {
    marks.mesh.vertices.push_back(map_point(shown.motion, body.point(vertex)));
    return static_cast<Index>(marks.mesh.vertices.size() - 1);
  };
  const auto add_line = [&](EdgeId edge, float width) {
    const auto [from, to] = body.ends(edge);
    marks.lines.push_back({{place(from), place(to)}, highlight.colour, px(width), true});
  };
  if (const auto* vertex = std::get_if<VertexId>(&highlight.entity)) {
    marks.points.push_back({place(*vertex), highlight.colour, px(11), true});
  } else if (const auto* edge = std::get_if<EdgeId>(&highlight.entity)) {
    add_line(*edge, 3.5F);
  } else if (highlight.outlined) {
    for (const EdgeId side : adjacent<EdgeId>(body, highlight.entity)) add_line(side, 2);
  }
}

void tint(const ShownBody& shown, BodyScene& drawn) {
  drawn.scene.colours = shown.prepared->drawn.scene.colours;
  for (const Highlight& highlight : shown.highlights) {
    const auto* face = std::get_if<FaceId>(&highlight.entity);
    if (face == nullptr) continue;
    for (const FaceId& own : std::ranges::equal_range(drawn.faces, *face)) {
      Colour& colour = drawn.scene.colours[&own - drawn.faces.data()];
      colour = blended(colour, highlight.colour);
    }
  }
}

}  // namespace

void MeshView::follow(const Extent& extent) {
  if (std::exchange(sees_nothing_, extent.empty()) && !extent.empty()) fit_again();
  if (!extent.empty())
    ball_ = {extent.centre(), extent.diagonal() > 0 ? extent.diagonal() / 2 : 50};
}

void MeshView::steer(const Gesture& gesture, const Rect& rect) {
  resize_view(shot.camera, shot.size, glm::max(glm::ivec2(rect.size), 1));
  if (!fitted_) steered_ = false;
  const bool suits =
      fitted_ && ball_.radius > 0.5 * fitted_->radius &&
      glm::distance(ball_.centre, fitted_->centre) + ball_.radius < 1.15 * fitted_->radius;
  if (!steered_ && !suits) {
    fitted_ = ball_;
    shot.camera.centre = ball_.centre;
    shot.camera.fit(1.1 * ball_.radius, shot.size);
  }
  const Camera before = shot.camera;
  navigate(shot.camera, gesture, rect.size, fitted_pixel_size(ball_.radius, shot.size));
  steered_ |= shot.camera.centre != before.centre || shot.camera.pixel_size != before.pixel_size;
}

void MeshView::show(std::span<const Part> parts, bool wireframe, bool changed, const Rect& rect) {
  if (changed || drawn_ != shot) {
    drawn_ = shot;
    Shot each = shot;
    each.style.keep_depth = parts.size() > 1;
    if (parts.empty()) renderer_.draw({}, each, {}, frame_);
    for (const Part& part : parts) {
      each.motion = part.motion;
      renderer_.draw(*part.scene, each, {wireframe, &part != parts.data()}, frame_);
    }
    picture_.upload(frame_.colours);
  }
  Window::current().place(picture_, rect.corner);
}

void BodyView::adopt(const std::vector<ShownBody>& bodies) {
  std::vector<BodyScene> scenes;
  for (const ShownBody& shown : bodies) {
    const auto known = std::ranges::find(bodies_, shown.prepared, &ShownBody::prepared);
    if (known != bodies_.end() && edges == scene_edges_) {
      scenes.push_back(std::move(scenes_[known - bodies_.begin()]));
      known->prepared = nullptr;
      continue;
    }
    scenes.push_back(shown.prepared->drawn);
    if (edges != BodyEdges::outlines) set_edges(scenes.back(), *shown.prepared->body, edges);
  }
  bodies_ = bodies;
  scenes_ = std::move(scenes);
  scene_edges_ = edges;
}

std::optional<BodyView::Hit> BodyView::hit_at(const glm::vec2& pixel) const {
  std::optional<Hit> nearest;
  double depth = infinity;
  for (std::size_t i = 0; i < bodies_.size(); ++i) {
    if (!bodies_[i].pickable) continue;
    Shot moved = shot;
    moved.motion = bodies_[i].motion;
    const std::optional<BodyHit> hit =
        pick(*bodies_[i].prepared->body, scenes_[i], moved, {edges == BodyEdges::wireframe}, pixel,
             pickable, px(6));
    if (!hit || hit->depth >= depth) continue;
    depth = hit->depth;
    nearest = Hit{i, hit->entity};
  }
  return nearest;
}

void BodyView::paint(const std::vector<ShownBody>& bodies) {
  bodies_ = bodies;
  marks_ = {};
  for (std::size_t i = 0; i < bodies_.size(); ++i) {
    tint(bodies_[i], scenes_[i]);
    for (const Highlight& highlight : bodies_[i].highlights)
      add_marks(bodies_[i], highlight, marks_);
  }
}

std::optional<BodyView::Hit> BodyView::show(std::vector<ShownBody> bodies, const Gesture& gesture,
                                            const Rect& rect) {
  Extent extent;
  for (const ShownBody& shown : bodies) {
    if (shown.prepared->body->empty()) continue;
    extent.add(shown.prepared->mass.least);
    extent.add(shown.prepared->mass.greatest);
  }
  if (!bodies.empty()) follow(extent);
  const Shot before = shot;
  steer(gesture, rect);

  const bool are_new =
      edges != scene_edges_ ||
      !std::ranges::equal(bodies, bodies_, {}, &ShownBody::prepared, &ShownBody::prepared);
  if (are_new) adopt(bodies);
  const bool steering = ImGui::IsMouseDragging(0);
  const std::optional<glm::vec2> pointer =
      steering || shot != before ? std::nullopt : gesture.hover;
  if (std::exchange(pointer_, pointer) != pointer || are_new || gesture.clicked) {
    hit_ = pointer ? hit_at(*pointer) : std::nullopt;
  }
  if (hit_) {
    ShownBody& under = bodies[hit_->body];
    const bool unseen = !under.drawn || edges == BodyEdges::wireframe;
    under.highlights.insert(under.highlights.begin(), {hit_->entity, ink::accent, unseen});
  }

  const bool changed = are_new || bodies != bodies_;
  if (changed) paint(bodies);
  std::vector<Part> parts;
  for (std::size_t i = 0; i < bodies_.size(); ++i) {
    if (bodies_[i].drawn) parts.push_back({&scenes_[i].scene, bodies_[i].motion});
  }
  if (!marks_.mesh.vertices.empty()) parts.push_back({&marks_});
  MeshView::show(parts, edges == BodyEdges::wireframe, changed, rect);
  return hit_;
}

void axis_triad(const Rect& rect, const glm::dmat3& axes) {
  const glm::vec2 origin = rect.end() - px(46);
  for (int k = 0; k < 3; ++k) {
    const glm::vec2 way(axes[0][k], -axes[1][k]);
    if (glm::length(way) < 0.2F) continue;
    ImGui::GetWindowDrawList()->AddLine(im(origin), im(origin + px(22) * way), ink::axes[k],
                                        px(1.5F));
    overlay_text(origin + px(22) * way + px(11) * glm::normalize(way), std::string(1, "xyz"[k]),
                 ink::axes[k], {0.5F, 0.5F});
  }
}

}  // namespace octavo::ui
