#include "document/cad_model_of.h"

#include <functional>
#include <map>

#include <set>
#include "core/partition.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/id_list.h"
#include "polygons/brep/mass.h"
#include "polygons/brep/queries.h"
#include "polygons/brep/whole_faces.h"
#include "polygons/modeling/edge_chains.h"
#include "polygons/modeling/free_form/recognise.h"
#include "polygons/modeling/local/oriented_surface.h"

namespace octavo {
namespace {

/// One use of an edge, in the direction of the face as it is written. Two that are joined have
/// the same key.
struct BoundaryStep {
  VertexId from;
  VertexId to;
  Index key;
};

/// Lists each true surface once, however many whole faces lie on it.
class SurfaceTable {
 public:
  SurfaceTable(const Body& body, Curves curves, CadModel& model)
      : body_(body), curves_(curves), model_(model) {}

  /// For CadModel::Face::true_surface.
  Index number_of(FaceId face) {
    const FaceLabel& label = body_.label(face);
    if (curves_ == Curves::as_facets) return no_index;
    if (label.true_surface() == nullptr) {
      if (label.surface != flat_surface && !is_flat_whole(body_, face) &&
          faceted_.insert(label.surface).second)
        ++model_.faceted_faces;
      return no_index;
    }
    const auto [known, is_new] = numbers_.try_emplace(label.whole.get());
    if (is_new) known->second = place_of(*label.true_surface());
    return known->second;
  }

 private:
  /// Imported faces stay apart, as they came.
  Index place_of(const TrueSurface& surface) {
    const auto next = static_cast<Index>(model_.true_surfaces.size());
    if (const std::optional<Analytic> round = surface.record ? std::nullopt : surface.analytic()) {
      const auto same = std::ranges::find_if(analytic_, [&](const auto& other) {
        return other.first.coincides(*round, 100 * body_.tolerance());
      });
      if (same != analytic_.end()) return same->second;
      analytic_.emplace_back(*round, next);
    }
    model_.true_surfaces.push_back(surface);
    return next;
  }

  const Body& body_;
  Curves curves_;
  CadModel& model_;
  std::map<const WholeFace*, Index> numbers_;
  std::vector<std::pair<Analytic, Index>> analytic_;
  std::set<SurfaceTag> faceted_;
};

/// Adds the faces of one shell, over points and edges of their own.
class ShellMaker {
 public:
  ShellMaker(const Body& body, CadModel& model) : body_(body), model_(model) {}

  /// Dangling edges and lone vertices in the face are left out.
  void add(FaceId face, bool reversed, Index true_surface,
           const std::function<Index(PartialEdgeId)>& key_of) {
    CadModel::Face made{normal_of(body_, face) * (reversed ? -1.0 : 1.0), {}, true_surface};
    const auto add_loop = [&](const FaceLoop& loop) {
      std::vector<BoundaryStep> walk;
      body_.each_use(loop, [&](PartialEdgeId use) {
        walk.push_back({body_.start(use), body_.end(use), key_of(use)});
        if (reversed) std::swap(walk.back().from, walk.back().to);
      });
      if (reversed) std::ranges::reverse(walk);
      add_walk(walk, made);
    };
    add_loop(body_.outer_loop(face));
    std::ranges::for_each(body_.hole_loops(face), add_loop);
    shell_.push_back(std::move(made));
  }

  CadModel::Shell shell() && { return std::move(shell_); }

 private:
  void add_walk(std::span<const BoundaryStep> walk, CadModel::Face& face) {
    std::vector<Index> places(walk.size());
    std::ranges::transform(walk, places.begin(),
                           [](const BoundaryStep& step) { return step.from.index; });
    for (const std::vector<Index>& steps : simple_loops(places)) {
      std::vector<CadModel::Use>& loop = face.loops.emplace_back();
      std::vector<Index> corners;
      for (const Index step : steps) {
        loop.push_back(use_for(walk[step]));
        corners.push_back(places[step]);
        const glm::dvec3 offset = body_.point(walk[step].from) - body_.point(walk[0].from);
        model_.tolerance = std::max(model_.tolerance, std::abs(glm::dot(offset, face.normal)));
      }
      if (glm::dot(polygon_normal(body_.points(), corners), face.normal) > 0)
        std::swap(loop, face.loops.front());
    }
  }

  Index point_for(VertexId vertex) {
    const auto [entry, is_new] = points_.try_emplace(vertex.index, model_.points.size());
    if (is_new) model_.points.push_back(body_.point(vertex));
    return entry->second;
  }

  CadModel::Use use_for(const BoundaryStep& step) {
    const auto [entry, is_new] = edges_.try_emplace(step.key, model_.edges.size());
    if (is_new) {
      const Index from = point_for(step.from);
      model_.edges.emplace_back(from, point_for(step.to));
    }
    return 2 * entry->second + (is_new ? 0 : 1);
  }

  const Body& body_;
  CadModel& model_;
  CadModel::Shell shell_;
  std::unordered_map<Index, Index> points_;
  std::unordered_map<Index, Index> edges_;
};

RegionId region_at(const Body& body, PartialFace side) {
  return body.region(body.shell(side));
}

/// A sheet in the air, or a fin within a solid.
bool parts_nothing(const Body& body, FaceId face) {
  return is_sheet(body, face) || region_at(body, {face, true}) == region_at(body, {face, false});
}

/// Of the wedge of material that a side of a face looks into along an edge: the use before it.
Index wedge_at(const Body& body, PartialEdgeId use, PartialFace side) {
  if (body.side_ahead(use) == side) return use.index;
  const Body::RadialCycle cycle = body.radial_cycle(body.edge(use));
  std::size_t place = std::ranges::find(cycle, use) - cycle.begin();
  do {
    place += cycle.size() - 1;
  } while (parts_nothing(body, body.face(cycle[place])));
  return cycle[place].index;
}

/// Adds a shell for each group of faces that is joined by edges. The one that encloses the
/// region comes first.
void add_solid(const Body& body, std::span<const PartialFace> sides, SurfaceTable& surfaces,
               CadModel& model) {
  Partition joined(sides.size());
  std::unordered_map<Index, Index> first_at_wedge;
  for (Index i = 0; i < sides.size(); ++i) {
    body.each_use(sides[i].face, [&](PartialEdgeId use) {
      joined.join(i, first_at_wedge.try_emplace(wedge_at(body, use, sides[i]), i).first->second);
    });
  }
  std::map<Index, ShellMaker> shells;
  std::map<Index, double> volumes;
  const glm::dvec3& origin = body.point({body.triangles(sides[0].face)[0][0]});
  for (Index i = 0; i < sides.size(); ++i) {
    const auto [face, front] = sides[i];
    shells.try_emplace(joined.find(i), body, model)
        .first->second.add(face, front, surfaces.number_of(face),
                           [&](PartialEdgeId use) { return wedge_at(body, use, sides[i]); });
    for (const glm::uvec3& corners : body.triangles(face)) {
      volumes[joined.find(i)] += (front ? -1 : 1) * glm::dot(body.point({corners[0]}) - origin,
                                                             area_normal(body.points(), corners));
    }
  }
  CadModel::Solid& solid = model.solids.emplace_back();
  for (auto& [number, maker] : shells) {
    solid.push_back(std::move(maker).shell());
    if (volumes[number] > 0) std::swap(solid.front(), solid.back());
  }
}

void add_solids(const Body& body, SurfaceTable& surfaces, CadModel& model) {
  std::map<RegionId, std::vector<PartialFace>> regions;
  for (const FaceId face : body.faces()) {
    for (const PartialFace side : {PartialFace{face, true}, {face, false}}) {
      if (body.is_filled(side) && !parts_nothing(body, face))
        regions[region_at(body, side)].push_back(side);
    }
  }
  for (const auto& [region, sides] : regions) add_solid(body, sides, surfaces, model);
}

void add_sheets(const Body& body, const std::vector<bool>& left_out, SurfaceTable& surfaces,
                CadModel& model) {
  const auto is_written = [&](Index face) {
    return !left_out[face] && parts_nothing(body, {face});
  };
  std::vector<FaceId> faces = id_list(body.faces());
  std::erase_if(faces, [&](FaceId face) { return !is_written(face.index); });
  if (faces.empty()) return;
  const OrientedSurface surface(body);
  Partition joined(left_out.size());
  for (Index side = 0; side < surface.side_count(); ++side) {
    if (surface.has_twin(side) && is_written(surface.face(side)) &&
        is_written(surface.face_beyond(side))) {
      joined.join(surface.face(side), surface.face_beyond(side));
    }
  }
  std::map<Index, ShellMaker> shells;
  for (const FaceId face : faces) {
    const bool reversed = glm::dot(surface.normal(face.index), normal_of(body, face)) < 0;
    shells.try_emplace(joined.find(face.index), body, model)
        .first->second.add(face, reversed, surfaces.number_of(face), [&](PartialEdgeId use) {
          return std::min(use.index, surface.twin(use.index));
        });
  }
  for (auto& [number, maker] : shells) model.sheets.push_back(std::move(maker).shell());
}

}  // namespace

CadModel cad_model_of(const BodyObject& object, Curves curves, Job& job) {
  const Body& body = *object.body;
  TrueForms forms = recognise(body, object.forms ? *object.forms : FreeForms(), job);
  CadModel model;
  model.curves = std::move(forms.curves);
  model.surfaces = std::move(forms.surfaces);
  SurfaceTable surfaces(body, curves, model);
  add_solids(body, surfaces, model);
  add_sheets(body, forms.faces, surfaces, model);
  std::vector<EdgeId> wires = id_list(body.edges());
  std::erase_if(wires,
                [&](EdgeId edge) { return forms.edges[edge.index] || !is_wire(body, edge); });
  for (const EdgeChain& chain : chains_of(body, wires))
    model.wires.push_back(points_of(body, chain));
  for (const VertexId vertex : body.vertices()) {
    if (body.topology().point_shells.contains(vertex.index))
      model.lone_points.push_back(body.point(vertex));
  }
  return model;
}

}  // namespace octavo
