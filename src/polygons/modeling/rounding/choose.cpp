// Which edges and corners a request means.
#include <cmath>

#include "core/error.h"
#include "polygons/brep/queries.h"
#include "polygons/brep/references.h"
#include "polygons/modeling/rounding/steps.h"

namespace octavo::rounding {
namespace {

/// A chain is followed until its faces are nearly tangent.
constexpr double fading_degrees = 10;

class Chooser {
 public:
  explicit Chooser(const OrientedSurface& surface)
      : surface_(surface),
        body_(surface.body()),
        chosen_{std::vector<bool>(surface.side_count()), {}} {}

  void add_all() {
    for (Index side = 0; side < surface_.side_count(); ++side) {
      if (surface_.has_twin(side) && !surface_.is_smooth(side)) chosen_.blended[side] = true;
    }
    for (const VertexId vertex : body_.vertices()) {
      if (is_sharp_tip(vertex)) chosen_.tips.push_back(vertex);
    }
  }

  void add(EdgeId edge) {
    const Body::RadialCycle uses = body_.radial_cycle(edge);
    if (uses.empty() || !surface_.has_twin(uses[0].index)) {
      throw Error("the edge {} has {} faces, and only one with two can be rounded{}",
                  reference_to(body_, edge), uses.size(),
                  uses.size() < 2 ? "; pick the vertex at a corner" : "");
    }
    if (std::abs(surface_.turn(uses[0].index)) < 1e-4) {
      throw Error("the faces at the edge {} lie in one plane", reference_to(body_, edge));
    }
    add_chain(uses[0].index);
  }

  void add(FaceId face) {
    for (const Index side : surface_.sides_of(face.index)) {
      if (surface_.has_twin(side) && !surface_.is_smooth(side)) add_chain(side);
      if (is_sharp_tip({surface_.from(side)})) chosen_.tips.push_back({surface_.from(side)});
    }
  }

  /// Any other vertex stands for the sharp edges that meet there.
  void add(VertexId vertex) {
    if (tip_directions(vertex)) return chosen_.tips.push_back(vertex);
    bool found = false;
    for (const Index side : surface_.leaving(vertex.index)) {
      if (!surface_.has_twin(side) || surface_.is_smooth(side)) continue;
      add_chain(side);
      found = true;
    }
    if (!found) throw Error("the vertex {} is no corner", reference_to(body_, vertex));
  }

  Chosen finish() && {
    std::ranges::sort(chosen_.tips);
    chosen_.tips.erase(std::ranges::unique(chosen_.tips).begin(), chosen_.tips.end());
    return std::move(chosen_);
  }

 private:
  /// In and out, if the vertex is a bend in a wire or in the outline of a sheet's face.
  [[nodiscard]] std::optional<std::array<glm::dvec3, 2>> tip_directions(VertexId vertex) const {
    const std::size_t faces = surface_.leaving(vertex.index).size();
    if (faces > 1) return std::nullopt;
    const std::vector<VertexId> near = adjacent<VertexId>(body_, vertex);
    if (near.size() != 2 || adjacent<FaceId>(body_, vertex).size() != faces) return std::nullopt;
    if (is_non_manifold(body_, vertex)) return std::nullopt;
    const std::array ways{body_.point(vertex) - body_.point(near[0]),
                          body_.point(near[1]) - body_.point(vertex)};
    return angle_between(ways[0], ways[1]) > 1e-4 ? std::optional(ways) : std::nullopt;
  }

  [[nodiscard]] bool is_sharp_tip(VertexId vertex) const {
    const auto ways = tip_directions(vertex);
    return ways && is_sharp_turn((*ways)[0], (*ways)[1]);
  }

  [[nodiscard]] bool is_one_surface(Index one, Index other) const {
    const SurfaceTag tag = body_.label({one}).surface;
    return !is_sharp_turn(surface_.normal(one), surface_.normal(other)) ||
           (tag != flat_surface && tag == body_.label({other}).surface);
  }

  /// The side that goes on between the same two surfaces, if there is one.
  [[nodiscard]] Index sequel_of(Index side) const {
    const double turn = surface_.turn(side);
    Index best = no_index;
    double straightest = 0;
    for (const Index next : surface_.leaving(surface_.to(side))) {
      if (!surface_.has_twin(next) || !is_one_surface(surface_.face(side), surface_.face(next)) ||
          !is_one_surface(surface_.face_beyond(side), surface_.face_beyond(next)))
        continue;
      const double next_turn = turn > 0 ? surface_.turn(next) : -surface_.turn(next);
      if (next_turn < std::max(glm::radians(fading_degrees), std::abs(turn) / 2)) continue;
      const double straightness = glm::dot(surface_.direction(side), surface_.direction(next));
      if (straightness > std::exchange(straightest, std::max(straightest, straightness)))
        best = next;
    }
    return best;
  }

  void add_chain(Index first) {
    const auto mark = [&](Index side) {
      chosen_.blended[side] = true;
      chosen_.blended[surface_.twin(side)] = true;
    };
    mark(first);
    for (Index side : {first, surface_.twin(first)}) {
      while ((side = sequel_of(side)) != no_index && !chosen_.blended[side]) mark(side);
    }
  }

  const OrientedSurface& surface_;
  const Body& body_;
  Chosen chosen_;
};

}  // namespace

Chosen choose(const OrientedSurface& surface, const BodyParts& parts) {
  Chooser chooser(surface);
  if (parts.empty()) chooser.add_all();
  for (const EdgeId edge : parts.edges) chooser.add(edge);
  for (const FaceId face : parts.faces) chooser.add(face);
  for (const VertexId vertex : parts.vertices) chooser.add(vertex);
  Chosen chosen = std::move(chooser).finish();
  if (chosen.tips.empty() && std::ranges::count(chosen.blended, true) == 0) {
    throw Error("there is no edge or corner that turns by more than {} degrees; pick an edge",
                sharp_degrees);
  }
  return chosen;
}

Chosen all_sharp_parts(const OrientedSurface& surface) {
  Chooser chooser(surface);
  chooser.add_all();
  return std::move(chooser).finish();
}

}  // namespace octavo::rounding
