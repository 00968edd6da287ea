// A mesh does not say where its surfaces end, so its creases are told by their angles. Two things
// would then look like cracks: slivers, whose normals point anywhere, and the scattered steep edges
// of a scanned shape. So a sliver takes its neighbour's normal, and a crease counts only as part of
// a closed or a long one.
#include "bridge/outlines.h"

#include <cmath>

#include "core/partition.h"
#include "polygons/brep/mass.h"

namespace octavo {
namespace {

/// A body with more untagged faces than this is taken for one curved surface, with creases.
constexpr std::size_t most_true_faces = 1500;
/// The cosine of the angle at which a crease begins in such a body, and in a mesh of fewer faces.
constexpr double crease_of_many_faces = 0.7;
constexpr double crease_of_few_faces = 0.9;
/// Shares of the diagonal: a sliver's greatest width, and the least span of an open crease.
constexpr double sliver_width = 3e-4;
constexpr double least_open_span = 0.15;

/// Whether the face came from a mesh that did not say which surface it lies on.
bool is_bare_facet(const FaceLabel& label) {
  return label.surface == flat_surface && label.name.is_from_mesh();
}

/// Of an edge that has two.
FaceId face_beyond(const Body& body, PartialEdgeId use) {
  const Body::RadialCycle cycle = body.radial_cycle(body.edge(use));
  return body.face(cycle[cycle[0] == use ? 1 : 0]);
}

/// By face, with a sliver's taken from across its longest edge.
std::vector<glm::dvec3> steady_normals(const Body& body, double diagonal) {
  std::vector<FaceId> sources(body.faces().extent());
  for (const FaceId face : body.faces()) {
    PartialEdgeId longest;
    double length = 0;
    body.each_use(face, [&](PartialEdgeId use) {
      const double own = length_of(body, body.edge(use));
      if (own > std::exchange(length, std::max(length, own))) longest = use;
    });
    const double width = 2 * area_of(body, face) / length;
    const bool is_sliver = width < std::min(sliver_width * diagonal, 0.1 * length) &&
                           body.face({longest.index ^ 1}) &&
                           body.radial_cycle(body.edge(longest)).size() == 2;
    sources[face.index] = is_sliver ? face_beyond(body, longest) : face;
  }
  std::vector<glm::dvec3> normals(sources.size());
  for (const FaceId face : body.faces()) {
    constexpr int most_steps = 4;
    FaceId source = face;
    for (int step = 0; step < most_steps; ++step) source = sources[source.index];
    normals[face.index] = normal_of(body, source);
  }
  return normals;
}

/// Keeps the creases of each connected set that is long, or that is closed and is more than the
/// ring round one stray vertex.
void drop_scratches(const Body& body, double diagonal, std::vector<EdgeId>& creases) {
  struct Network {
    Extent extent;
    Index edges = 0;
    Index vertices = 0;
    Index free_ends = 0;
    bool borders_a_plane = false;
  };
  Partition joined(body.vertices().extent());
  std::vector<Index> degrees(body.vertices().extent());
  for (const EdgeId edge : creases) {
    joined.join(body.ends(edge)[0].index, body.ends(edge)[1].index);
    for (const VertexId end : body.ends(edge)) ++degrees[end.index];
  }
  std::unordered_map<Index, Network> networks;
  for (Index vertex = 0; vertex < degrees.size(); ++vertex) {
    if (degrees[vertex] == 0) continue;
    Network& network = networks[joined.find(vertex)];
    network.extent.add(body.points()[vertex]);
    ++network.vertices;
    network.free_ends += degrees[vertex] == 1 ? 1 : 0;
  }
  for (const EdgeId edge : creases) {
    Network& network = networks[joined.find(body.ends(edge)[0].index)];
    ++network.edges;
    for (const PartialEdgeId use : body.radial_cycle(edge))
      network.borders_a_plane |= body.triangles(body.face(use)).size() > 2;
  }
  std::erase_if(creases, [&](EdgeId edge) {
    const Network& network = networks[joined.find(body.ends(edge)[0].index)];
    const bool is_closed =
        network.edges >= network.vertices && 16 * network.free_ends <= network.edges;
    const bool is_rim = is_closed && (network.edges >= 12 || network.borders_a_plane);
    return !is_rim && network.extent.diagonal() < least_open_span * diagonal;
  });
}

}  // namespace

std::vector<Index> smooth_surfaces(const Body& body) {
  std::size_t untagged = 0;
  for (const FaceId face : body.faces()) untagged += body.label(face).surface == flat_surface;
  std::vector<Index> surfaces(body.faces().extent());
  std::unordered_map<SurfaceTag, Index> firsts;
  for (const FaceId face : body.faces()) {
    const SurfaceTag tag = body.label(face).surface;
    const bool alone = tag == flat_surface && untagged <= most_true_faces;
    surfaces[face.index] = alone ? face.index : firsts.try_emplace(tag, face.index).first->second;
  }
  return surfaces;
}

std::vector<EdgeId> outlines_of(const Body& body, std::span<const Index> surfaces) {
  const double diagonal = extent_of(body).diagonal();
  std::vector<glm::dvec3> normals;
  std::vector<EdgeId> outlines;
  std::vector<EdgeId> creases;
  for (const EdgeId edge : body.edges()) {
    const Body::RadialCycle cycle = body.radial_cycle(edge);
    if (cycle.size() != 2 || body.face(cycle[0]) == body.face(cycle[1])) {
      outlines.push_back(edge);
      continue;
    }
    const FaceId one = body.face(cycle[0]);
    const FaceId other = body.face(cycle[1]);
    const bool is_one_surface = surfaces[one.index] == surfaces[other.index];
    if (!is_one_surface && !(is_bare_facet(body.label(one)) && is_bare_facet(body.label(other)))) {
      outlines.push_back(edge);
    } else if (body.label(one).surface == flat_surface) {
      if (normals.empty()) normals = steady_normals(body, diagonal);
      const double sign = Body::runs_forward(cycle[0]) == Body::runs_forward(cycle[1]) ? -1 : 1;
      if (sign * glm::dot(normals[one.index], normals[other.index]) <
          (is_one_surface ? crease_of_many_faces : crease_of_few_faces))
        creases.push_back(edge);
    }
  }
  if (!creases.empty()) drop_scratches(body, diagonal, creases);
  outlines.insert(outlines.end(), creases.begin(), creases.end());
  std::ranges::sort(outlines);
  return outlines;
}

}  // namespace octavo
