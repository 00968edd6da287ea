#include "polygons/mesh/triangle_index.h"

#include "core/job.h"
#include "core/partition.h"

namespace octavo {
namespace {

constexpr int key_bits = 10;

/// Moves bit i of a 10-bit number to bit 3i.
std::uint32_t spaced_out(std::uint32_t bits) {
  bits = (bits | bits << 16) & 0x030000FF;
  bits = (bits | bits << 8) & 0x0300F00F;
  bits = (bits | bits << 4) & 0x030C30C3;
  return (bits | bits << 2) & 0x09249249;
}

/// A radix sort, by the Morton numbers of their centres.
std::vector<Index> triangles_in_order(const Mesh& mesh, const Extent& extent) {
  const double scale =
      ((1 << key_bits) - 1) / std::max(largest(extent.greatest - extent.least), 1e-300);
  std::vector<glm::uvec2> keyed;
  for (Index t = 0; t < mesh.triangles.size(); ++t) {
    if (mesh.triangles[t].x == mesh.triangles[t].y) continue;
    const glm::uvec3 place =
        scale * (extent_of(mesh.vertices, mesh.triangles[t]).centre() - extent.least);
    keyed.emplace_back(spaced_out(place.x) << 2 | spaced_out(place.y) << 1 | spaced_out(place.z),
                       t);
  }
  std::vector<glm::uvec2> sorted;
  for (int shift = 0; shift < 3 * key_bits; shift += key_bits) {
    heed_stop();
    const Buckets buckets(keyed.size(), 1 << key_bits,
                          [&](Index i) { return keyed[i].x >> shift & ((1 << key_bits) - 1); });
    sorted.clear();
    for (Index digit = 0; digit < buckets.size(); ++digit) {
      for (const Index i : buckets[digit]) sorted.push_back(keyed[i]);
    }
    std::swap(keyed, sorted);
  }
  std::vector<Index> triangles(keyed.size());
  std::ranges::transform(keyed, triangles.begin(), [](const glm::uvec2& entry) { return entry.y; });
  return triangles;
}

}  // namespace

TriangleIndex::TriangleIndex(const Mesh& mesh) : places_(mesh.triangles.size()) {
  const Extent extent = extent_of(mesh.vertices);
  origin_ = extent.centre();
  slack_ = 1e-6 * extent.diagonal();
  triangles_ = triangles_in_order(mesh, extent);
  Node empty;
  for (std::array<float, width>& side : empty) side.fill(std::numeric_limits<float>::infinity());
  for (std::size_t count = triangles_.size(); levels_.empty() || count > 1;
       count = levels_.back().size())
    levels_.emplace_back(std::max<std::size_t>((count + width - 1) / width, 1), empty);
  for (Index place = 0; place < triangles_.size(); ++place) {
    places_[triangles_[place]] = place;
    const Box box = rounded(extent_of(mesh.vertices, mesh.triangles[triangles_[place]]));
    for (int side = 0; side < 6; ++side) levels_[0][place / width][side][place % width] = box[side];
  }
  for (std::size_t level = 1; level < levels_.size(); ++level) {
    for (std::size_t child = 0; child < levels_[level - 1].size(); ++child) {
      for (int side = 0; side < 6; ++side)
        levels_[level][child / width][side][child % width] =
            std::ranges::min(levels_[level - 1][child][side]);
    }
  }
}

void TriangleIndex::replace(Index triangle, const Extent& box) {
  const Box own = rounded(box);
  std::size_t place = places_[triangle];
  for (int side = 0; side < 6; ++side) levels_[0][place / width][side][place % width] = own[side];
  bool has_grown = true;
  for (std::size_t level = 1; level < levels_.size() && has_grown; ++level) {
    place /= width;
    has_grown = false;
    for (int side = 0; side < 6; ++side) {
      float& bound = levels_[level][place / width][side][place % width];
      has_grown |= own[side] < bound;
      bound = std::min(bound, own[side]);
    }
  }
}

}  // namespace octavo
