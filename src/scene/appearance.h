// How a document's objects are drawn.
#pragma once

#include "render/layers.h"
#include "scene/object.h"

namespace octavo {

/// A colour that the user chose outranks the labels.
Look layer_look(const VoxelObject& voxels);

/// Its voxels, made ready to draw; none if it is of another kind.
std::vector<Layer> layers_of(const Object& object);

}  // namespace octavo
