// From facets to true faces: those that share a surface and an edge become one face, and the edges
// between the same two faces become one edge.
#pragma once

#include <map>

#include "formats/cad/cad_model.h"

namespace octavo::cad {

struct TrueTopology {
  struct Edge {
    /// A ring's first comes again at its end.
    std::vector<Index> points;
    /// On its left and its right; the second is no_index at the border of a sheet.
    std::array<Index, 2> faces;
    /// Whether it is closed, and no other edge meets it.
    bool is_ring = false;
  };
  struct Face {
    /// The first has its surface.
    std::vector<const CadModel::Face*> facets;
    /// Uses of the edges here. A flat face keeps its outline first.
    std::vector<std::vector<CadModel::Use>> loops{};
    bool is_curved = false;
  };

  std::vector<Edge> edges;
  std::vector<Face> faces;
  std::map<const CadModel::Face*, Index> face_of;
};

/// Facets for which `stays_flat` is true are left as faces by themselves.
TrueTopology true_topology(const CadModel& model,
                           const std::function<bool(const CadModel::Face&)>& stays_flat);

}  // namespace octavo::cad
