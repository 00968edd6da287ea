#include "formats/cad/converter/true_topology.h"

#include <set>
#include "core/partition.h"

namespace octavo::cad {
namespace {

using Use = CadModel::Use;

class TopologyTracer {
 public:
  explicit TopologyTracer(const CadModel& model)
      : model_(model),
        facet_of_(2 * model.edges.size(), no_index),
        next_(facet_of_.size()),
        new_uses_(facet_of_.size(), no_index) {
    for (const CadModel::Solid& solid : model.solids)
      std::ranges::for_each(solid, [&](const CadModel::Shell& shell) { add(shell); });
    for (const CadModel::Shell& sheet : model.sheets) add(sheet);
  }

  TrueTopology run(const std::function<bool(const CadModel::Face&)>& stays_flat) {
    join_facets(stays_flat);
    find_corners();
    std::vector<bool> is_traced(next_.size());
    for (const CadModel::Face* facet : facets_) {
      for (const std::vector<Use>& loop : facet->loops) {
        for (const Use first : loop) {
          if (is_traced[first] || !is_border(first)) continue;
          std::vector<Use> walk;
          for (Use use = first; !is_traced[use]; use = next_on_border(use))
            is_traced[walk.emplace_back(use)] = true;
          add_loop(std::move(walk));
        }
      }
    }
    return std::move(made_);
  }

 private:
  void add(const CadModel::Shell& shell) {
    for (const CadModel::Face& facet : shell) {
      for (const std::vector<Use>& loop : facet.loops) {
        for (std::size_t i = 0; i < loop.size(); ++i) {
          facet_of_[loop[i]] = facets_.size();
          next_[loop[i]] = loop[(i + 1) % loop.size()];
        }
      }
      facets_.push_back(&facet);
    }
  }

  /// Where one surface has been faceted in two ways, thin ledges lie between the two. Returns that
  /// surface if it borders the flat facet all round, and goes on from both its sides.
  [[nodiscard]] Index surface_round_ledge(Index facet, std::span<const Index> surfaces) const {
    const CadModel::Face& flat = *facets_[facet];
    std::set<Index> round;
    std::set<bool> sides;
    for (const Use use : flat.loops[0]) {
      const Index other = facet_of_[use ^ 1];
      if (other == no_index || facets_[other]->true_surface == no_index) return no_index;
      round.insert(surfaces[other]);
      sides.insert(glm::dot(glm::cross(flat.normal, facets_[other]->normal),
                            model_.points[start_of(use ^ 1)] - model_.points[start_of(use)]) > 0);
    }
    return round.size() == 1 && sides.size() == 2 && flat.loops.size() == 1 ? *round.begin()
                                                                            : no_index;
  }

  void join_facets(const std::function<bool(const CadModel::Face&)>& stays_flat) {
    std::vector<Index> surfaces;
    surfaces.reserve(facets_.size());
    for (const CadModel::Face* facet : facets_)
      surfaces.push_back(stays_flat(*facet) ? no_index : facet->true_surface);
    for (Index facet = 0; facet < facets_.size(); ++facet) {
      if (facets_[facet]->true_surface == no_index)
        surfaces[facet] = surface_round_ledge(facet, surfaces);
    }
    Partition groups(facets_.size());
    for (Use use = 0; use < facet_of_.size(); use += 2) {
      const Index one = facet_of_[use];
      const Index other = facet_of_[use + 1];
      if (one != no_index && other != no_index && surfaces[one] != no_index &&
          surfaces[one] == surfaces[other] &&
          glm::dot(facets_[one]->normal, facets_[other]->normal) > -0.9)
        groups.join(one, other);
    }
    for (Index facet = 0; facet < facets_.size(); ++facet) {
      const bool is_first = groups.find(facet) == facet;
      faces_.push_back(is_first ? made_.faces.size() : faces_[groups.find(facet)]);
      if (is_first) made_.faces.push_back({{}, {}, surfaces[facet] != no_index});
      std::vector<const CadModel::Face*>& own = made_.faces[faces_.back()].facets;
      own.push_back(facets_[facet]);
      if (own.front()->true_surface == no_index) std::swap(own.front(), own.back());
      made_.face_of[facets_[facet]] = faces_.back();
    }
  }

  [[nodiscard]] Index face_of(Use use) const {
    return facet_of_[use] != no_index ? faces_[facet_of_[use]] : no_index;
  }
  [[nodiscard]] bool is_curved(Use use) const {
    return face_of(use) != no_index && made_.faces[face_of(use)].is_curved;
  }
  [[nodiscard]] bool is_border(Use use) const {
    return face_of(use) != face_of(use ^ 1) || !is_curved(use);
  }
  [[nodiscard]] Index start_of(Use use) const {
    return model_.edges[use / 2][static_cast<int>(use % 2)];
  }

  /// Turns about the use's end, across the edges within its face.
  [[nodiscard]] Use next_on_border(Use use) const {
    for (use = next_[use]; !is_border(use);) use = next_[use ^ 1];
    return use;
  }

  void find_corners() {
    std::vector<int> edges_at(model_.points.size());
    for (Use use = 0; use < next_.size(); use += 2) {
      if (!is_border(use)) continue;
      // Between flat faces every vertex is a corner.
      for (const Index end : {start_of(use), start_of(use + 1)})
        edges_at[end] += is_curved(use) || is_curved(use + 1) ? 1 : 3;
    }
    for (const int count : edges_at) is_corner_.push_back(count != 2);
  }

  void add_loop(std::vector<Use> walk) {
    const auto begins_edge = [&](Use use) { return is_corner_[start_of(use)]; };
    const auto corner = std::ranges::find_if(walk, begins_edge);
    const bool is_ring = corner == walk.end();
    std::ranges::rotate(walk, is_ring ? walk.begin() : corner);
    std::vector<Use>& loop = made_.faces[face_of(walk[0])].loops.emplace_back();
    for (auto first = walk.begin(); first != walk.end();) {
      const auto end = std::find_if(first + 1, walk.end(), begins_edge);
      if (new_uses_[*first] == no_index) add_edge({first, end}, is_ring);
      loop.push_back(new_uses_[*first]);
      first = end;
    }
  }

  void add_edge(std::span<const Use> run, bool is_ring) {
    const auto forward = static_cast<Use>(2 * made_.edges.size());
    TrueTopology::Edge& edge = made_.edges.emplace_back(
        TrueTopology::Edge{{start_of(run[0])}, {face_of(run[0]), face_of(run[0] ^ 1)}, is_ring});
    for (const Use use : run) {
      edge.points.push_back(start_of(use ^ 1));
      new_uses_[use] = forward;
      new_uses_[use ^ 1] = forward + 1;
    }
  }

  const CadModel& model_;
  std::vector<const CadModel::Face*> facets_;
  /// These three are by use.
  std::vector<Index> facet_of_;
  std::vector<Use> next_;
  std::vector<Use> new_uses_;
  /// By facet.
  std::vector<Index> faces_;
  std::vector<bool> is_corner_;
  TrueTopology made_;
};

}  // namespace

TrueTopology true_topology(const CadModel& model,
                           const std::function<bool(const CadModel::Face&)>& stays_flat) {
  return TopologyTracer(model).run(stays_flat);
}

}  // namespace octavo::cad
