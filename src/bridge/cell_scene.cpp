#include "bridge/cell_scene.h"

#include <numbers>
#include <unordered_map>

#include "core/extent.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/patches.h"

namespace octavo {
namespace {

constexpr Colour outline = rgb(0x1B2430);

Colour greyed(Colour colour) {
  return rgb(0x50555C) + (colour >> 3 & 0x001F1F1F);
}

Colour lightened(Colour colour) {
  return colour + (~colour >> 2 & 0x003F3F3F);
}

/// A sheet's border, for one, adds nothing to the sheet.
bool stands_by_itself(const MergedSet& set, const Cell& cell) {
  return cell.thin && std::ranges::none_of(cell.around, [&](Index other) {
           return set.cells[other].owners == cell.owners;
         });
}

/// By operand: a move away from the others. Those that share their middle go round a circle.
std::vector<glm::dvec3> moves_of_operands(const MergedSet& set) {
  std::vector<Extent> extents(set.operands);
  Extent whole;
  for (const Cell& cell : set.cells) {
    for (const Complex::Triangle& simplex : cell.simplices) {
      const Extent extent = extent_of(set.points, simplex.corners);
      for (const glm::dvec3& corner : {extent.least, extent.greatest}) {
        whole.add(corner);
        for (const Index owner : cell.owners) extents[owner].add(corner);
      }
    }
  }
  glm::dvec3 middle(0);
  for (Extent& extent : extents) {
    if (extent.empty()) extent = whole;
    middle += extent.centre() / static_cast<double>(set.operands);
  }
  std::vector<glm::dvec3> moves;
  for (const Extent& extent : extents) {
    const double angle = 2 * std::numbers::pi * static_cast<double>(moves.size()) /
                         static_cast<double>(set.operands);
    const glm::dvec3 away = extent.centre() - middle;
    const bool is_central = !(glm::length(away) > 0.02 * whole.diagonal());
    const glm::dvec3 way =
        is_central ? glm::dvec3(-std::cos(angle), std::sin(angle), 0) : glm::normalize(away);
    moves.push_back(0.7 * whole.diagonal() * way);
  }
  return moves;
}

}  // namespace

Colour owner_colour(std::span<const Index> owners) {
  constexpr std::array alone{rgb(0x6FA8FF), rgb(0xFF9F5A), rgb(0xC792EA),
                             rgb(0xF2D45C), rgb(0xFF7F9F), rgb(0x6FE0F0)};
  if (owners.empty()) return rgb(0xE6E9EE);
  return owners.size() == 1 ? alone[owners[0] % alone.size()] : rgb(0x6FDC8C);
}

CellScene::CellScene(const MergedSet& set) {
  std::vector<std::vector<Index>> skins(set.cells.size());
  for (Index i = 0; i < set.cells.size(); ++i) {
    const Cell& cell = set.cells[i];
    if (stands_by_itself(set, cell)) skins[i].push_back(i);
    if (cell.dimension != 2 || cell.around[0] == cell.around[1]) continue;
    for (const Index region : cell.around) skins[region].push_back(i);
  }
  for (Index cell = 1; cell < set.cells.size(); ++cell) {
    if (!skins[cell].empty()) add_part(set, cell, skins[cell]);
  }
  const std::vector<glm::dvec3> moves = moves_of_operands(set);
  for (Part& part : parts_) {
    const std::vector<Index>& owners = set.cells[part.cell].owners;
    for (const Index owner : owners)
      part.offset += moves[owner] / static_cast<double>(owners.size());
  }
  scene_.mesh.vertices.assign(places_.begin(), places_.end());
  scene_.normals = corner_normals(scene_.mesh);
  scene_.colours.resize(scene_.mesh.triangles.size());
  add_creases();
}

void CellScene::add_part(const MergedSet& set, Index cell, std::span<const Index> skin) {
  std::unordered_map<Index, Index> vertices;
  const auto vertex = [&](Index point) {
    const auto [found, is_new] = vertices.try_emplace(point, places_.size());
    if (is_new) places_.push_back(set.points[point]);
    return found->second;
  };
  for (const Index source : skin) {
    const Cell& drawn = set.cells[source];
    for (const auto& [corners, face] : drawn.simplices) {
      glm::uvec3 at{vertex(corners[0]), vertex(corners[1]), vertex(corners[2])};
      if (drawn.dimension == 2 && drawn.around[0] == cell) std::swap(at[1], at[2]);
      if (drawn.dimension == 2) scene_.mesh.triangles.push_back(at);
      if (drawn.dimension == 1) scene_.lines.push_back({.ends = at, .width = 3});
      if (drawn.dimension == 0) scene_.points.push_back({.vertex = at[0], .width = 9});
    }
  }
  part_of_.resize(places_.size(), static_cast<Index>(parts_.size()));
  parts_.push_back({cell, owner_colour(set.cells[cell].owners), set.cells[cell].dimension > 1, {}});
}

void CellScene::add_creases() {
  std::vector<Complex::Triangle> triangles;
  triangles.reserve(scene_.mesh.triangles.size());
  for (const glm::uvec3& at : scene_.mesh.triangles) triangles.push_back({at, 0});
  const Patches patches(triangles, places_.size(), {});
  const auto normal = [&](Index side) {
    return glm::normalize(area_normal(places_, patches.corners(side / 3)));
  };
  for (Index side = 0; side < patches.side_count(); ++side) {
    const Index other = patches.along(side);
    if (other > side || (patches.is_auxiliary(side) && glm::dot(normal(side), normal(other)) > 0.6))
      continue;
    scene_.lines.push_back({{patches.from(side), patches.to(side)}, outline});
  }
}

void CellScene::arrange(const std::vector<bool>& kept, double spread,
                        std::optional<Index> highlighted) {
  const auto colour_at = [&](Index vertex) {
    const Part& part = part_at(vertex);
    const Colour colour = kept[part.cell] ? part.colour : greyed(part.colour);
    return part.cell == highlighted ? lightened(colour) : colour;
  };
  for (Index i = 0; i < places_.size(); ++i)
    scene_.mesh.vertices[i] = places_[i] + spread * part_at(i).offset;
  for (std::size_t i = 0; i < scene_.colours.size(); ++i)
    scene_.colours[i] = colour_at(scene_.mesh.triangles[i][0]);
  for (SceneLine& line : scene_.lines) {
    if (!part_at(line.ends[0]).has_faces) line.colour = colour_at(line.ends[0]);
  }
  for (ScenePoint& point : scene_.points) point.colour = colour_at(point.vertex);
}

std::vector<Index> CellScene::cells() const {
  std::vector<Index> all(parts_.size());
  std::ranges::transform(parts_, all.begin(), &Part::cell);
  return all;
}

std::optional<Index> CellScene::cell_at(const Shot& shot, const glm::ivec2& pixel) const {
  const MeshPick hit = pick(scene_, shot, {}, pixel);
  if (hit.point) return part_at(scene_.points[hit.point->index].vertex).cell;
  if (hit.line) {
    const Part& part = part_at(scene_.lines[hit.line->index].ends[0]);
    if (!part.has_faces) return part.cell;
  }
  if (!hit.triangle) return std::nullopt;
  return part_at(scene_.mesh.triangles[hit.triangle->index][0]).cell;
}

}  // namespace octavo
