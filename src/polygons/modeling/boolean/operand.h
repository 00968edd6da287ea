#pragma once

#include "polygons/brep/body.h"

namespace octavo {

struct Operand {
  const Body* body = nullptr;
  /// Whether the body is known not to cross itself, as no result of a Boolean does. The work then
  /// follows only the faces that meet other operands.
  bool uncrossed = false;
};

}  // namespace octavo
