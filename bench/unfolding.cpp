// Unfolding: its time as faces grow in number, and its pieces against two greedy unfolders.
#include <queue>

#include "armadillo.h"
#include "bridge/body_mesh.h"
#include "core/text.h"
#include "polygons/mesh/simplify.h"
#include "polygons/unfold/forest.h"
#include "studies.h"

namespace octavo::bench {
namespace {

using namespace unfolding;

enum class AtOverlap { start_a_piece, try_other_edges };

/// The paper's method, which always attaches across the longest free edge, with our own test for
/// overlaps. A face that overlaps either starts a piece, or waits until its piece can grow no more.
std::size_t greedy_pieces(const Body& body, AtOverlap policy) {
  std::vector<FaceId> faces;
  for (const FaceId face : body.faces()) faces.push_back(face);
  const Surface surface = surface_of(body, faces, 1);
  const Ranking ranking = rank_hinges(surface, {});
  Forest forest(surface, ranking, {});
  std::vector<bool> laid(faces.size());
  std::priority_queue<std::pair<double, Index>> free_edges;
  const auto lay = [&](Index panel) {
    laid[panel] = true;
    for (const Index side : surface.panels[panel].sides()) {
      const Index hinge = surface.sides[side].hinge;
      if (hinge != no_index) free_edges.emplace(ranking.weights[hinge], hinge);
    }
  };
  std::size_t pieces = 0;
  for (const Index longest : ranking.order) {
    for (const Index seed : surface.hinges[longest].panels) {
      if (laid[seed]) continue;
      ++pieces;
      for (lay(seed); !free_edges.empty();) {
        const Index hinge = free_edges.top().second;
        free_edges.pop();
        const auto [one, other] = surface.hinges[hinge].panels;
        if (laid[one] && laid[other]) continue;
        if (!forest.try_join(hinge)) {
          if (policy == AtOverlap::try_other_edges) continue;
          ++pieces;
        }
        lay(laid[one] ? other : one);
      }
    }
  }
  return pieces;
}

std::string pieces_row(const std::string& name, const Body& body) {
  Job job;
  const FlatPattern pattern = unfold(body, {}, job);
  const PatternFigures& figures = pattern.figures;
  const std::size_t greedy = greedy_pieces(body, AtOverlap::start_a_piece);
  const std::size_t patient = greedy_pieces(body, AtOverlap::try_other_edges);
  const double pieces = pattern.pieces.size();
  return fmt::format("| {} | {} | {} | {} | {} | {:.2f}; {:.2f} | {:.1f}% |\n", name,
                     with_commas(figures.faces), pieces, greedy, patient, pieces / greedy,
                     pieces / patient,
                     100 * figures.seam_excess / (figures.seam_length - figures.seam_excess));
}

void add_unfolding(const std::string& name, const Body& body, const UnfoldOptions& options = {}) {
  add_case(name, [body, options] {
    Job job;
    unfold(body, options, job);
  });
}

}  // namespace

Summary study_unfolding() {
  const std::optional<MixedMesh> large = armadillo();
  if (!large) return [](const Results&) { return "Install libcgal-demo for this study.\n"; };
  const auto with_faces = [&](std::size_t faces) {
    Job job;
    return body_of(as_solid(simplified(large->mesh, faces, job)), 0, "armadillo");
  };
  const Body few = with_faces(5'000);
  const Body many = with_faces(50'000);
  const Body elephant = body_of(*cgal_mesh("elephant.off"), 0, "elephant");
  add_unfolding("5000", few);
  add_unfolding("50000", many);
  add_unfolding("plain", few, {.plain = true});
  add_unfolding("paper", few, {.scale = 6, .tab_height = 4, .sheet = glm::dvec2(210, 297)});
  const std::string pieces =
      "| Model | Faces | Pieces | Greedy | Patient | Ratios | Seam over the shortest |\n"
      "|---|--:|--:|--:|--:|--:|--:|\n" +
      pieces_row("Elephant", elephant) + pieces_row("Armadillo", few) +
      pieces_row("Armadillo", many);
  return [pieces](const Results& results) {
    return comparison_table({{"50,000 faces over 5,000", "50000", "5000"},
                             {"5,000 faces over the plain method", "5000", "plain"},
                             {"With tabs on A4 sheets over without", "paper", "5000"}},
                            results) +
           "\n" + pieces;
  };
}

}  // namespace octavo::bench
