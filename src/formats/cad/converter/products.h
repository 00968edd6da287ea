// The names and colours of a STEP file's parts, in and out. Open CASCADE's own layer for these
// would bring in its document framework and its viewer.
#pragma once

#include <STEPControl_Reader.hxx>
#include <STEPControl_Writer.hxx>
#include <optional>
#include <span>
#include <string>

#include "core/image.h"

namespace octavo::cad {

struct ProductLook {
  std::string name{};
  std::optional<Colour> colour{};
};

/// Of a file that has been transferred: one for each solid, in the order in which they are
/// explored. A solid takes its own colour, or that of its first face that has one, or that of its
/// product.
std::vector<ProductLook> looks_of_solids(STEPControl_Reader& reader);

/// Of shapes that have been transferred, each as a product of its own.
void give_looks(STEPControl_Writer& writer, const TopoDS_Shape& whole,
                std::span<const std::pair<TopoDS_Shape, ProductLook>> products);

}  // namespace octavo::cad
