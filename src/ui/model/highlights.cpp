#include "ui/model/highlights.h"

#include "polygons/brep/whole_faces.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

std::vector<FaceId> facets_of(const Highlight& highlight) {
  const auto* face = std::get_if<FaceId>(&highlight.entity);
  if (face == nullptr) return {};
  return highlight.whole ? whole_face_at(*highlight.body, *face) : std::vector{*face};
}

void add_marks(const Highlight& highlight, std::span<const FaceId> facets, MeshScene& marks) {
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
    for (const EdgeId part : highlight.whole ? rim_at(body, *edge) : std::vector{*edge})
      add_line(part, 3.5F);
  } else if (highlight.outlined) {
    for (const FaceId facet : facets) {
      for (const EdgeId side : adjacent<EdgeId>(body, facet)) {
        if (!highlight.whole || !is_within_whole_face(body, side)) add_line(side, 2);
      }
    }
  }
}

void add_tints(const Highlight& highlight, std::span<const FaceId> facets, MeshInstance& instance) {
  if (!instance.body || instance.body->body != highlight.body) return;
  const Buffer<FaceId>& faces = instance.body->drawn.faces;
  std::vector<TriangleTint>& tints = instance.tints;
  for (const FaceId facet : facets) {
    const auto own = std::ranges::equal_range(faces, facet);
    const auto first = static_cast<Index>(own.begin() - faces.begin());
    if (facet == facets[0] || tints.back().end != first)
      tints.push_back({first, first, highlight.colour});
    tints.back().end += own.size();
  }
}

}  // namespace

void Highlighter::mark(const std::vector<Highlight>& highlights, Stage& stage) {
  if (highlights != marked_) {
    const auto marks = std::make_shared<MeshScene>();
    facets_.clear();
    for (const Highlight& highlight : highlights)
      add_marks(highlight, facets_.emplace_back(facets_of(highlight)), *marks);
    marked_ = highlights;
    marks_ = marks;
  }
  if (highlights.empty()) return;
  for (MeshInstance& instance : stage.meshes) {
    for (std::size_t i = 0; i < highlights.size(); ++i)
      add_tints(highlights[i], facets_[i], instance);
  }
  stage.meshes.push_back({marks_});
}

}  // namespace octavo::ui
