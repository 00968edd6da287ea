#include "ui/model/highlights.h"

#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

void add_marks(const Highlight& highlight, MeshScene& marks) {
  const Body& body = *highlight.body;
  const auto place = [&](VertexId vertex) {
    marks.mesh.vertices.push_back(map_point(highlight.pose, body.point(vertex)));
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

void add_tint(const Highlight& highlight, MeshInstance& instance) {
  const auto* face = std::get_if<FaceId>(&highlight.entity);
  if (face == nullptr || !instance.body || instance.body->body != highlight.body) return;
  const Buffer<FaceId>& faces = instance.body->drawn.faces;
  const auto own = std::ranges::equal_range(faces, *face);
  instance.tints.push_back({static_cast<Index>(own.begin() - faces.begin()),
                            static_cast<Index>(own.end() - faces.begin()), highlight.colour});
}

}  // namespace

void Highlighter::mark(const std::vector<Highlight>& highlights, Stage& stage) {
  if (highlights != marked_) {
    const auto marks = std::make_shared<MeshScene>();
    for (const Highlight& highlight : highlights) add_marks(highlight, *marks);
    marked_ = highlights;
    marks_ = marks;
  }
  if (highlights.empty()) return;
  for (MeshInstance& instance : stage.meshes) {
    for (const Highlight& highlight : highlights) add_tint(highlight, instance);
  }
  stage.meshes.push_back({marks_});
}

}  // namespace octavo::ui
