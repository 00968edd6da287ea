#include "polygons/brep/counts.h"

#include <map>

#include "core/job.h"
#include "core/side_by_side.h"
#include "polygons/brep/cycles.h"
#include "polygons/brep/genus.h"
#include "polygons/brep/queries.h"

namespace octavo {
namespace {

using Count = EulerCounts::Count;

/// Of the matrix that says which edges bound which faces, modulo 2. A row with one or two entries
/// is eliminated by joining columns, which leaves only the rows of non-manifold edges.
Count boundary_rank(const Body& body) {
  const Index nothing = 0;
  Partition columns(std::size_t{body.faces().extent()} + 1);
  const auto column = [&](PartialEdgeId use) { return columns.find(body.face(use).index + 1); };
  Count rank = 0;
  std::vector<EdgeId> left;
  for (const EdgeId edge : body.edges()) {
    const Body::RadialCycle cycle = body.radial_cycle(edge);
    if (cycle.size() > 2) {
      left.push_back(edge);
    } else if (!cycle.empty()) {
      rank += columns.join(column(cycle[0]), cycle.size() == 2 ? column(cycle[1]) : nothing);
    }
  }
  std::map<Index, std::vector<Index>> rows_by_last;
  for (const EdgeId edge : left) {
    heed_stop();
    std::vector<Index> row;
    for (const PartialEdgeId use : body.radial_cycle(edge)) row.push_back(column(use));
    std::erase(row, nothing);
    for (keep_odd(row); !row.empty(); keep_odd(row)) {
      const auto [pivot, is_new] = rows_by_last.try_emplace(row.back(), row);
      if (is_new) break;
      row.insert(row.end(), pivot->second.begin(), pivot->second.end());
    }
  }
  return rank + static_cast<Count>(rows_by_last.size());
}

Count groups_among_vertices(const Body& body, Partition& parts) {
  Count count = 0;
  for (const VertexId vertex : body.vertices()) count += parts.find(vertex.index) == vertex.index;
  return count;
}

void join_through_volumes(const Body& body, Partition& parts) {
  std::vector<VertexId> firsts(body.regions().extent());
  const auto touch = [&](ShellId shell, VertexId vertex) {
    const RegionId region = body.region(shell);
    if (!body.is_filled(region)) return;
    if (!firsts[region.index]) firsts[region.index] = vertex;
    parts.join(firsts[region.index].index, vertex.index);
  };
  for (const FaceId face : body.faces()) {
    for (const bool front : {true, false}) {
      touch(body.shell({face, front}), {body.triangles(face)[0][0]});
    }
  }
  for (const auto& [wire, shell] : body.topology().wire_shells) touch(shell, body.ends({wire})[0]);
  for (const auto& [vertex, shell] : body.topology().point_shells) touch(shell, {vertex});
}

}  // namespace

EulerCounts euler_counts(const Body& body) {
  EulerCounts counts;
  counts.vertices = static_cast<Count>(body.vertex_count());
  counts.edges = static_cast<Count>(body.edge_count());
  counts.faces = static_cast<Count>(body.face_count());
  for (const auto& [face, holes] : body.topology().hole_loops)
    counts.hole_loops += std::ssize(holes);

  std::array<Count, 2> shells{};  // in empty regions, and in filled ones
  for (const ShellId shell : body.shells()) {
    const bool filled = body.is_filled(body.region(shell));
    ++shells[filled];
    if (body.outer_shell(body.region(shell)) == shell) {
      ++counts.regions;
      ++(filled ? counts.volumes : counts.complex_cavities);
    } else {
      ++counts.void_shells;
      counts.volume_cavities += filled;
    }
  }

  // Each hole loop is tied to its face's outer loop by an imagined edge.
  const auto count_cycles_and_complexes = [&] {
    Partition parts = connected_vertices(body);
    const Count tree_edges = counts.vertices - groups_among_vertices(body, parts);
    counts.cycles = counts.edges + counts.hole_loops - tree_edges - boundary_rank(body);
    join_through_volumes(body, parts);
    counts.complexes = groups_among_vertices(body, parts);
  };
  std::array<Count, 2> characteristics{};
  side_by_side(body.face_count(), count_cycles_and_complexes,
               [&] { characteristics = wrapping_characteristics(body); });

  // By Alexander's duality, the complexes have as many holes as the space round them.
  counts.complex_holes = shells[0] - characteristics[0] / 2;
  counts.volume_holes = shells[1] - characteristics[1] / 2;
  return counts;
}

Irregularities irregularities_of(const Body& body) {
  Irregularities found;
  found.wire_edges = body.topology().wire_shells.size();
  for (const auto& [edge, cycle] : body.topology().radial_cycles) {
    found.non_manifold_edges += cycle.size() > 2;
  }
  for (const auto& [vertex, fans] : body.topology().disc_cycles) {
    found.non_manifold_vertices += is_non_manifold(body, VertexId{vertex});
  }
  for (const FaceId face : body.faces()) found.sheet_faces += is_sheet(body, face);
  for (const VertexId vertex : body.vertices()) found.lone_vertices += is_lone(body, vertex);
  return found;
}

}  // namespace octavo
