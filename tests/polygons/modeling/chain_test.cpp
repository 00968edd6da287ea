// Chains of operations on shapes that touch, coincide, or very nearly do. OCTAVO_CHAINS sets the
// number of chains in each setting, and OCTAVO_FIRST_CHAIN the first seed.
#include <gtest/gtest.h>

#include <random>

#include "core/motion.h"
#include "polygons/brep/classify.h"
#include "polygons/brep/crossing.h"
#include "polygons/brep/mass.h"
#include "polygons/brep/validate.h"
#include "polygons/modeling/boolean/selection.h"
#include "polygons/modeling/placement.h"
#include "polygons/modeling/primitives.h"

namespace octavo {
namespace {

using enum BooleanOperation;

enum class Setting { on_grid, turned_together, turned_slightly };

int from_environment(const char* name, int otherwise) {
  const char* value = std::getenv(name);
  return value != nullptr ? std::stoi(value) : otherwise;
}

class Shapes {
 public:
  Shapes(Setting setting, int seed) : setting_(setting), random_(seed) {
    const glm::dvec3 axis = direction();
    const double angle = real(0, 360);
    if (setting != Setting::on_grid) frame_ = rotation(axis, angle);
  }

  int whole(int least, int most) { return std::uniform_int_distribution(least, most)(random_); }
  double real(double least, double most) {
    return std::uniform_real_distribution(least, most)(random_);
  }
  glm::dvec3 point() { return map_point(frame_, {real(-3, 3), real(-3, 3), real(-3, 3)}); }

  Body solid() {
    const double size = whole(1, 2);
    const double height = whole(1, 4);
    switch (whole(0, 6)) {
      case 0:
        return placed(make_column({glm::dvec2(size), height, 4 * whole(1, 3)}));
      case 1:
        return placed(make_column(
            {.radius = glm::dvec2(size), .height = height, .segments = whole(3, 8), .taper = 0}));
      case 2:
        return placed(make_ball({glm::dvec3(size), 4 * whole(1, 2)}));
      default:
        return placed(make_box({{whole(1, 4), whole(1, 4), height}, {-1, -1, -1}}));
    }
  }

  Body sheet() { return placed(make_rectangle({whole(1, 5), whole(1, 5)}, {-2, -2, 0})); }

  Body wire() {
    const glm::dvec3 end(whole(-2, 2), whole(-2, 2), whole(1, 2));
    return placed(
        assemble({.points = {-end, end}, .triangles{}, .faces{}, .edges = {{0, 1}}, .vertices{}}));
  }

 private:
  glm::dvec3 direction() { return {real(-1, 1), real(-1, 1), real(-1, 1)}; }

  Body placed(const Body& body) {
    glm::dvec3 axis(0);
    axis[whole(0, 2)] = 1;
    glm::dmat4 map = translation({whole(-1, 1), whole(-1, 1), whole(-1, 1)});
    map *= rotation(axis, 90 * whole(0, 3));
    if (setting_ == Setting::turned_slightly) {
      // From rounding noise, through the tolerance, to a visible wedge.
      const glm::dvec3 about = whole(0, 1) == 0 ? axis : direction();
      map = rotation(about, std::pow(10, real(-13, -1))) * map;
    }
    return moved(body, frame_ * map);
  }

  Setting setting_;
  std::mt19937_64 random_;
  glm::dmat4 frame_{1};
};

Body checked_body(const MergedSet& set, BooleanOperation operation) {
  Job job;
  Body body = body_of(set, select(set, operation), job);
  EXPECT_EQ(find_fault(body), std::nullopt);
  EXPECT_FALSE(find_crossing(complex_of(body)));
  return body;
}

/// `results` are the union, the intersection and the difference.
void expect_points_agree(const Body& a, const Body& b, const std::array<Body, 3>& results,
                         Shapes& shapes) {
  const std::array<Classifier, 5> in{Classifier(a), Classifier(b), Classifier(results[0]),
                                     Classifier(results[1]), Classifier(results[2])};
  for (int i = 0; i < 24; ++i) {
    const glm::dvec3 point = shapes.point();
    const auto holds = [&](int body) { return in[body].classify(point) == Containment::inside; };
    EXPECT_EQ(holds(2), holds(0) || holds(1));
    EXPECT_EQ(holds(3), holds(0) && holds(1));
    EXPECT_EQ(holds(4), holds(0) && !holds(1));
  }
}

/// Returns the union, the intersection and the difference.
std::array<Body, 3> checked_step(const Body& a, const Body& b, Shapes& shapes) {
  Job job;
  const MergedSet set = merged(std::array{Operand{&a, true}, Operand{&b}}, job);
  std::array results{checked_body(set, unite), checked_body(set, intersect),
                     checked_body(set, subtract)};
  const auto volume = [](const Body& body) { return mass_properties(body).volume; };
  const double slack = 4 * set.tolerance * (mass_properties(a).area + mass_properties(b).area);
  EXPECT_NEAR(volume(a) + volume(b), volume(results[0]) + volume(results[1]), slack);
  EXPECT_NEAR(volume(a), volume(results[1]) + volume(results[2]), slack);
  expect_points_agree(a, b, results, shapes);
  return results;
}

/// The numbers of vertices and faces after each step.
using Counts = std::vector<std::pair<std::size_t, std::size_t>>;

Counts run_chain(Setting setting, int seed, bool mixed) {
  Shapes shapes(setting, seed);
  Body body = shapes.solid();
  Counts counts;
  for (int step = 0; step < 20; ++step) {
    SCOPED_TRACE(testing::Message() << "chain " << seed << ", step " << step);
    const int kind = mixed ? shapes.whole(0, 3) : 0;
    const Body tool = kind == 2 ? shapes.sheet() : (kind == 3 ? shapes.wire() : shapes.solid());
    std::array<Body, 3> results;
    EXPECT_NO_THROW(results = checked_step(body, tool, shapes));
    const int choice = std::array{0, 0, 0, 1, 2, 2, 2}[shapes.whole(0, 6)];
    body = std::move(results[results[choice].empty() ? 0 : choice]);
    counts.emplace_back(body.vertex_count(), body.face_count());
  }
  return counts;
}

/// Every third chain takes in sheets and wires.
void each_chain(const std::function<void(int, bool)>& run) {
  const int first = from_environment("OCTAVO_FIRST_CHAIN", 0);
  for (int seed = first; seed < first + from_environment("OCTAVO_CHAINS", 15); ++seed) {
    run(seed, seed % 3 == 2);
  }
}

TEST(BooleanChains, GiveTheSameShapesOnAGridAndTurnedTogether) {
  each_chain([](int seed, bool mixed) {
    EXPECT_EQ(run_chain(Setting::on_grid, seed, mixed),
              run_chain(Setting::turned_together, seed, mixed))
        << "chain " << seed;
  });
}

TEST(BooleanChains, HoldWhenEachIsTurnedSlightly) {
  each_chain([](int seed, bool mixed) { run_chain(Setting::turned_slightly, seed, mixed); });
}

TEST(BooleanChains, HoldWhereSliversDefeatEveryMiddlingReach) {
  run_chain(Setting::turned_slightly, 331, false);
}

}  // namespace
}  // namespace octavo
