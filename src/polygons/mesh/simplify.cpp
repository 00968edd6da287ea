// Each round weighs every edge, and collapses the cheapest that it can.
#include "polygons/mesh/simplify.h"

#include <fmt/core.h>

#include <cmath>

#include "core/parallel.h"
#include "core/text.h"
#include "polygons/mesh/collapse_round.h"
#include "polygons/mesh/edge_table.h"
#include "polygons/mesh/weld.h"

namespace octavo {
namespace {

/// How far down its list of edges a round goes, not counting those that it finds it must keep.
constexpr double share_of_a_round = 0.3;

struct Candidate {
  /// Costs within a factor of two rank alike, so that neighbours, and their memory, come together.
  int rank;
  std::uint32_t from;
  std::uint32_t to;

  auto operator<=>(const Candidate&) const = default;
};

int rank_of_cost(double cost) {
  return std::isfinite(cost) ? std::ilogb(std::max(cost, 1e-300)) : std::numeric_limits<int>::max();
}

std::vector<Quadric> quadrics_of(const Mesh& mesh, const glm::dvec3& origin) {
  std::vector<Quadric> quadrics(mesh.vertices.size());
  for (const glm::uvec3& t : mesh.triangles) {
    const Quadric plane = Quadric::of_plane(mesh.area_normal(t), mesh.vertices[t[0]] - origin);
    for (int i = 0; i < 3; ++i) quadrics[t[i]] = quadrics[t[i]] + plane;
  }
  return quadrics;
}

/// The cheapest first.
std::vector<Candidate> candidates_of(const Mesh& mesh, const CollapseRound& round) {
  std::vector<Candidate> candidates;
  for (std::uint32_t side = 0; side < 3 * mesh.triangles.size(); ++side) {
    const glm::uvec2 ends = ends_of_side(mesh, side);
    if (ends[0] < ends[1] && round.is_free(ends[0]) && round.is_free(ends[1]))
      candidates.push_back({0, ends[0], ends[1]});
  }
  parallel_chunks(candidates.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (Candidate& edge : std::span(candidates).subspan(begin, end - begin))
      edge.rank = rank_of_cost(round.plan({edge.from, edge.to}).cost);
  });
  std::ranges::sort(candidates);
  return candidates;
}

/// Returns the number of collapses, each of which takes two triangles.
std::size_t run_round(const Mesh& mesh, CollapseRound& round, std::size_t wanted, Job& job) {
  const std::vector<Candidate> candidates = candidates_of(mesh, round);
  std::size_t collapses = 0;
  auto left = static_cast<std::size_t>(share_of_a_round * candidates.size()) + 1;
  for (std::size_t i = 0; i < candidates.size() && left > 0 && collapses < wanted; ++i) {
    if (i % 4096 == 0) job.advance(job.fraction());
    const glm::uvec2 ends(candidates[i].from, candidates[i].to);
    if (!round.is_free(ends[0]) || !round.is_free(ends[1])) {
      --left;
    } else if (round.collapse(ends)) {
      --left;
      ++collapses;
    }
  }
  return collapses;
}

}  // namespace

Mesh simplified(Mesh mesh, std::size_t triangles, Job& job) {
  const std::size_t at_first = mesh.triangles.size();
  if (at_first <= triangles) return mesh;
  job.begin("Simplifying the surface");
  const MeshMeasures box = measure(mesh);
  const glm::dvec3 origin = (box.least + box.greatest) / 2.0;
  std::vector<Quadric> quadrics = quadrics_of(mesh, origin);
  while (mesh.triangles.size() > triangles) {
    const std::size_t count = mesh.triangles.size();
    job.advance(static_cast<double>(at_first - count) / static_cast<double>(at_first - triangles));
    CollapseRound round(mesh, quadrics, origin);
    const std::size_t collapses = run_round(mesh, round, (count - triangles + 1) / 2, job);
    std::erase_if(mesh.triangles, CollapseRound::is_gone);
    if (collapses == 0) break;
  }
  if (mesh.triangles.size() > triangles) {
    job.warn(
        fmt::format("the surface needs {} faces to keep its parts and holes; ask for more, or "
                    "first remove specks and close holes: 'islands' and 'wrap' do that for voxels",
                    with_commas(mesh.triangles.size())));
  }
  MixedMesh shape{std::move(mesh)};
  drop_unused_vertices(shape);
  return std::move(shape.mesh);
}

}  // namespace octavo
