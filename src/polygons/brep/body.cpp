#include "polygons/brep/body.h"

namespace octavo {
namespace {

template <class T>
std::size_t bytes_of(const Topology::Table<T>& table) {
  if (table.empty()) return 0;
  constexpr std::size_t heap_overhead = 16;
  const std::size_t node = sizeof(void*) + sizeof(std::pair<Index, T>) + heap_overhead;
  std::size_t bytes = table.bucket_count() * sizeof(void*) + table.size() * node;
  if constexpr (requires(T list) { list.capacity(); }) {
    for (const auto& [key, list] : table) {
      bytes += list.capacity() * sizeof(list[0]) + heap_overhead;
    }
  }
  return bytes;
}

}  // namespace

std::size_t Topology::bytes() const {
  return vertices.bytes() + edges.bytes() + faces.bytes() + shells.bytes() + regions.bytes() +
         bytes_of(hole_loops) + bytes_of(radial_cycles) + bytes_of(borrowed) +
         bytes_of(disc_cycles) + bytes_of(wire_shells) + bytes_of(point_shells);
}

std::vector<PartialVertex> Body::partial_vertices(VertexId id) const {
  if (const auto* stored = entry(topology_.disc_cycles, id.index)) return *stored;
  if (const EdgeId only = topology_.vertices[id.index]) return {{.edge = only}};
  return {};
}

}  // namespace octavo
