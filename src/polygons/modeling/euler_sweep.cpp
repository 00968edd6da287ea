#include "polygons/modeling/euler_sweep.h"

#include "core/job.h"
#include "polygons/brep/classify.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/mass.h"
#include "polygons/brep/queries.h"
#include "polygons/modeling/from_points.h"

namespace octavo {
namespace {

class EulerBuilder {
 public:
  explicit EulerBuilder(const glm::dvec3& by) : by_(by) {}

  void add_shell(std::span<const glm::dvec3> outline) {
    const Corners base = add_ring(outline, glm::dvec3(0), mvs, mec);
    make({mfkc, {base.rbegin(), base.rend()}});
    Corners top;
    for (const VertexId corner : base)
      top.push_back(make({mev, {corner}, body_.point(corner) + by_}));
    for (std::size_t i = 0; i < base.size(); ++i) {
      make({mec, {top[i], top[(i + 1) % top.size()]}});
      make({mfkc, wall(base, top, i)});
    }
    make({mfr, top});
  }

  /// Its outline splits the base and the lid. Walls join the two new faces, which then go.
  void add_hole(std::span<const glm::dvec3> outline) {
    const Corners base = add_ring(outline, glm::dvec3(0), mvl, mef);
    const Corners top = add_ring(outline, by_, mvl, mef);
    for (std::size_t i = 0; i < base.size(); ++i) make({mec, {base[i], top[i]}});
    for (std::size_t i = 0; i < base.size(); ++i)
      make({i + 1 < base.size() ? mfkc : mfr, wall(base, top, i)});
    const Body plug = make_polygon(outline);
    const glm::dvec3 within = point_within(plug.points(), plug.triangles(*plug.faces().begin()));
    make({kfr, {}, within + by_});
    make({kfmc, {}, within});
  }

  std::vector<EulerStep> filled() {
    const FaceId face = *body_.faces().begin();
    make({mvkcc,
          {},
          Classifier(body_).point_beside(
              {face, body_.region(body_.shell({face, false})) == infinite_region})});
    return std::move(steps_);
  }

 private:
  using enum EulerOperator;
  using Corners = std::vector<VertexId>;

  static Corners wall(const Corners& base, const Corners& top, std::size_t i) {
    const std::size_t next = (i + 1) % base.size();
    return {base[i], base[next], top[next], top[i]};
  }

  /// Returns the vertex that it makes, if it makes one.
  VertexId make(EulerStep step) {
    heed_stop();
    step.label = {FaceName("euler.face").numbered(steps_.size())};
    const EulerStep undoing = apply(body_, steps_.emplace_back(std::move(step)));
    return undoing.vertices.empty() ? VertexId() : undoing.vertices[0];
  }

  Corners add_ring(std::span<const glm::dvec3> outline, const glm::dvec3& shift,
                   EulerOperator opening, EulerOperator closing) {
    Corners ring{make({opening, {}, outline[0] + shift})};
    for (const glm::dvec3& point : outline.subspan(1))
      ring.push_back(make({mev, {ring.back()}, point + shift}));
    make({closing, {ring.back(), ring.front()}});
    return ring;
  }

  glm::dvec3 by_;
  Body body_;
  std::vector<EulerStep> steps_;
};

/// The one way in which an edge leaves the face at each of its corners; nothing if they differ.
std::optional<glm::dvec3> common_post(const Body& body, FaceId face) {
  const std::vector<VertexId> corners = adjacent<VertexId>(body, face);
  if (2 * corners.size() != body.vertex_count()) return std::nullopt;
  std::vector<glm::dvec3> posts;
  for (const VertexId corner : corners) {
    for (const VertexId other : adjacent<VertexId>(body, corner)) {
      if (std::ranges::count(corners, other) == 0)
        posts.push_back(body.point(other) - body.point(corner));
    }
  }
  const auto differs = [&](const glm::dvec3& post) {
    return glm::distance(post, posts[0]) > body.tolerance();
  };
  return posts.size() == corners.size() && std::ranges::none_of(posts, differs)
             ? std::optional(posts[0])
             : std::nullopt;
}

}  // namespace

StraightSolid box_as_sweep(const glm::dvec3& size, const glm::dvec3& at) {
  return {{{at, at + glm::dvec3(size.x, 0, 0), at + glm::dvec3(size.x, size.y, 0),
            at + glm::dvec3(0, size.y, 0)}},
          {0, 0, size.z}};
}

std::optional<StraightSolid> as_straight_solid(const Body& body) {
  std::optional<StraightSolid> best;
  for (const FaceId face : body.faces()) {
    const std::optional<glm::dvec3> by =
        body.is_filled({face, false}) ? common_post(body, face) : std::nullopt;
    if (!by || (best && best->by.z >= by->z)) continue;
    best = {{}, *by};
    const auto add = [&](const auto& loop) {
      std::vector<glm::dvec3>& points = best->loops.emplace_back();
      body.each_use(loop,
                    [&](PartialEdgeId use) { points.push_back(body.point(body.start(use))); });
      std::ranges::reverse(points);
    };
    add(body.outer_loop(face));
    std::ranges::for_each(body.hole_loops(face), add);
  }
  return best;
}

std::vector<EulerStep> euler_steps(const StraightSolid& solid) {
  EulerBuilder builder(solid.by);
  builder.add_shell(solid.loops[0]);
  for (const std::vector<glm::dvec3>& hole : std::span(solid.loops).subspan(1))
    builder.add_hole(hole);
  return builder.filled();
}

}  // namespace octavo
