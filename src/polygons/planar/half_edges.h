// The loops of a plane graph, after Hong, Han and Kim, "A study on extraction and its storage
// method of topological information from common 2-D CAD using the boundary-representation method"
// (1999). Each edge is two half-edges, and at every vertex a loop takes the sharpest left turn.
#pragma once

#include <functional>

#include "polygons/planar/graph.h"

namespace octavo::planar {

/// Half-edge 2n runs along edge n, and 2n + 1 against it. Each has its face on its left.
class HalfEdges {
 public:
  /// The job and the graph must outlive this, and the graph stay unchanged.
  HalfEdges(const Graph& graph);

  [[nodiscard]] Index size() const { return static_cast<Index>(next_.size()); }
  [[nodiscard]] static Index twin(Index half) { return half ^ 1; }
  [[nodiscard]] Index next(Index half) const { return next_[half]; }
  [[nodiscard]] const Edge& edge(Index half) const { return graph_.edges[half / 2]; }
  [[nodiscard]] Index from(Index half) const {
    return half % 2 == 0 ? edge(half).from : edge(half).to;
  }
  [[nodiscard]] Index to(Index half) const { return from(twin(half)); }
  [[nodiscard]] Curve curve(Index half) const {
    const Curve forward = graph_.curve(edge(half));
    return half % 2 == 0 ? forward : forward.reversed();
  }

  /// A half-edge of each loop.
  [[nodiscard]] const std::vector<Index>& loops() const { return loops_; }
  /// Whether its loop runs clockwise round a connected group of edges, and not round a face.
  [[nodiscard]] bool on_outline(Index half) const { return outline_[loop_of_[half]]; }
  /// Face 0 is the unbounded one.
  [[nodiscard]] Index faces() const { return faces_; }
  [[nodiscard]] Index face(Index half) const { return face_of_loop_[loop_of_[half]]; }

  /// A number for each face: 0 for the unbounded one, and greater by rise(half) on the left of a
  /// half-edge than on its right.
  [[nodiscard]] std::vector<int> levels(const std::function<int(Index half)>& rise) const;
  [[nodiscard]] std::vector<int> windings() const {
    return levels(
        [&](Index half) { return half % 2 == 0 ? edge(half).winding : -edge(half).winding; });
  }

 private:
  void link();
  /// Returns each loop's signed area.
  std::vector<double> trace();
  void find_outlines(const std::vector<double>& areas);
  /// Gives each outline the face that it lies in.
  void nest();

  const Graph& graph_;
  std::vector<Index> next_;
  std::vector<Index> loop_of_;
  std::vector<Index> loops_;
  std::vector<bool> outline_;
  std::vector<Index> face_of_loop_;
  Index faces_ = 1;
};

}  // namespace octavo::planar
