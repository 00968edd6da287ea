// How an object moves as time passes. It is never resampled: each time gives it a rigid pose.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/geometry.h"

namespace octavo {

/// No key, time line or film reaches further from time 0, in seconds.
inline constexpr int max_seconds = 100'000;
inline constexpr int max_degrees_per_second = 1'000'000;
inline constexpr int max_copies = 20'000;

/// A pose at one time: the object at rest is turned about an axis, and then shifted.
struct Key {
  double time = 0;
  glm::dvec3 axis{0, 0, 1};
  double degrees = 0;
  glm::dvec3 about{0};
  glm::dvec3 by{0};

  [[nodiscard]] glm::dmat4 pose() const;
  /// The same pose, told as a turn about another point.
  [[nodiscard]] Key pivoted(const glm::dvec3& point) const;
  /// Turned further, about where its pivot now lies. Angles about one direction add up, through
  /// whole turns.
  [[nodiscard]] Key turned(const glm::dvec3& further_axis, double further_degrees) const;
  bool operator==(const Key&) const = default;
};

/// The pivot goes straight from one key to the next. If both turn about one direction, the angle
/// runs through every degree between theirs; otherwise the object takes the shortest turn. Before
/// the first key and after the last, it waits. The keys must be in order, and one at least.
Key key_at(const std::vector<Key>& keys, double time);

struct Spin {
  glm::dvec3 axis{0, 0, 1};
  glm::dvec3 about{0};
  double degrees_per_second = 0;

  [[nodiscard]] glm::dmat4 pose(double time) const;
  bool operator==(const Spin&) const = default;
};

/// Copies of an object in a round cloud, each tumbling in its own way and keeping to its own room.
struct Crowd {
  struct Recipe {
    int count = 1;
    /// Between the rooms, which lie on a cubic lattice.
    double spacing = 1;
    double degrees_per_second = 60;
    /// The middle of the cloud.
    glm::dvec3 at{0};
  };
  struct Copy {
    glm::dmat4 place;
    Spin tumble;
  };

  /// `ball` holds the object.
  Crowd(const Recipe& its_recipe, const Sphere& ball);

  Recipe recipe;
  std::vector<Copy> copies;
};

/// Its parts apply in the order in which they stand here.
struct Movement {
  struct Carrier {
    /// Empty if no object of the document stands for it.
    std::string name;
    /// Null while it keeps still.
    std::shared_ptr<const Movement> movement;
  };

  std::shared_ptr<const Crowd> crowd{};
  std::vector<Spin> spins{};
  /// In order of time.
  std::vector<Key> keys{};
  std::optional<Carrier> carrier{};

  /// Of the object, or of its crowd as a whole.
  [[nodiscard]] glm::dmat4 pose(double time) const;
  [[nodiscard]] glm::dmat4 carrier_pose(double time) const;
  /// One for each copy.
  [[nodiscard]] std::vector<glm::dmat4> poses(double time) const;
  /// Of its own keys and its carrier's; zero if there are none.
  [[nodiscard]] double last_key_time() const;
  [[nodiscard]] bool is_still() const {
    return !crowd && spins.empty() && keys.empty() && !carrier;
  }

  /// For the object after it has been moved, mirrored or scaled at rest: its axes and its path go
  /// with it, and its carrier does not. It must have no crowd.
  [[nodiscard]] Movement moved(const glm::dmat4& motion) const;
};

/// Null stands for keeping still.
inline glm::dmat4 pose_of(const std::shared_ptr<const Movement>& movement, double time) {
  return movement ? movement->pose(time) : glm::dmat4(1);
}

}  // namespace octavo
