#pragma once

#include <cstdint>
#include <span>

#include "core/mesh.h"

namespace octavo {

/// Side 3t + i of a mesh runs from corner i of triangle t to the next. This is the vertex at its
/// start, or one step on at its end, or two steps on facing it.
inline std::uint32_t vertex_of_side(const Mesh& mesh, std::uint32_t side, unsigned steps = 0) {
  return mesh.triangles[side / 3][(side + steps) % 3];
}

inline glm::uvec2 ends_of_side(const Mesh& mesh, std::uint32_t side) {
  return {vertex_of_side(mesh, side), vertex_of_side(mesh, side, 1)};
}

/// The sides that lie along each edge, however many they are and whichever way they run.
class EdgeTable {
 public:
  explicit EdgeTable(const Mesh& mesh);

  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  /// In rising order.
  [[nodiscard]] std::span<const std::uint32_t> operator[](std::size_t edge) const {
    return std::span(sides_).subspan(starts_[edge], starts_[edge + 1] - starts_[edge]);
  }

  /// Whether some edge has four sides or more.
  [[nodiscard]] bool has_crowded_edge() const {
    const auto far_apart = [](std::uint32_t start, std::uint32_t end) { return end - start >= 4; };
    return std::ranges::adjacent_find(starts_, far_apart) != starts_.end();
  }
  /// The sides that have their edge to themselves.
  [[nodiscard]] std::vector<std::uint32_t> free_sides() const;

 private:
  Buffer<std::uint32_t> sides_;
  Buffer<std::uint32_t> starts_;
};

/// How many more of the sides run towards their greater vertex than away from it.
int imbalance(const Mesh& mesh, std::span<const std::uint32_t> sides);

struct SideAtAngle {
  double angle;
  std::uint32_t side;

  auto operator<=>(const SideAtAngle&) const = default;
};

/// The sides of one edge, in the order of a turn towards the front of the first.
std::vector<SideAtAngle> sides_round_edge(const Mesh& mesh, std::span<const std::uint32_t> sides);

/// Adds the directed edges that would balance the sides of one edge.
void add_missing_edges(const Mesh& mesh, std::span<const std::uint32_t> sides,
                       std::vector<glm::uvec2>& missing);

}  // namespace octavo
