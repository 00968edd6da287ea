#pragma once

#include "polygons/modeling/boolean/cuts.h"
#include "polygons/planar/triangulation.h"

namespace octavo::booleans {

/// The exact constrained Delaunay triangulation of points in one plane, seen along an axis. Sites
/// are its input points, and strokes the segments that must become its edges. Where two strokes
/// cross, it adds a site. One object may serve many triangulations in turn.
class Drawing {
 public:
  Drawing() = default;
  Drawing(const Drawing&) = delete;
  Drawing& operator=(const Drawing&) = delete;

  void clear(Axes axes);
  /// Sites are numbered from 0. The first three are the frame, which runs anticlockwise round all
  /// the rest. `point` is its number in the soup, and `side` a side that it is known to lie on.
  Index add_site(const ImplicitPoint& site, Index point = no_index, const EdgeKey& side = {});
  void add_stroke(Index from, Index to) { strokes_.emplace_back(from, to); }

  void triangulate();

  [[nodiscard]] const Subdivision& mesh() const { return triangulation_.mesh(); }
  [[nodiscard]] Index site_count() const { return static_cast<Index>(vertices_.size()); }
  [[nodiscard]] const ImplicitPoint& site(Index index) const { return vertices_[index].site; }
  /// The site that stands for all that are seen in the same place.
  [[nodiscard]] Index stand_in(Index index) const { return vertices_[index].stand_in; }
  /// The sides of the mesh along a stroke, in order.
  [[nodiscard]] std::span<const Index> path(Index stroke) const {
    return {steps_.data() + path_starts_[stroke], steps_.data() + path_starts_[stroke + 1]};
  }

 private:
  struct Vertex {
    ImplicitPoint site;
    Index point;
    EdgeKey side;
    Index stand_in = no_index;
  };

  [[nodiscard]] int orient(Index a, Index b, Index c) const;
  [[nodiscard]] bool in_circle(Index a, Index b, Index c, Index d) const;
  bool try_to_triangulate();
  void insert_sites();
  void add_crossings();

  Axes axes_{0};
  std::vector<Vertex> vertices_;
  std::vector<glm::uvec2> strokes_;
  std::vector<Index> steps_;
  std::vector<Index> path_starts_;
  struct Predicates {
    const Drawing& drawing;
    [[nodiscard]] int orient(Index a, Index b, Index c) const { return drawing.orient(a, b, c); }
    [[nodiscard]] bool in_circle(Index a, Index b, Index c, Index d) const {
      return drawing.in_circle(a, b, c, d);
    }
  } predicates_{*this};
  Triangulation<Predicates> triangulation_{predicates_};
};

}  // namespace octavo::booleans
