#include "scene/movement.h"

#include <random>

#include <glm/gtc/quaternion.hpp>

#include "core/motion.h"
#include "voxels/octree/voxel_box.h"

namespace octavo {
namespace {

glm::dvec3 unit_along(const glm::dvec3& axis) {
  return glm::normalize(axis / largest(glm::abs(axis)));
}

glm::dquat turn_of(const Key& key) {
  return glm::angleAxis(glm::radians(key.degrees), unit_along(key.axis));
}

void set_turn(Key& key, glm::dquat turn) {
  if (turn.w < 0) turn = -turn;
  const glm::dvec3 axis(turn.x, turn.y, turn.z);
  key.degrees = glm::degrees(2 * std::atan2(glm::length(axis), turn.w));
  if (key.degrees > 1e-9) key.axis = glm::normalize(axis);
}

/// The key's angle about this axis; nothing if it turns about another.
std::optional<double> degrees_about(const Key& key, const glm::dvec3& axis) {
  const double cosine = glm::dot(unit_along(key.axis), unit_along(axis));
  if (key.degrees != 0 && std::abs(cosine) < 1 - 1e-12) return std::nullopt;
  return cosine < 0 ? -key.degrees : key.degrees;
}

/// Rooms of the lattice, nearest to the origin first.
std::vector<glm::ivec3> nearest_rooms(int count) {
  const auto reach = static_cast<int>(std::cbrt(count / 4.0)) + 2;
  std::vector<glm::ivec3> rooms;
  for_each_place({glm::ivec3(-reach), glm::ivec3(reach)},
                 [&](const glm::ivec3& room) { rooms.push_back(room); });
  std::ranges::stable_sort(rooms, {}, [](const glm::dvec3& room) { return glm::dot(room, room); });
  rooms.resize(count);
  return rooms;
}

}  // namespace

glm::dmat4 Key::pose() const {
  return translation(by) * rotation(axis, degrees, about);
}

Key Key::pivoted(const glm::dvec3& point) const {
  return {time, axis, degrees, point, map_point(pose(), point) - point};
}

Key Key::turned(const glm::dvec3& further_axis, double further_degrees) const {
  Key after{time, further_axis, further_degrees, about, by};
  if (const std::optional<double> own = degrees_about(*this, further_axis)) {
    after.degrees += *own;
  } else {
    set_turn(after, turn_of(after) * turn_of(*this));
  }
  return after;
}

Key key_at(const std::vector<Key>& keys, double time) {
  const auto next = std::ranges::upper_bound(keys, time, {}, &Key::time);
  Key between = next == keys.begin() ? *next : *(next - 1);
  const bool waits = next == keys.begin() || next == keys.end() || between.time == time;
  if (!waits) {
    const Key& turning = next->degrees != 0 ? *next : between;
    const Key from = between.pivoted(turning.about);
    const Key to = next->pivoted(turning.about);
    const double share = (time - from.time) / (to.time - from.time);
    between = {time, turning.axis, 0, from.about, glm::mix(from.by, to.by, share)};
    if (const std::optional<double> start = degrees_about(from, between.axis)) {
      between.degrees = glm::mix(*start, to.degrees, share);
    } else {
      set_turn(between, glm::slerp(turn_of(from), turn_of(to), share));
    }
  }
  between.time = time;
  return between;
}

glm::dmat4 Spin::pose(double time) const {
  return rotation(axis, degrees_per_second * time, about);
}

Crowd::Crowd(const Recipe& its_recipe, const Sphere& ball) : recipe(its_recipe) {
  // The generator's own numbers are the same everywhere; those of the distributions are not.
  std::mt19937 random(recipe.count);
  const auto between = [&](double least, double most) {
    return glm::mix(least, most, static_cast<double>(random()) / std::mt19937::max());
  };
  const auto direction = [&] {
    const double z = between(-1, 1);
    return glm::dvec3(std::sqrt(1 - z * z) * cosine_and_sine(between(0, 360)), z);
  };
  const double spare = std::clamp(recipe.spacing / 2 - ball.radius, 0.0, 0.4 * ball.radius);
  for (const glm::dvec3 room : nearest_rooms(recipe.count)) {
    const glm::dvec3 centre = recipe.at + recipe.spacing * room + spare * direction();
    const glm::dvec3 axis = direction();
    const glm::dmat4 turn = rotation(axis, between(0, 360), ball.centre);
    copies.push_back({translation(centre - ball.centre) * turn,
                      {direction(), ball.centre, recipe.degrees_per_second * between(0.5, 1.5)}});
  }
}

glm::dmat4 Movement::carrier_pose(double time) const {
  return carrier ? pose_of(carrier->movement, time) : glm::dmat4(1);
}

glm::dmat4 Movement::pose(double time) const {
  glm::dmat4 own(1);
  for (const Spin& spin : spins) own = spin.pose(time) * own;
  if (!keys.empty()) own = key_at(keys, time).pose() * own;
  return carrier_pose(time) * own;
}

std::vector<glm::dmat4> Movement::poses(double time) const {
  const glm::dmat4 whole = pose(time);
  if (!crowd) return {whole};
  std::vector<glm::dmat4> all;
  all.reserve(crowd->copies.size());
  for (const auto& [place, tumble] : crowd->copies)
    all.push_back(whole * place * tumble.pose(time));
  return all;
}

double Movement::last_key_time() const {
  return std::max(keys.empty() ? 0 : keys.back().time,
                  carrier && carrier->movement ? carrier->movement->last_key_time() : 0);
}

Movement Movement::moved(const glm::dmat4& motion) const {
  const glm::dmat3 linear(motion);
  // A mirror image turns the other way.
  const double hand = glm::sign(glm::determinant(linear));
  Movement after = *this;
  for (Spin& spin : after.spins)
    spin = {hand * (linear * spin.axis), map_point(motion, spin.about), spin.degrees_per_second};
  for (Key& key : after.keys) {
    key = {key.time, hand * (linear * key.axis), key.degrees, map_point(motion, key.about),
           linear * key.by};
  }
  return after;
}

}  // namespace octavo
