#include "core/image.h"

#include <algorithm>

namespace octavo {

Image side_by_side(const Image& left, const Image& right) {
  Image both;
  both.resize(left.width() + right.width(), left.height());
  for (int y = 0; y < both.height(); ++y) {
    std::copy_n(&left.at(0, y), left.width(), &both.at(0, y));
    std::copy_n(&right.at(0, y), right.width(), &both.at(left.width(), y));
  }
  return both;
}

}  // namespace octavo
