// A cut that can be moved both ways, because the object keeps what it had before.
#pragma once

#include "scene/object.h"

namespace octavo {

struct CutShape {
  struct Plane {
    glm::dvec3 normal;  ///< points to the side that is removed
    glm::dvec3 through;
    bool operator==(const Plane&) const = default;
  };
  struct Box {
    glm::dvec3 least;
    glm::dvec3 greatest;
  };

  std::optional<Plane> plane;
  std::optional<Box> box;
};

/// The object, with this cutaway in place of any that it has. Any other tool that changes the
/// voxels makes a cutaway permanent.
VoxelObject cut_away(const VoxelObject& voxels, const CutShape& shape);

/// Of the cutaway that can still be moved; empty if there is none.
CutShape cutaway_shape(const VoxelObject& voxels);

/// The object as it was before that cutaway.
VoxelObject uncut(VoxelObject voxels);

}  // namespace octavo
