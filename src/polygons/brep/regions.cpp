// Regions, and their shells: a shell is what one connected part of the body shows to one region.
#include <map>

#include "core/error.h"
#include "polygons/brep/cycles.h"
#include "polygons/brep/editor.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/skins.h"

namespace octavo {
namespace {

class RegionFinder {
 public:
  RegionFinder(BodyEditor& editor, const Skins& skins, Overlaps overlaps)
      : editor_(editor),
        body_(editor.body()),
        topology_(editor.topology()),
        overlaps_(overlaps),
        skins_(skins),
        parts_(connected_vertices(body_)),
        filled_(skins_.size()),
        shells_(skins_.size()) {}

  void run() {
    topology_.shells = {};
    topology_.regions = {};
    topology_.wire_shells.clear();
    topology_.point_shells.clear();
    topology_.regions.add({});
    read_filling();
    add_enclosed_regions();
    place_the_rest();
    for (const FaceId face : body_.faces()) {
      topology_.faces[face.index].shells = {shells_[skins_.of({face, true})],
                                            shells_[skins_.of({face, false})]};
    }
  }

 private:
  [[nodiscard]] VertexId corner_of(PartialFace side) const {
    return {body_.triangles(side.face)[0][0]};
  }

  [[noreturn]] void refuse(PartialFace side) const {
    throw Error("faces disagree on whether the space is filled near {}",
                place_text(PlaneFit(body_.points(), body_.triangles(side.face)).centroid()));
  }

  void read_filling() {
    for (Index skin = 0; skin < skins_.size(); ++skin) {
      filled_[skin] = editor_.fills(skins_[skin].sample);
    }
    for (const FaceId face : body_.faces()) {
      for (const PartialFace side : {PartialFace{face, true}, PartialFace{face, false}}) {
        if (editor_.fills(side) == filled_[skins_.of(side)]) continue;
        if (overlaps_ == Overlaps::refuse) refuse(side);
        filled_[skins_.of(side)] = true;
      }
    }
  }

  ShellId shell_of(RegionId region, VertexId vertex) {
    const auto [found, is_new] = known_.try_emplace({region, parts_.find(vertex.index)});
    if (is_new) found->second = {topology_.shells.add({region})};
    return found->second;
  }

  void add_enclosed_regions() {
    for (Index skin = 0; skin < skins_.size(); ++skin) {
      if (!skins_.encloses(skin)) continue;
      const RegionId region{topology_.regions.add({.filled = filled_[skin]})};
      shells_[skin] = shell_of(region, corner_of(skins_[skin].sample));
      topology_.regions[region.index].outer_shell = shells_[skin];
    }
  }

  [[nodiscard]] RegionId innermost(std::span<const Index> around) const {
    return around.empty() ? infinite_region : body_.region(shells_[around[0]]);
  }

  /// For a cavity that breaks through its solid, and so seems to lie in none.
  [[nodiscard]] RegionId solid_apart_from(Index cluster) const {
    for (Index skin = 0; skin < skins_.size(); ++skin) {
      if (skins_.encloses(skin) && filled_[skin] && skins_[skin].cluster != cluster)
        return body_.region(shells_[skin]);
    }
    return infinite_region;
  }

  void place_cluster(Index cluster, std::span<const Index> around) {
    const Index outside = skins_.outside_of(cluster);
    while (overlaps_ == Overlaps::allow && !around.empty() &&
           filled_[around[0]] != filled_[outside]) {
      around = around.subspan(1);
    }
    const bool is_stray = overlaps_ == Overlaps::allow && around.empty() && filled_[outside];
    const RegionId region = is_stray ? solid_apart_from(cluster) : innermost(around);
    if (body_.is_filled(region) != filled_[outside]) refuse(skins_[outside].sample);
    shells_[outside] = shell_of(region, corner_of(skins_[outside].sample));
  }

  /// Those that have neither edge nor face, and so are parts by themselves.
  std::vector<VertexId> vertices_in_space() {
    std::vector<Index> sizes(body_.vertices().extent());
    for (const VertexId vertex : body_.vertices()) ++sizes[parts_.find(vertex.index)];
    std::vector<VertexId> lone;
    for (const VertexId vertex : body_.vertices()) {
      if (sizes[vertex.index] == 1) lone.push_back(vertex);
    }
    return lone;
  }

  /// The outsides of clusters, the wires and the lone vertices.
  void place_the_rest() {
    std::vector<EdgeId> wires;
    std::vector<glm::dvec3> samples;
    for (const EdgeId edge : body_.edges()) {
      if (!body_.radial_cycle(edge).empty()) continue;
      wires.push_back(edge);
      samples.push_back((body_.point(body_.ends(edge)[0]) + body_.point(body_.ends(edge)[1])) /
                        2.0);
    }
    const std::vector<VertexId> lone = vertices_in_space();
    for (const VertexId vertex : lone) samples.push_back(body_.point(vertex));
    const std::vector<std::vector<Index>> surroundings = skins_.surroundings(samples);
    auto around = surroundings.begin();
    for (Index cluster = 0; cluster < skins_.cluster_count(); ++cluster) {
      place_cluster(cluster, *around++);
    }
    for (const EdgeId wire : wires) {
      topology_.wire_shells[wire.index] = shell_of(innermost(*around++), body_.ends(wire)[0]);
    }
    for (const VertexId vertex : lone) {
      topology_.point_shells[vertex.index] = shell_of(innermost(*around++), vertex);
    }
  }

  const BodyEditor& editor_;
  const Body& body_;
  Topology& topology_;
  Overlaps overlaps_;
  const Skins& skins_;
  Partition parts_;
  /// By skin.
  std::vector<bool> filled_;
  std::vector<ShellId> shells_;
  std::map<std::pair<RegionId, Index>, ShellId> known_;
};

}  // namespace

void find_regions(BodyEditor& editor, const Skins& skins, Overlaps overlaps) {
  RegionFinder(editor, skins, overlaps).run();
}

}  // namespace octavo
