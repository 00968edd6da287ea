#include "core/motion.h"
#include "polygons/unfold/unfold.h"

namespace octavo {

std::vector<glm::dmat4> folding_motions(const FlatPiece& piece, double share) {
  std::vector<glm::dmat4> motions(piece.faces.size(), glm::dmat4(1));
  for (Index face = 1; face < motions.size(); ++face) {
    const FlatFold& fold = piece.folds[piece.faces[face].fold];
    const bool on_right = fold.faces[1] == face;
    // A mountain takes both of its faces down, away from the eye.
    motions[face] =
        motions[fold.faces[on_right ? 0 : 1]] *
        rotation(glm::dvec3(fold.to - fold.from, 0),
                 share * (on_right ? fold.degrees : -fold.degrees), glm::dvec3(fold.from, 0));
  }
  return motions;
}

}  // namespace octavo
