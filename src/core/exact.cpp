#include "core/exact.h"

#include <cmath>

#include "core/predicates.h"

namespace octavo {
namespace {

int hand_of_ray(const glm::dvec3& origin, const glm::dvec3& from, const glm::dvec3& to) {
  if (const int sign = normal_sign(from, to, origin, 0); sign != 0) return sign;
  if (from.z != to.z) return from.z > to.z ? 1 : -1;
  return (to.y > from.y) - (to.y < from.y);
}

}  // namespace

int normal_sign(const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c, int axis) {
  const int u = (axis + 1) % 3;
  const int v = (axis + 2) % 3;
  const auto seen = [&](const glm::dvec3& point) {
    return glm::dvec2(component(point, u), component(point, v));
  };
  return orient2d(seen(a), seen(b), seen(c));
}

bool are_collinear(const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
  return normal_sign(a, b, c, 0) == 0 && normal_sign(a, b, c, 1) == 0 &&
         normal_sign(a, b, c, 2) == 0;
}

int TurnOrder::sector(const glm::dvec3& point) const {
  if (point == first_) return 0;
  if (const int side = orient3d(from_, to_, first_, point); side != 0) return 2 - side;
  for (int axis = 0; axis < 3; ++axis) {
    const int sign = normal_sign(from_, to_, first_, axis);
    if (sign != 0) return sign == normal_sign(from_, to_, point, axis) ? 0 : 2;
  }
  return 0;
}

bool TurnOrder::operator()(const glm::dvec3& one, const glm::dvec3& other) const {
  const int sector_of_one = sector(one);
  const int sector_of_other = sector(other);
  if (sector_of_one != sector_of_other) return sector_of_one < sector_of_other;
  return sector_of_one % 2 == 1 && orient3d(from_, to_, one, other) > 0;
}

bool ray_crosses(const glm::dvec3& origin, const glm::dvec3& a, const glm::dvec3& b,
                 const glm::dvec3& c) {
  const int hand = hand_of_ray(origin, a, b);
  return hand != 0 && hand_of_ray(origin, b, c) == hand && hand_of_ray(origin, c, a) == hand &&
         orient3d(a, b, c, origin) == -hand;
}

void ExactVolume::add(const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
  for (int i = 0; i < 3; ++i) {
    const int j = (i + 1) % 3;
    const int k = (i + 2) % 3;
    add_product(a[i], b[j], c[k]);
    add_product(-a[i], b[k], c[j]);
  }
}

void ExactVolume::add_product(double x, double y, double z) {
  const double rounded = x * y;
  for (const double part : {rounded, std::fma(x, y, -rounded)}) {
    const double product = part * z;
    add_term(product);
    add_term(std::fma(part, z, -product));
  }
}

void ExactVolume::add_term(double term) {
  std::size_t kept = 0;
  for (const double smaller : terms_) {
    const double sum = term + smaller;
    const double taken = sum - term;
    const double lost = (term - (sum - taken)) + (smaller - taken);
    if (lost != 0) terms_[kept++] = lost;
    term = sum;
  }
  terms_.resize(kept);
  if (term != 0) terms_.push_back(term);
}

}  // namespace octavo
