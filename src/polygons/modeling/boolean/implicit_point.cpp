#include "polygons/modeling/boolean/implicit_point.h"

#include <gmpxx.h>

#include <array>
#include <cmath>
#include <mutex>
#include <optional>

#include "core/predicates.h"

namespace octavo::booleans {

namespace {

/// x, y and z, over a positive denominator. Nothing is gained by reducing them.
struct RationalPoint {
  std::array<mpz_class, 3> over;
  mpz_class under;
};

/// The line through p and q, and the plane through a, b and c.
struct Piercing {
  glm::dvec3 p, q, a, b, c;
};

}  // namespace

/// Most are never asked for their rational coordinates, so those are found on demand.
class ExactPoint {
 public:
  explicit ExactPoint(const Piercing& piercing) : piercing_(piercing) {}
  explicit ExactPoint(RationalPoint point) : rational_(std::move(point)) {}

  [[nodiscard]] const RationalPoint& rational() const;

 private:
  Piercing piercing_{};
  mutable std::once_flag asked_;
  mutable std::optional<RationalPoint> rational_;
};

namespace {

using IntegerVector = std::array<mpz_class, 3>;

/// The power of two, 0 at most, of which all the coordinates are whole multiples.
int common_exponent(std::initializer_list<glm::dvec3> points) {
  int least = 0;
  for (const glm::dvec3& point : points) {
    for (int axis = 0; axis < 3; ++axis) {
      if (point[axis] != 0) least = std::min(least, std::ilogb(point[axis]) - 52);
    }
  }
  return least;
}

void set_scaled(IntegerVector& integers, const glm::dvec3& point, int exponent) {
  for (int axis = 0; axis < 3; ++axis) {
    int own = 0;
    integers[axis] = static_cast<long>(std::frexp(point[axis], &own) * 0x1p53);
    if (point[axis] != 0) integers[axis] <<= own - 53 - exponent;
  }
}

const RationalPoint& as_rational(const ImplicitPoint& site, RationalPoint& room) {
  if (site.exact) return site.exact->rational();
  const int exponent = common_exponent({site.place});
  set_scaled(room.over, site.place, exponent);
  room.under = 1;
  room.under <<= -exponent;
  return room;
}

/// result = a b - c d, with no temporary.
void set_cross_term(mpz_class& result, const mpz_class& a, const mpz_class& b, const mpz_class& c,
                    const mpz_class& d) {
  result = a * b;
  mpz_submul(result.get_mpz_t(), c.get_mpz_t(), d.get_mpz_t());
}

void add_product(mpz_class& sum, const mpz_class& a, const mpz_class& b) {
  mpz_addmul(sum.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
}

/// Twice the area that the points are seen to span, times their denominators.
void set_area(mpz_class& area, const RationalPoint& a, const RationalPoint& b,
              const RationalPoint& c, Axes axes) {
  thread_local mpz_class minor;
  const auto [u, v] = axes;
  set_cross_term(minor, b.over[u], c.over[v], b.over[v], c.over[u]);
  area = a.under * minor;
  set_cross_term(minor, b.over[v], c.under, b.under, c.over[v]);
  add_product(area, a.over[u], minor);
  set_cross_term(minor, b.under, c.over[u], b.over[u], c.under);
  add_product(area, a.over[v], minor);
}

/// Clears `exact` if anything is lost.
double nearest_double(const mpz_class& over, const mpz_class& under, bool& exact) {
  if (over == 0) return 0;
  thread_local mpz_class quotient;
  thread_local mpz_class remainder;
  const auto bits = [](const mpz_class& number) {
    return static_cast<int>(mpz_sizeinbase(number.get_mpz_t(), 2));
  };
  // The quotient gets 61 or 62 bits, and its last one tells whether there are more.
  const int shift = 61 - (bits(over) - bits(under));
  quotient = abs(over);
  quotient <<= std::max(shift, 0);
  remainder = under << std::max(-shift, 0);
  mpz_tdiv_qr(quotient.get_mpz_t(), remainder.get_mpz_t(), quotient.get_mpz_t(),
              remainder.get_mpz_t());
  const long digits = quotient.get_si() | (remainder != 0 ? 1 : 0);
  const auto rounded = static_cast<double>(digits);
  if (static_cast<long>(rounded) != digits) exact = false;
  return std::ldexp(sgn(over) * rounded, -shift);
}

RationalPoint with_positive_denominator(RationalPoint point) {
  if (point.under < 0) {
    point.under = -point.under;
    for (mpz_class& over : point.over) over = -over;
  }
  return point;
}

ImplicitPoint site_of(RationalPoint point) {
  ImplicitPoint site;
  bool exact = true;
  for (int axis = 0; axis < 3; ++axis) {
    site.place[axis] = nearest_double(point.over[axis], point.under, exact);
  }
  if (!exact) site.exact = std::make_shared<const ExactPoint>(std::move(point));
  return site;
}

int exact_turn(const ImplicitPoint& a, const ImplicitPoint& b, const ImplicitPoint& c, Axes axes) {
  thread_local std::array<RationalPoint, 3> room;
  thread_local mpz_class area;
  set_area(area, as_rational(a, room[0]), as_rational(b, room[1]), as_rational(c, room[2]), axes);
  return sgn(area);
}

RationalPoint rational_point(const Piercing& piercing) {
  const auto& [p, q, a, b, c] = piercing;
  thread_local struct {
    IntegerVector p, q, a, b, c;
    mpz_class normal, arm, height_of_p, height_of_q;
  } at;
  const int exponent = common_exponent({p, q, a, b, c});
  set_scaled(at.p, p, exponent);
  set_scaled(at.q, q, exponent);
  set_scaled(at.a, a, exponent);
  set_scaled(at.b, b, exponent);
  set_scaled(at.c, c, exponent);
  for (int axis = 0; axis < 3; ++axis) {
    at.b[axis] -= at.a[axis];
    at.c[axis] -= at.a[axis];
  }
  at.height_of_p = at.height_of_q = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const auto [u, v] = Axes(axis);
    set_cross_term(at.normal, at.b[u], at.c[v], at.b[v], at.c[u]);
    add_product(at.height_of_p, at.normal, at.arm = at.p[axis] - at.a[axis]);
    add_product(at.height_of_q, at.normal, at.arm = at.q[axis] - at.a[axis]);
  }
  RationalPoint point;
  for (int axis = 0; axis < 3; ++axis) {
    set_cross_term(point.over[axis], at.height_of_p, at.q[axis], at.height_of_q, at.p[axis]);
  }
  point.under = (at.height_of_p - at.height_of_q) << -exponent;
  return with_positive_denominator(std::move(point));
}

/// The nearest doubles, if long doubles can tell them, and can tell that they are not exact.
std::optional<glm::dvec3> surely_rounded(const Piercing& piercing) {
  using Long = long double;
  using LongVector = glm::vec<3, Long>;
  // Twice the error of one operation, which leaves room for the rounding of the bounds themselves.
  constexpr Long unit = std::numeric_limits<Long>::epsilon();
  const LongVector a = piercing.a;
  const LongVector u = LongVector(piercing.b) - a;
  const LongVector v = LongVector(piercing.c) - a;
  const LongVector left(u.y * v.z, u.z * v.x, u.x * v.y);
  const LongVector right(u.z * v.y, u.x * v.z, u.y * v.x);
  const LongVector p = piercing.p;
  const LongVector way = LongVector(piercing.q) - p;
  // These are determinants, as in orient3d.
  const Long rise = glm::dot(left - right, a - p);
  const Long slope = glm::dot(left - right, way);
  const LongVector doubt = 8 * unit * (magnitudes(left) + magnitudes(right));
  const Long slope_error = glm::dot(doubt, magnitudes(way));
  if (!(std::abs(slope) > 2 * slope_error)) return std::nullopt;
  const Long share = rise / slope;
  const Long share_error =
      2 * (glm::dot(doubt, magnitudes(a - p)) + std::abs(share) * slope_error) / std::abs(slope) +
      2 * unit * std::abs(share);
  const LongVector place = p + share * way;
  const LongVector error = share_error * magnitudes(way) + 2 * unit * magnitudes(place);
  const glm::dvec3 nearest = place - error;
  if (nearest != glm::dvec3(place + error)) return std::nullopt;
  if (largest(magnitudes(place - LongVector(nearest)) - error) <= 0) return std::nullopt;
  return nearest;
}

}  // namespace

const RationalPoint& ExactPoint::rational() const {
  std::call_once(asked_, [&] {
    if (!rational_) rational_ = rational_point(piercing_);
  });
  return *rational_;
}

ImplicitPoint line_meets_plane(const glm::dvec3& p, const glm::dvec3& q, const glm::dvec3& a,
                               const glm::dvec3& b, const glm::dvec3& c) {
  const Piercing piercing{p, q, a, b, c};
  const std::optional<glm::dvec3> place = surely_rounded(piercing);
  if (!place) return site_of(rational_point(piercing));
  return {*place, std::make_shared<const ExactPoint>(piercing)};
}

ImplicitPoint line_meets_line(const ImplicitPoint& p, const ImplicitPoint& q,
                              const ImplicitPoint& r, const ImplicitPoint& s, Axes axes) {
  std::array<RationalPoint, 4> room;
  const RationalPoint& from = as_rational(p, room[0]);
  const RationalPoint& to = as_rational(q, room[1]);
  const RationalPoint& start = as_rational(r, room[2]);
  const RationalPoint& end = as_rational(s, room[3]);
  mpz_class before;
  mpz_class after;
  set_area(before, start, end, from, axes);
  set_area(after, start, end, to, axes);
  RationalPoint point;
  for (int axis = 0; axis < 3; ++axis) {
    set_cross_term(point.over[axis], before, to.over[axis], after, from.over[axis]);
  }
  set_cross_term(point.under, before, to.under, after, from.under);
  return site_of(with_positive_denominator(std::move(point)));
}

int turn(const ImplicitPoint& a, const ImplicitPoint& b, const ImplicitPoint& c, Axes axes) {
  if (!a.exact && !b.exact && !c.exact)
    return orient2d(axes(a.place), axes(b.place), axes(c.place));
  const glm::dvec2 one = axes(b.place) - axes(a.place);
  const glm::dvec2 other = axes(c.place) - axes(a.place);
  const double area = one.x * other.y - one.y * other.x;
  // A difference errs by under `slack`, which is also ample for the rounding of the products.
  const glm::dvec2 sizes = axes(magnitudes(b.place - a.place) + magnitudes(c.place - a.place));
  const glm::dvec2 slack = 8e-16 * (axes(magnitudes(a.place)) + sizes);
  const double error = slack.x * (sizes.y + slack.y) + slack.y * (sizes.x + slack.x) + 1e-290;
  if (std::abs(area) > error) return area > 0 ? 1 : -1;
  return exact_turn(a, b, c, axes);
}

}  // namespace octavo::booleans
