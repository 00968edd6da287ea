#include <gtest/gtest.h>

#include "core/error.h"
#include "core/job.h"
#include "core/parallel.h"
#include "polygons/brep/complex.h"
#include "polygons/modeling/primitives.h"

namespace octavo::test {
namespace {

TEST(Stop, EndsAParallelLoopOnEveryThread) {
  Job job;
  const StopScope scope(&job);
  std::atomic<int> done = 0;
  const auto task = [&](std::size_t) {
    if (++done == 10) job.cancel();
  };
  EXPECT_THROW(parallel_for(100'000, task), Cancelled);
  EXPECT_LT(done, 10 + thread_count());
}

TEST(Stop, ReachesWorkThatHasNoJobButOnlyWithinItsScope) {
  const Complex box = complex_of(make_box({glm::dvec3(1)}));
  Job job;
  job.cancel();
  {
    const StopScope scope(&job);
    EXPECT_THROW(assemble(box), Cancelled);
  }
  EXPECT_EQ(assemble(box).face_count(), 6);
}

}  // namespace
}  // namespace octavo::test
