#include "polygons/planar/subdivision.h"

namespace octavo {

void Subdivision::reset(std::size_t points, Index a, Index b, Index c) {
  sides_.clear();
  sides_.reserve(6 * points);
  leaving_.assign(points, none);
  leaving_[a] = add_edge(a, b);
  leaving_[b] = add_edge(b, c);
  leaving_[c] = add_edge(c, a);
  link(0, 2, 4);
  link(5, 3, 1);
  for (const Index side : {1, 3, 5}) sides_[side].outside = true;
}

Subdivision::Index Subdivision::find(Index start, Index end) const {
  // Turning about both ends at once costs only the lesser of their degrees.
  Index forward = leaving(start);
  Index backward = leaving(end);
  do {
    if (to(forward) == end) return forward;
    if (to(backward) == start) return twin(backward);
    forward = clockwise(forward);
    backward = clockwise(backward);
  } while (forward != leaving(start) && backward != leaving(end));
  return none;
}

void Subdivision::flip(Index side) {
  const Index to_left = next(side);
  const Index from_left = next(to_left);
  const Index to_right = next(twin(side));
  const Index from_right = next(to_right);
  leaving_[from(to_left)] = to_left;
  leaving_[from(to_right)] = to_right;
  sides_[side].from = from(from_right);
  sides_[twin(side)].from = from(from_left);
  link(side, from_left, to_right);
  link(twin(side), from_right, to_left);
}

void Subdivision::split_triangle(Index side, Index point) {
  const Index second = next(side);
  const Index third = next(second);
  const Index to_first = add_edge(point, from(side));
  const Index to_second = add_edge(point, from(second));
  const Index to_third = add_edge(point, from(third));
  link(to_first, side, twin(to_second));
  link(to_second, second, twin(to_third));
  link(to_third, third, twin(to_first));
  leaving_[point] = to_first;
}

void Subdivision::split_edge(Index side, Index point) {
  const Index back = twin(side);
  Index before_back = twin(next(side));
  while (next(before_back) != back) before_back = twin(next(before_back));

  const Index end = to(side);
  const Index rest = add_edge(point, end);
  sides_[rest] = {point, next(side), outside(side), fixed(side)};
  sides_[twin(rest)] = {end, back, outside(back), fixed(back)};
  sides_[side].next = rest;
  sides_[before_back].next = twin(rest);
  sides_[back].from = point;
  leaving_[end] = twin(rest);
  leaving_[point] = rest;
  if (!outside(rest)) halve(rest);
  if (!outside(back)) halve(back);
}

Subdivision::Index Subdivision::add_edge(Index start, Index end) {
  sides_.push_back({start});
  sides_.push_back({end});
  return sides() - 2;
}

void Subdivision::link(Index first, Index second, Index third) {
  sides_[first].next = second;
  sides_[second].next = third;
  sides_[third].next = first;
}

void Subdivision::halve(Index side) {
  const Index second = next(side);
  const Index third = next(second);
  const Index fourth = next(third);
  const Index diagonal = add_edge(from(side), from(third));
  link(side, second, twin(diagonal));
  link(diagonal, third, fourth);
}

}  // namespace octavo
