#include "polygons/mesh/mesh_cells.h"

#include <cmath>

#include "core/job.h"

namespace octavo {
namespace {

/// A cell of a scan's surface then holds some thousands of triangles, and stays in the cache.
constexpr double edges_per_cell = 40;
constexpr double most_cells_across = 64;

double usual_edge(const Mesh& mesh) {
  const std::size_t stride = mesh.triangles.size() / 4096 + 1;
  double sum = 0;
  double count = 0;
  for (std::size_t i = 0; i < mesh.triangles.size(); i += stride, ++count)
    sum += glm::distance(mesh.vertices[mesh.triangles[i].x], mesh.vertices[mesh.triangles[i].y]);
  return sum / count;
}

}  // namespace

MeshCells::MeshCells(Mesh& mesh, bool is_closed, double shift)
    : mesh_(mesh),
      is_closed_(is_closed),
      cell_of_(mesh.vertices.size()),
      local_(mesh.vertices.size()) {
  const Extent extent = extent_of(mesh.vertices);
  pitch_ =
      std::max({edges_per_cell * usual_edge(mesh), extent.diagonal() / most_cells_across, 1e-300});
  corner_ = extent.least - shift * pitch_;
  counts_ = place_of(extent.greatest) + 1;
  const Index all = number_of(counts_ - 1) + 1;
  std::ranges::transform(mesh.vertices, cell_of_.begin(),
                         [&](const glm::dvec3& vertex) { return number_of(place_of(vertex)); });
  vertices_ = {cell_of_.size(), all, [&](Index vertex) { return cell_of_[vertex]; }};
  heed_stop();
  triangles_ = {mesh.triangles.size(), all + 1, [&](Index triangle) {
                  const glm::uvec3& corners = mesh.triangles[triangle];
                  const Index cell = cell_of_[corners.x];
                  return cell == cell_of_[corners.y] && cell == cell_of_[corners.z] ? cell : all;
                }};
  obstacles_.resize(all);
  list_obstacles(triangles_[all]);
  for (Index cell = 0; cell < all; ++cell) {
    if (!triangles_[cell].empty()) cells_.push_back(cell);
  }
}

glm::ivec3 MeshCells::place_of(const glm::dvec3& point) const {
  return (point - corner_) / pitch_;
}

void MeshCells::list_obstacles(std::span<const Index> spanning) {
  for (const Index triangle : spanning) {
    heed_stop();
    const Extent box = extent_of(mesh_.vertices, mesh_.triangles[triangle]);
    const glm::ivec3 least = place_of(box.least);
    const glm::ivec3 size = place_of(box.greatest) - least + 1;
    for (int i = 0; i < size.x * size.y * size.z; ++i)
      obstacles_[number_of(least + glm::ivec3(i, i / size.x, i / size.x / size.y) % size)]
          .push_back(triangle);
  }
}

void MeshCells::change(std::size_t cell, const std::function<bool(MeshPiece&)>& work) {
  const Index number = cells_[cell];
  const std::span vertices = vertices_[number];
  const std::span triangles = triangles_[number];
  const glm::dvec3 least = corner_ + pitch_ * glm::dvec3(place_of(mesh_.vertices[vertices[0]]));
  MeshPiece piece{
      {}, triangles.size(), Extent{least, least + pitch_}.widened(-1e-9 * pitch_), is_closed_};
  Mesh& own = piece.mesh;
  for (const Index vertex : vertices) {
    local_[vertex] = own.vertices.size();
    own.vertices.push_back(mesh_.vertices[vertex]);
  }
  const auto local = [&](Index vertex) -> Index {
    if (cell_of_[vertex] == number) return local_[vertex];
    own.vertices.push_back(mesh_.vertices[vertex]);
    return own.vertices.size() - 1;
  };
  for (const std::span<const Index> list :
       {triangles, std::span<const Index>(obstacles_[number])}) {
    for (const Index triangle : list) {
      const glm::uvec3& corners = mesh_.triangles[triangle];
      own.triangles.emplace_back(local(corners.x), local(corners.y), local(corners.z));
    }
  }
  if (!work(piece)) return;
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    // Other threads read those that stay where they are.
    if (mesh_.vertices[vertices[i]] != own.vertices[i])
      mesh_.vertices[vertices[i]] = own.vertices[i];
  }
  for (std::size_t i = 0; i < triangles.size(); ++i) {
    const glm::uvec3& corners = own.triangles[i];
    mesh_.triangles[triangles[i]] = {vertices[corners.x], vertices[corners.y], vertices[corners.z]};
  }
}

}  // namespace octavo
