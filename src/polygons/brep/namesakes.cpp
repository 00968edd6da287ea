// Faces of the same name are told apart by their neighbours' names, which outlive a change of
// dimensions. Where those agree too, their places decide: such a name is lost when the face moves,
// and so can never pass to the wrong face.
#include <bit>

#include "polygons/brep/editor.h"
#include "polygons/brep/repeats.h"

namespace octavo {
namespace {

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
  std::vector<FaceId> faces;
  std::vector<std::uint64_t> hashes;
  faces.reserve(body.face_count());
  hashes.reserve(body.face_count());
  for (const FaceId face : body.faces()) {
    faces.push_back(face);
    hashes.push_back(body.label(face).name.hash());
  }
  for (int round = 0;; ++round) {
    const std::vector<Index> namesakes = repeats(hashes);
    if (namesakes.empty()) return;
    for (const Index place : namesakes) {
      const FaceId face = faces[place];
      std::uint64_t mark = round == 0 ? mark_of_neighbours(body, face) : mark_of_place(body, face);
      if (round > 1) mark = stable_hash(mark, face.index);
      FaceName& name = editor.geometry().faces[face.index].label.name;
      name = name.piece(mark);
      hashes[place] = name.hash();
    }
  }
}

}  // namespace octavo
