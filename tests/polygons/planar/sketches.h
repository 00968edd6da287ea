// Small drawings for tests.
#pragma once

#include <map>
#include <random>

#include "core/partition.h"
#include "polygons/planar/extract.h"

namespace octavo::planar {

inline Ring rectangle(double left, double bottom, double right, double top) {
  return polygon({{left, bottom}, {right, bottom}, {right, top}, {left, top}});
}

inline Drawing loops_of(const std::vector<Chain>& chains) {
  LooseCurves loose;
  for (const Chain& chain : chains)
    loose.curves.insert(loose.curves.end(), chain.begin(), chain.end());
  Job job;
  return extract(loose, {}, job);
}

inline double area_of_parts(const Drawing& drawing) {
  double area = 0;
  for (const Face& part : drawing.parts()) area += part.area();
  return area;
}

inline double uniform(std::mt19937& random, double least, double most) {
  return least + (most - least) * static_cast<double>(random()) / std::mt19937::max();
}

/// By Euler's formula, this is how many bounded faces the curves have if they never cross.
inline std::size_t independent_cycles(const std::vector<Curve>& curves) {
  std::map<std::pair<double, double>, Index> numbers;
  const auto number = [&](const Point& point) {
    return numbers.try_emplace({point.x, point.y}, numbers.size()).first->second;
  };
  Partition groups(2 * curves.size());
  return std::ranges::count_if(curves, [&](const Curve& curve) {
    return !groups.join(number(curve.from), number(curve.to));
  });
}

}  // namespace octavo::planar
