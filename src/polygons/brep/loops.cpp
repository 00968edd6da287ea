// From patches of triangles to faces and their loop cycles.
#include "core/error.h"
#include "core/job.h"
#include "core/side_by_side.h"
#include "polygons/brep/editor.h"
#include "polygons/brep/flat.h"

namespace octavo {
namespace {

glm::uvec3 renumbered(const glm::uvec3& at, std::span<const Index> vertices) {
  return {vertices[at[0]], vertices[at[1]], vertices[at[2]]};
}

}  // namespace

class BodyEditor::FaceTracer {
 public:
  FaceTracer(BodyEditor& editor, const Patches& patches, std::span<const Index> vertices,
             std::span<const EdgeId> edges)
      : editor_(editor),
        body_(editor.body()),
        patches_(patches),
        vertices_(vertices),
        edges_(edges),
        traced_(patches.side_count()),
        last_patch_at_(body_.points().size(), no_index) {}

  void add_loops(FaceId face, Index patch, const FaceLabel& label) {
    heed_stop();
    loops_.clear();
    std::size_t uses = 0;
    patches_.each_side(patch, [&](Index side) {
      prefetch_edge(side + 24);
      if (traced_[side] == 0 && !patches_.is_auxiliary(side)) uses += trace(side, patch, face);
    });
    const std::size_t triangles = patches_.triangles(patch).size();
    if (triangles > 1) {
      add_lone_vertices(patch, face);
      // Euler's formula for a piece of the plane.
      check_flat(patch, label, uses > 0 && triangles + 4 == uses + 2 * loops_.size());
    }
    store_loops(face);
  }

 private:
  /// Sides come roughly in order, but their edges lie anywhere.
  void prefetch_edge(Index side) const {
    if (side < edges_.size() && edges_[side]) {
      __builtin_prefetch(&body_.topology().edges[edges_[side].index], 1);
    }
  }

  /// Keeps to the inside of the face, so a boundary that touches itself is still one loop.
  [[nodiscard]] Index following(Index side) const {
    side = Patches::next(side);
    while (patches_.is_auxiliary(side)) side = Patches::next(patches_.along(side));
    return side;
  }

  /// Returns the loop's length.
  std::size_t trace(Index side, Index patch, FaceId face) {
    const auto link = [&](PartialEdgeId one, PartialEdgeId next) {
      editor_.record(one).next = next;
      editor_.record(next).previous = one;
    };
    PartialEdgeId first;
    PartialEdgeId last;
    std::size_t length = 0;
    for (; traced_[side] == 0; side = following(side), ++length) {
      traced_[side] = 1;
      const Index start = vertices_[patches_.from(side)];
      last_patch_at_[start] = patch;
      const PartialEdgeId use = editor_.add_use(edges_[side], {start}, face);
      if (last) link(last, use);
      if (!first) first = use;
      last = use;
    }
    link(last, first);
    loops_.push_back({face, first});
    return length;
  }

  void add_lone_vertices(Index patch, FaceId face) {
    patches_.each_side(patch, [&](Index side) {
      const Index corner = vertices_[patches_.from(side)];
      if (std::exchange(last_patch_at_[corner], patch) != patch) {
        loops_.push_back({.face = face, .lone_vertex = {corner}});
      }
    });
  }

  void check_flat(Index patch, const FaceLabel& label, bool fits_a_plane) const {
    const auto corners_of = [&](Index i) { return renumbered(patches_.corners(i), vertices_); };
    PlaneFit plane;
    for (const Index i : patches_.triangles(patch)) plane.add(body_.points(), corners_of(i));
    for (const Index i : patches_.triangles(patch)) {
      const glm::uvec3 corners = corners_of(i);
      const double reach = flatness_in_tolerances * body_.tolerance();
      if (fits_a_plane && plane.holds(body_.points(), corners, reach)) continue;
      throw Error("the face {} is not flat near {}", label.name.text(),
                  place_text(body_.points()[corners[0]]));
    }
  }

  /// The outer loop is the one that reaches furthest from any point of the face.
  void store_loops(FaceId face) {
    if (loops_.size() > 1) {
      const glm::dvec3 origin = body_.point(body_.start(loops_[0].first));
      const auto reach = [&](const FaceLoop& loop) {
        double furthest = 0;
        body_.each_use(loop, [&](PartialEdgeId use) {
          furthest = std::max(furthest, glm::distance(origin, body_.point(body_.start(use))));
        });
        return furthest;
      };
      std::vector<double> reaches(loops_.size());
      std::ranges::transform(loops_, reaches.begin(), reach);
      std::swap(loops_[0], loops_[std::ranges::max_element(reaches) - reaches.begin()]);
      editor_.topology().hole_loops[face.index].assign(loops_.begin() + 1, loops_.end());
    }
    editor_.topology().faces[face.index].outer_loop = loops_[0].first;
  }

  BodyEditor& editor_;
  const Body& body_;
  const Patches& patches_;
  std::span<const Index> vertices_;
  std::span<const EdgeId> edges_;
  std::vector<std::uint8_t> traced_;
  std::vector<Index> last_patch_at_;
  std::vector<FaceLoop> loops_;
};

void BodyEditor::add_shape(FaceId face, const Patches& patches, Index patch,
                           const Complex::Face& source, std::span<const Index> vertices) {
  BodyGeometry& shapes = geometry();
  const std::span<const Index> members = patches.triangles(patch);
  if (face.index == shapes.faces.size()) shapes.faces.emplace_back();
  shapes.faces[face.index] = {static_cast<Index>(shapes.triangles.size()),
                              static_cast<Index>(members.size()), source.label};
  for (const Index triangle : members) {
    shapes.triangles.push_back(renumbered(patches.corners(triangle), vertices));
  }
  filled_[PartialFace{face, true}.index()] = source.front_filled;
  filled_[PartialFace{face, false}.index()] = source.back_filled;
}

void BodyEditor::add_faces(const Patches& patches, std::span<const Complex::Face> faces,
                           std::span<const Index> vertices, std::span<const EdgeId> edges) {
  std::vector<FaceId> made(patches.size());
  for (FaceId& face : made) face = {topology().faces.add({})};
  filled_.resize(2 * std::size_t{body_.faces().extent()});
  const auto add_loops = [&] {
    FaceTracer tracer(*this, patches, vertices, edges);
    for (Index patch = 0; patch < patches.size(); ++patch) {
      tracer.add_loops(made[patch], patch, faces[patches.face(patch)].label);
    }
  };
  const auto add_shapes = [&] {
    for (Index patch = 0; patch < patches.size(); ++patch) {
      add_shape(made[patch], patches, patch, faces[patches.face(patch)], vertices);
    }
  };
  side_by_side(patches.size(), add_loops, add_shapes);
}

}  // namespace octavo
