// The limit on an edge's cost rises step by step. A large mesh is first cut into cells, which are
// simplified side by side up to one limit, found by trying a few of them. That is done again with
// other cells, until the mesh is nearly small enough; the last collapses are made on all of it.
#include "polygons/mesh/simplify.h"

#include <fmt/format.h>

#include <atomic>
#include <cmath>
#include <numbers>
#include <utility>

#include "core/parallel.h"
#include "core/text.h"
#include "polygons/mesh/holes.h"
#include "polygons/mesh/mesh_cells.h"
#include "polygons/mesh/weld.h"

namespace octavo {
namespace {

constexpr std::size_t few_triangles = 50'000;
/// Beyond this, the triangles on a cell's border, which must stay, are too much in the way.
constexpr double most_reduction_in_cells = 4;

void tidy_up(Mesh& mesh) {
  std::erase_if(mesh.triangles, Collapser::is_gone);
  MixedMesh shape{std::move(mesh)};
  drop_unused_vertices(shape);
  mesh = std::move(shape.mesh);
}

/// Raises the limit by `factor` at a time, until few enough triangles are left or no edge can go.
/// Returns the last limit.
double collapse_down_to(std::size_t triangles, double factor, Collapser& collapser) {
  double limit = 0;
  std::size_t when_forgiven = ~std::size_t{0};
  while (collapser.triangles() > triangles) {
    const std::size_t before = collapser.triangles();
    collapser.sweep(limit, triangles);
    const double cheapest = collapser.cheapest();
    if (cheapest < infinity) {
      // While a limit yields much, it stays.
      if (8 * (before - collapser.triangles()) < before) limit = std::max(factor * limit, cheapest);
    } else if (std::exchange(when_forgiven, collapser.triangles()) > collapser.triangles()) {
      collapser.forgive();  // another layer may have moved out of the way
    } else {
      break;
    }
  }
  return limit;
}

/// The limit that leaves about that share of the triangles, judged by some cells.
double limit_for(double share, MeshCells& cells) {
  constexpr std::size_t samples = 12;
  std::vector<std::pair<double, std::size_t>> limits(std::min(samples, cells.size()));
  parallel_for(limits.size(), [&](std::size_t i) {
    cells.change((2 * i + 1) * cells.size() / (2 * limits.size()), [&](MeshPiece& piece) {
      Collapser collapser(piece);
      const auto goal = static_cast<std::size_t>(share * static_cast<double>(piece.own_triangles));
      limits[i] = {collapse_down_to(goal, 2, collapser), piece.own_triangles};
      if (collapser.triangles() > goal) limits[i].second = 0;
      return false;
    });
  });
  // Their median, by triangles.
  std::ranges::sort(limits);
  std::size_t all = 0;
  for (const auto& [limit, count] : limits) all += count;
  for (std::size_t passed = 0; const auto& [limit, count] : limits) {
    passed += count;
    if (count > 0 && 2 * passed >= all) return limit;
  }
  return 0;
}

/// Takes the mesh towards so many triangles, but never below `fewest`.
void simplify_in_cells(Mesh& mesh, double goal, double fewest, bool is_closed, double shift) {
  const auto count = static_cast<double>(mesh.triangles.size());
  {
    MeshCells cells(mesh, is_closed, shift);
    const double limit = limit_for(goal / count, cells);
    parallel_for(cells.size(), [&](std::size_t cell) {
      cells.change(cell, [&](MeshPiece& piece) {
        Collapser collapser(piece);
        const auto floor =
            static_cast<std::size_t>(fewest / count * static_cast<double>(piece.own_triangles)) + 2;
        for (const double share : {1 / 16.0, 1 / 4.0, 1.0, 1.0})
          collapser.sweep(share * limit, floor);
        return true;
      });
    });
  }
  tidy_up(mesh);
}

}  // namespace

Mesh simplified(Mesh mesh, std::size_t triangles, Job& job) {
  if (mesh.triangles.size() <= triangles) return mesh;
  job.begin("Simplifying the surface");
  const StopScope scope(StopScope::current() != nullptr ? StopScope::current() : &job);
  const bool closed = is_closed(mesh.triangles);
  const auto at_first = static_cast<double>(mesh.triangles.size());
  const auto near_enough = static_cast<double>(std::max(triangles, few_triangles));
  for (double count = at_first, shift = 0; count > 1.3 * near_enough; shift += std::numbers::phi) {
    simplify_in_cells(mesh, std::max(count / most_reduction_in_cells, 1.1 * near_enough),
                      static_cast<double>(triangles), closed, std::fmod(shift, 1));
    job.advance(1 - static_cast<double>(mesh.triangles.size()) / at_first);
    const double before = std::exchange(count, static_cast<double>(mesh.triangles.size()));
    if (count > 0.9 * before) break;
  }
  MeshPiece whole{std::move(mesh)};
  whole.own_triangles = whole.mesh.triangles.size();
  whole.is_closed = closed;
  Collapser collapser(whole);
  collapse_down_to(triangles, 2, collapser);
  if (collapser.triangles() > triangles) {
    job.warn(
        fmt::format("the surface needs {} faces to keep its parts and holes; ask for more, or "
                    "first remove specks and close holes: 'islands' and 'wrap' do that for voxels",
                    with_commas(collapser.triangles())));
  }
  tidy_up(whole.mesh);
  return std::move(whole.mesh);
}

}  // namespace octavo
