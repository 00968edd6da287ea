// Faces of the same name are told apart by their neighbours' names, which outlive a change of
// dimensions. Where those agree too, their places decide: such a name is lost when the face moves,
// and so can never pass to the wrong face.
#include <bit>

#include "brep/editor.h"

namespace octavo {
namespace {

std::vector<FaceId> namesakes(const Body& body) {
  std::vector<std::uint64_t> hashes(body.faces().extent());
  std::vector<FaceId> table(std::bit_ceil(2 * body.face_count() + 1));
  std::vector<bool> is_shared(hashes.size());
  for (const FaceId face : body.faces()) hashes[face.index] = body.label(face).name.hash();
  for (const FaceId face : body.faces()) {
    std::size_t place = hashes[face.index] & (table.size() - 1);
    while (table[place] && hashes[table[place].index] != hashes[face.index]) {
      place = (place + 1) & (table.size() - 1);
    }
    if (table[place]) is_shared[face.index] = is_shared[table[place].index] = true;
    table[place] = face;
  }
  std::vector<FaceId> faces;
  for (const FaceId face : body.faces()) {
    if (is_shared[face.index]) faces.push_back(face);
  }
  return faces;
}

/// Names are taken by their stems, so that a neighbour's facets count as one.
std::uint64_t mark_of_neighbours(const Body& body, FaceId face) {
  std::vector<std::uint64_t> stems;
  body.each_use(body.outer_loop(face), [&](PartialEdgeId use) {
    for (const PartialEdgeId other : body.radial_cycle(body.edge(use))) {
      stems.push_back(body.label(body.face(other)).name.stem_hash());
    }
  });
  std::ranges::sort(stems);
  const auto end = std::unique(stems.begin(), stems.end());
  return std::accumulate(stems.begin(), end, std::uint64_t{0});
}

std::uint64_t mark_of_place(const Body& body, FaceId face) {
  std::uint64_t mark = 0;
  body.each_use(face, [&](PartialEdgeId use) {
    const glm::dvec3& point = body.point(body.start(use));
    std::uint64_t hash = 0;
    for (int k = 0; k < 3; ++k) hash = stable_hash(hash, std::bit_cast<std::uint64_t>(point[k]));
    mark += hash;
  });
  return mark;
}

}  // namespace

void distinguish_names(BodyEditor& editor) {
  const Body& body = editor.body();
  for (int round = 0;; ++round) {
    const std::vector<FaceId> faces = namesakes(body);
    if (faces.empty()) return;
    for (const FaceId face : faces) {
      std::uint64_t mark = round == 0 ? mark_of_neighbours(body, face) : mark_of_place(body, face);
      if (round > 1) mark = stable_hash(mark, face.index);
      FaceName& name = editor.geometry().faces[face.index].label.name;
      name = name.piece(mark);
    }
  }
}

}  // namespace octavo
