#include "polygons/planar/assemble.h"

#include "core/job.h"
#include "polygons/planar/half_edges.h"

namespace octavo::planar {
namespace {

std::pair<double, double> start_of(const Curve& curve) {
  return {curve.from.x, curve.from.y};
}

void sort_chains(std::vector<Chain>& chains) {
  std::ranges::sort(chains, {}, [](const Chain& chain) {
    return std::tuple(start_of(chain[0]), chain[0].to.x, chain[0].to.y, chain[0].bulge);
  });
}

std::vector<Face> in_order(std::vector<Face> faces, double tolerance) {
  struct Key {
    std::int32_t size;
    Index face;
    double row, column;
  };
  std::vector<Key> keys;
  keys.reserve(faces.size());
  for (Index i = 0; i < faces.size(); ++i) {
    heed_stop();
    // Rounded, so that equal shapes tie.
    const double size = std::log(std::max(faces[i].area(), 1e-30)) * 1e4;
    const Point place = box_of(faces[i].outer).centre();
    keys.push_back({(faces[i].solid ? 0 : 1 << 30) - static_cast<std::int32_t>(std::lround(size)),
                    i, -std::round(place.y / (9.7 * tolerance)), place.x});
  }
  std::ranges::sort(keys, {},
                    [](const Key& key) { return std::tie(key.size, key.row, key.column); });
  std::vector<Face> ordered;
  ordered.reserve(faces.size());
  for (const Key& key : keys) ordered.push_back(std::move(faces[key.face]));
  return ordered;
}

class Assembler {
 public:
  Assembler(const Graph& graph, std::span<const Curve> curves)
      : halves_(graph),
        curves_(curves),
        faces_(halves_.faces()),
        place_on_path_(graph.points.size(), none),
        inward_(halves_.size(), false) {}

  Drawing assemble(Material material, double tolerance) {
    for (const Index first : halves_.loops()) add_loop(first);
    const std::vector<int> depths = halves_.levels([&](Index half) {
      return static_cast<int>(inward_[HalfEdges::twin(half)]) - static_cast<int>(inward_[half]);
    });
    std::vector<int> windings;
    if (material == Material::by_winding) windings = halves_.windings();
    for (Index i = 0; i < faces_.size(); ++i) {
      faces_[i].depth = depths[i] - 1;
      faces_[i].solid = windings.empty() ? depths[i] % 2 == 1 : windings[i] > 0;
      sort_chains(faces_[i].inner);
    }
    Drawing drawing;
    drawing.tolerance = tolerance;
    drawing.outlines = std::move(faces_[0].inner);
    std::erase_if(faces_, [](const Face& face) { return face.outer.empty(); });
    drawing.faces = in_order(std::move(faces_), tolerance);
    drawing.strays = strays();
    return drawing;
  }

 private:
  [[nodiscard]] Curve curve(Index half) const {
    Curve result = halves_.curve(half);
    result.source = curves_[halves_.edge(half).origin].source;
    return result;
  }

  /// Cuts a ring off the loop whenever it comes back to a vertex. Dangling edges fall out as rings
  /// of a half-edge and its twin.
  void add_loop(Index first) {
    Index half = first;
    do {
      heed_stop();
      place_on_path_[halves_.from(half)] = static_cast<Index>(path_.size());
      path_.push_back(half);
      if (const Index start = place_on_path_[halves_.to(half)]; start != none) {
        const std::span ring = std::span(path_).subspan(start);
        for (const Index side : ring) place_on_path_[halves_.from(side)] = none;
        if (ring.front() != HalfEdges::twin(ring.back())) add_ring(ring);
        path_.resize(start);
      }
    } while ((half = halves_.next(half)) != first);
  }

  void add_ring(std::span<const Index> sides) {
    Ring ring;
    ring.reserve(sides.size());
    for (const Index side : sides) ring.push_back(curve(side));
    std::ranges::rotate(ring, std::ranges::min_element(ring, {}, start_of));
    Face& face = faces_[halves_.face(sides[0])];
    if (!halves_.on_outline(sides[0]) && face.outer.empty() && area_of(ring) > 0) {
      face.outer = std::move(ring);
      return;
    }
    for (const Index side : sides) inward_[side] = true;
    face.inner.push_back(std::move(ring));
  }

  /// Each runs between vertices that do not have exactly two edges.
  [[nodiscard]] std::vector<Chain> strays() {
    const auto runs_on = [&](Index half) {
      const Index next = halves_.next(half);
      return next != HalfEdges::twin(half) &&
             halves_.next(HalfEdges::twin(next)) == HalfEdges::twin(half);
    };
    std::vector<Chain> chains;
    for (Index half = 0; half < halves_.size(); ++half) {
      heed_stop();
      const Index twin = HalfEdges::twin(half);
      if (halves_.face(half) != halves_.face(twin) || runs_on(twin)) continue;
      Chain chain{curve(half)};
      for (Index last = half; runs_on(last);) chain.push_back(curve(last = halves_.next(last)));
      if (start_of(chain.front()) < start_of(chain.back().reversed()))
        chains.push_back(std::move(chain));
    }
    sort_chains(chains);
    return chains;
  }
  HalfEdges halves_;
  std::span<const Curve> curves_;
  std::vector<Face> faces_;
  std::vector<Index> path_;
  std::vector<Index> place_on_path_;
  /// Whether a half-edge is on an inner ring of its face.
  std::vector<bool> inward_;
};

}  // namespace

Drawing assemble(const Graph& graph, std::span<const Curve> curves, Material material,
                 double tolerance) {
  return Assembler(graph, curves).assemble(material, tolerance);
}

}  // namespace octavo::planar
