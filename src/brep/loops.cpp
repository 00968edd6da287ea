// From patches of triangles to faces and their loop cycles.
#include "brep/editor.h"
#include "brep/flat.h"
#include "core/error.h"

namespace octavo {

class BodyEditor::FaceTracer {
 public:
  FaceTracer(BodyEditor& editor, const Patches& patches, std::span<const EdgeId> edges)
      : editor_(editor),
        body_(editor.body()),
        patches_(patches),
        edges_(edges),
        traced_(patches.side_count()),
        last_patch_at_(body_.points().size(), no_index) {}

  FaceId add(Index patch, const FaceLabel& label) {
    const FaceId face{editor_.topology().faces.add({})};
    add_shape(face, patch, label);
    loops_.clear();
    std::size_t uses = 0;
    patches_.each_side(patch, [&](Index side) {
      if (!traced_[side] && !patches_.is_auxiliary(side)) uses += trace(side, patch, face);
    });
    const std::size_t triangles = patches_.triangles(patch).size();
    if (triangles > 1) {
      add_lone_vertices(patch, face);
      // Euler's formula for a piece of the plane.
      check_flat(face, uses > 0 && triangles + 4 == uses + 2 * loops_.size());
    }
    store_loops(face);
    return face;
  }

 private:
  void add_shape(FaceId face, Index patch, const FaceLabel& label) {
    BodyGeometry& geometry = editor_.geometry();
    const std::span<const Index> members = patches_.triangles(patch);
    if (face.index == geometry.faces.size()) geometry.faces.emplace_back();
    geometry.faces[face.index] = {static_cast<Index>(geometry.triangles.size()),
                                  static_cast<Index>(members.size()), label};
    for (const Index triangle : members) geometry.triangles.push_back(patches_.corners(triangle));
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
    for (; !traced_[side]; side = following(side), ++length) {
      traced_[side] = true;
      const Index start = patches_.from(side);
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
      const Index corner = patches_.from(side);
      if (std::exchange(last_patch_at_[corner], patch) != patch) {
        loops_.push_back({.face = face, .lone_vertex = {corner}});
      }
    });
  }

  void check_flat(FaceId face, bool fits_a_plane) const {
    const PlaneFit plane(body_.points(), body_.triangles(face));
    for (const glm::uvec3& corners : body_.triangles(face)) {
      const double reach = flatness_in_tolerances * body_.tolerance();
      if (fits_a_plane && plane.holds(body_.points(), corners, reach)) continue;
      throw Error("the face {} is not flat near {}", body_.label(face).name.text(),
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
  std::span<const EdgeId> edges_;
  std::vector<bool> traced_;
  std::vector<Index> last_patch_at_;
  std::vector<FaceLoop> loops_;
};

std::vector<FaceId> BodyEditor::add_faces(const Patches& patches,
                                          std::span<const Complex::Face> faces,
                                          std::span<const EdgeId> edges) {
  FaceTracer tracer(*this, patches, edges);
  filled_.resize(2 * (std::size_t{body_.faces().extent()} + patches.size()));
  std::vector<FaceId> made(patches.size());
  for (Index patch = 0; patch < patches.size(); ++patch) {
    const Complex::Face& source = faces[patches.face(patch)];
    const FaceId face = made[patch] = tracer.add(patch, source.label);
    filled_[PartialFace{face, true}.index()] = source.front_filled;
    filled_[PartialFace{face, false}.index()] = source.back_filled;
  }
  return made;
}

}  // namespace octavo
