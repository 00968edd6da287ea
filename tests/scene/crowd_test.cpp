// Many small models, drawn as dots.
#include <gtest/gtest.h>

#include "core/parallel.h"
#include "core/vector_target.h"
#include "document/lines.h"
#include "render/octree/front_to_back.h"
#include "scene/draw.h"
#include "scene/drawables.h"
#include "scene/playback.h"
#include "support/pictures.h"

namespace octavo::test {
namespace {

class CrowdOfRings : public testing::Test {
 protected:
  static Stage stage_with(const std::string& opacity = "1") {
    Job job;
    const Document document =
        document_of({"ring = cylinder radius=20 bore=9 height=14", "ring = voxelise ring depth=6",
                     "ring = scale ring by=1,-1,1.4", "ring = colour ring opacity=" + opacity,
                     "ring = scatter ring count=40 spacing=60"});
    return posed_at(Drawables().stage(document.objects(), {}, job), 1.3);
  }

  static Shot shot_of(double pixel_size, bool perspective) {
    Shot shot{{.pixel_size = pixel_size, .perspective = perspective},
              {301, 203},
              glm::dmat4(1),
              {.keep_depth = true}};
    shot.camera.orbit({25, 15});
    return shot;
  }

  /// The slow twin: each model alone, in the whole picture.
  static Frame one_by_one(const Stage& stage, const Shot& shot) {
    Frame all;
    clear_frame(shot, all);
    for (const VoxelInstance& copy : stage.voxels) {
      Frame own;
      draw_front_to_back(*copy.model, shot.view(copy.model->grid(), copy.pose), Method::basis,
                         shot.style, own);
      for (std::size_t i = 0; i < own.depth.values().size(); ++i) {
        if (own.depth.values()[i] >= all.depth.values()[i]) continue;
        all.depth.values()[i] = own.depth.values()[i];
        all.colours.values()[i] = own.colours.values()[i];
      }
    }
    return all;
  }

  /// The pixels that lie nearer, by more than `slack`, than all within `reach` in the other frame.
  static int count_nearer(const Frame& one, const Frame& other, int reach, double slack) {
    int count = 0;
    for_each_place(
        {{reach, reach, 0}, {one.depth.size() - 1 - reach, 0}}, [&](const glm::ivec3& pixel) {
          float nearest = std::numeric_limits<float>::infinity();
          for_each_place({pixel - glm::ivec3(reach, reach, 0), pixel + glm::ivec3(reach, reach, 0)},
                         [&](const glm::ivec3& near) {
                           nearest = std::min(nearest, other.depth.at(near.x, near.y));
                         });
          count += one.depth.at(pixel.x, pixel.y) < nearest - slack ? 1 : 0;
        });
    return count;
  }
};

TEST_F(CrowdOfRings, DotsLeaveHardlyAHoleAndReachNoFurtherThanTwoPixels) {
  const Stage stage = stage_with();
  for (const auto& [pixel_size, perspective] :
       {std::pair(0.55, false), {1.1, false}, {1.3, true}, {2.5, false}, {5.0, true}}) {
    Shot shot = shot_of(pixel_size, perspective);
    const Frame exact = one_by_one(stage, shot);
    const auto covered = std::ranges::count_if(exact.depth.values(),
                                               [](float depth) { return std::isfinite(depth); });
    for (const VectorTarget& target : vector_targets()) {
      const ForcedVectorTarget forced(target);
      for (const auto& [name, method] : method_names) {
        SCOPED_TRACE(fmt::format("{} mm, {}, {}", pixel_size, target.name, name));
        shot.method = method;
        Frame dots;
        const FrameStats stats = StageRenderer().draw(stage, shot, dots, front_to_back(method));
        EXPECT_EQ(stats.matrix_products <= 4 * stage.voxels.size(), method == Method::basis);
        EXPECT_LE(count_nearer(exact, dots, 0, 4 * pixel_size), covered / 100);
        EXPECT_EQ(count_nearer(dots, exact, 2, 3 * pixel_size), 0);
        EXPECT_LT(differing_share(dots.colours, exact.colours, 60) * 301 * 203,
                  0.3 * static_cast<double>(covered));
      }
    }
  }
}

TEST_F(CrowdOfRings, LargeCopiesAreDrawnExactlyEachInItsOwnRectangle) {
  const Stage stage = stage_with();
  for (const bool perspective : {false, true}) {
    const Shot shot = shot_of(0.25, perspective);
    Frame frame;
    EXPECT_GT(StageRenderer().draw(stage, shot, frame).covered_pixels, 10'000);
    EXPECT_LT(differing_share(frame.colours, one_by_one(stage, shot).colours), 5e-3);
  }
}

TEST_F(CrowdOfRings, IsTheSameOnAnyThreadCountAndHalfSeenWhenTranslucent) {
  const Shot shot = shot_of(1.5, false);
  std::array<Frame, 3> frames;
  ThreadTeam(1).run([&] { StageRenderer().draw(stage_with(), shot, frames[0]); });
  StageRenderer().draw(stage_with(), shot, frames[1]);
  EXPECT_EQ(frames[0].colours, frames[1].colours);
  StageRenderer().draw(stage_with("0.5"), shot, frames[2]);
  for (Colour& colour : frames[1].colours.values())
    colour = mix(shot.style.background, colour, 0.5F);
  EXPECT_EQ(differing_share(frames[2].colours, frames[1].colours, 2), 0);
}

}  // namespace
}  // namespace octavo::test
