// Offsets and Booleans of random shapes, against GEOS on finely flattened copies.
#include <gtest/gtest.h>

#if __has_include(<geos_c.h>)
#include <geos_c.h>

#include "polygons/planar/offset.h"
#include "polygons/planar/overlay.h"
#include "polygons/planar/sketches.h"

namespace octavo::planar {
namespace {

constexpr double deviation = 2e-4;

class AgainstGeos : public testing::Test {
 protected:
  using Geometry = std::shared_ptr<GEOSGeometry>;

  AgainstGeos() { initGEOS(nullptr, nullptr); }
  ~AgainstGeos() override { finishGEOS(); }

  static Geometry own(GEOSGeometry* geometry) { return {geometry, GEOSGeom_destroy}; }

  static Geometry filled(const Ring& ring) {
    const std::vector<Point> points = flattened(ring, deviation);
    GEOSCoordSequence* corners = GEOSCoordSeq_copyFromBuffer(&points[0].x, points.size(), 0, 0);
    const Geometry plain =
        own(GEOSGeom_createPolygon(GEOSGeom_createLinearRing(corners), nullptr, 0));
    return own(GEOSBuffer(plain.get(), 0, 1));
  }

  static Geometry copy_of(const Drawing& drawing) {
    Geometry all = own(GEOSGeom_createEmptyPolygon());
    for (const Face& part : drawing.parts()) {
      Geometry one = filled(part.outer);
      for (const Ring& ring : part.inner) one = own(GEOSDifference(one.get(), filled(ring).get()));
      all = own(GEOSUnion(all.get(), one.get()));
    }
    return all;
  }

  /// The area in which they differ is no more than a thin band along the boundary.
  static void expect_same(const Drawing& ours, const Geometry& theirs, double band) {
    double area = 0;
    double length = 0;
    ASSERT_EQ(GEOSArea(own(GEOSSymDifference(copy_of(ours).get(), theirs.get())).get(), &area), 1);
    GEOSLength(theirs.get(), &length);
    EXPECT_LE(area, band * (length + 1));
  }

  /// Discs, boxes and arched triangles, added and taken away. On a lattice they share edges and
  /// touch.
  Drawing random_shape(bool on_lattice) {
    const auto number = [&](double least, double most) {
      const double value = uniform(random, least, most);
      return on_lattice ? std::round(value) : value;
    };
    Drawing shape;
    for (int i = 0; i < 7; ++i) {
      const Point at{number(0, 10), number(0, 10)};
      const Point size{number(1, 6), number(1, 6)};
      Ring ring = rectangle(at.x, at.y, at.x + size.x, at.y + size.y);
      if (i % 3 == 1) ring = circle(at, size.x);
      if (i % 3 == 2) {
        ring = polygon({at, at + Point(size.x, 0), at + size});
        ring[2].bulge = 1;
      }
      shape = combine(i < 4 ? Combination::either : Combination::first_only, shape,
                      loops_of({ring}), job);
    }
    return shape;
  }

  std::mt19937 random{1999};
  Job job;
};

TEST_F(AgainstGeos, Booleans) {
  constexpr std::array peers{GEOSUnion, GEOSIntersection, GEOSDifference, GEOSSymDifference};
  for (int trial = 0; trial < 60; ++trial) {
    SCOPED_TRACE(trial);
    const Drawing one = random_shape(trial % 2 == 0);
    const Drawing other = random_shape(trial % 2 == 0);
    const Geometry first = copy_of(one);
    const Geometry second = copy_of(other);
    for (int i = 0; i < 4; ++i) {
      expect_same(combine(combination_names[i].value, one, other, job),
                  own(peers[i](first.get(), second.get())), 3 * deviation);
    }
  }
}

TEST_F(AgainstGeos, Offsets) {
  for (int trial = 0; trial < 60; ++trial) {
    const Drawing shape = random_shape(trial % 2 == 0);
    const Geometry copy = copy_of(shape);
    for (const double distance : {-2.0, -0.5, -0.1, 0.1, 1.0, 3.0}) {
      SCOPED_TRACE(testing::Message() << trial << " by " << distance);
      // GEOS itself first simplifies its input by up to a hundredth of the distance.
      expect_same(offset(shape, OffsetOf::parts, distance, job),
                  own(GEOSBuffer(copy.get(), distance, 64)),
                  3 * deviation + std::abs(distance) / 1000);
    }
  }
}

}  // namespace
}  // namespace octavo::planar
#else
TEST(AgainstGeos, NeedsGeos) {
  GTEST_SKIP() << "libgeos-dev is not installed";
}
#endif
