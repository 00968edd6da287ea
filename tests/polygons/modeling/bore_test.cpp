// The shortcut for plain holes, against its slow twin: the Boolean.
#include "polygons/modeling/bore.h"

#include <random>

#include "core/motion.h"
#include "document/lines.h"
#include "polygons/modeling/boolean/selection.h"
#include "polygons/modeling/hole.h"
#include "polygons/modeling/placement.h"

namespace octavo::test {
namespace {

/// Three shelves 2 thick, with their tops at 2, 8 and 14, on a back at x from 0 to 2.
Body shelves() {
  return result_of({"a = box size=40,30,14", "b = box size=38,30,4 at=2,0,2",
                    "c = box size=38,30,4 at=2,0,8", "a = difference a b c"});
}

Drill drill_at(const glm::dvec2& place, double radius, double depth, const std::string& name = "h",
               const glm::dmat4& motion = glm::dmat4(1)) {
  const glm::dmat4 frame = motion * translation({place, 14});
  return {moved(make_hole({2 * radius, depth}, 12, name), frame), frame[3], frame[2], radius,
          depth};
}

std::multiset<std::string> face_names_of(const Body& body) {
  std::multiset<std::string> names;
  for (const FaceId face : body.faces()) names.insert(body.label(face).name.text());
  return names;
}

TEST(Bore, GivesTheBooleansBodyWithItsNames) {
  std::mt19937 random(1995);
  const auto between = [&](double least, double most) {
    return std::uniform_real_distribution(least, most)(random);
  };
  int shortcuts = 0;
  for (const glm::dmat4& motion : {glm::dmat4(1), rotation({1, 2, 3}, 50, {5, 0, 0})}) {
    Body body = moved(shelves(), motion);
    for (int i = 0; i < 30; ++i) {
      const Drill drill = drill_at({between(0, 40), between(0, 30)}, between(0.5, 2),
                                   between(1, 20), fmt::format("h{}", i), motion);
      const std::optional<Body> quick = bored(body, {&drill, 1});
      if (!quick) continue;
      ++shortcuts;
      Job job;
      const Body slow = combine(BooleanOperation::subtract, {{{&body}, {&drill.tool}}}, job);
      expect_sound(*quick);
      EXPECT_EQ(face_names_of(*quick), face_names_of(slow));
      EXPECT_EQ(quick->edge_count(), slow.edge_count());
      EXPECT_NEAR(mass_properties(*quick).volume, mass_properties(slow).volume, 1e-8);
      body = *quick;
    }
  }
  EXPECT_GT(shortcuts, 25);
}

TEST(Bore, LeavesAllThatIsNotPlainToTheBoolean) {
  const auto takes = [](std::vector<Drill> drills) { return bored(shelves(), drills).has_value(); };
  EXPECT_TRUE(takes({drill_at({10, 10}, 2, 20), drill_at({14.1, 10}, 2, 7)}));
  EXPECT_FALSE(takes({drill_at({10, 10}, 2, 20), drill_at({13, 10}, 2, 7)})) << "they overlap";
  EXPECT_FALSE(takes({drill_at({10, 10}, 1, 20), drill_at({10, 10}, 3, 1)})) << "one holds another";
  EXPECT_FALSE(takes({drill_at({10, 2}, 2, 1)})) << "it touches an edge";
  EXPECT_FALSE(takes({drill_at({3, 10}, 2, 20)})) << "it grazes the back";
  EXPECT_FALSE(takes({drill_at({10, 10}, 2, 2)})) << "it ends in a face";
  EXPECT_FALSE(takes({drill_at({90, 10}, 2, 2)})) << "it misses";
  EXPECT_FALSE(takes({drill_at({10, 10}, 2, 20, "h", rotation({1, 0, 0}, 1, {10, 10, 14}))}));
}

}  // namespace
}  // namespace octavo::test
