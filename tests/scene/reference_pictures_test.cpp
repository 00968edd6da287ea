// Every kind of view, held against a small picture in tests/pictures. A view that differs is left
// beside the program, to be looked at and, if the change is meant, copied there.
#include <gtest/gtest.h>

#include "core/text.h"
#include "formats/pictures/pictures.h"
#include "support/files.h"
#include "support/pictures.h"

namespace octavo::test {
namespace {

struct Reference {
  std::string name;
  /// The lines of a document.
  std::string lines;
  std::string options;
  double most_differing = 0.002;
};

/// A packet's rays share their number of steps, so such pictures vary a little with the vectors'
/// width.
constexpr double by_packets = 0.008;

void PrintTo(const Reference& reference, std::ostream* out) {
  *out << reference.name;
}

const std::string head = "head = phantom size=48\n";
const std::string cut_head = head + "head = clip head normal=1,-1,0 through=0,0,0\n";
const std::string skin_over_bone = head +
                                   "skin = threshold head preset=skin rgb=e0a084 opacity=0.3\n"
                                   "both = layers head skin\n";
const std::string atlas = "atlas = open \"atlas.nrrd\"\n";
const std::string part =
    "a = box size=40,30,20\nb = cylinder radius=9 height=30 at=20,15,-5\npart = difference a b\n";
const std::string mixed_part =
    "a = box size=20\nb = rectangle size=20,10 at=20,0,20\nc = wire points=0,0,20;0,0,35\n"
    "d = box size=10 at=-10,-10,0\npart = union a b c d\n";
const std::string drawing = "a = box size=40,30,20\nb = section a normal=0,0,1\nc = drawing b\n";

/// Five slabs of labels in a ball.
std::string atlas_file() {
  std::string text = "NRRD0004\ntype: uchar\ndimension: 3\nsizes: 20 20 20\nencoding: raw\n\n";
  for (int i = 0; i < 20 * 20 * 20; ++i) {
    const glm::ivec3 voxel(i % 20, i / 20 % 20, i / 400);
    const bool inside = glm::distance(glm::dvec3(voxel), glm::dvec3(9.5)) < 9;
    text += static_cast<char>(inside ? 1 + voxel.x / 4 : 0);
  }
  return text;
}

class Pictures : public testing::TestWithParam<Reference> {
 protected:
  /// Runs the verb on the reference's document, and returns the picture that it saves.
  Image picture_from(const std::string& verb, const std::string& options, Display display) const {
    scratch_.write("atlas.nrrd", atlas_file());
    std::vector<std::string> arguments{verb, scratch_.write("a.octavo", GetParam().lines)};
    const std::string all = GetParam().options + " " + options;
    for (const std::string_view word : words(all)) arguments.emplace_back(word);
    arguments.push_back(scratch_ / "a.png");
    const Outcome outcome =
        run_octavo(arguments, display, {"XDG_STATE_HOME=" + scratch_.folder().string()});
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    return read_png(scratch_ / "a.png");
  }

  static void expect_like_reference(const Image& picture, double most_differing) {
    const std::string name = GetParam().name + ".png";
    const Image reference = read_png(Path(OCTAVO_SOURCE_DIR) / "tests/pictures" / name);
    const double share = differing_share(picture, reference);
    if (share <= most_differing) return;
    const Path kept = Path(OCTAVO_PROGRAM).parent_path() / name;
    write_png(kept, picture);
    ADD_FAILURE() << 100 * share << "% of the pixels differ; see " << kept;
  }

 private:
  Scratch scratch_;
};

TEST_P(Pictures, MatchTheirReferences) {
  expect_like_reference(picture_from("render", "--size 96x96 -o", Display::none),
                        GetParam().most_differing);
}

INSTANTIATE_TEST_SUITE_P(
    Rendered, Pictures,
    testing::ValuesIn(std::vector<Reference>{
        {"smooth", head, "--quality moving --rotate 0,0,1,30"},
        {"cubes", head, "--shading cubes --rotate 1,1,1,40"},
        {"levels", head, "--shading levels --view left --pixel-size 0.9"},
        {"perspective", head, "--quality moving --perspective --rotate 0,0,1,30"},
        {"occlusion", head, "--quality moving --occlusion --rotate 0,0,1,30"},
        {"published", head, "--pipeline published --method both --rotate 0,0,1,30"},
        {"opengl", head, "--backend gl --rotate 0,0,1,30"},
        {"cut", cut_head, "--quality moving"},
        {"layers", skin_over_bone, "--quality moving --rotate 0,0,1,30"},
        {"labels", atlas, "--quality moving --rotate 0,0,1,30"},
        {"still_cut", cut_head, "", by_packets},
        {"still_layers", skin_over_bone, "--rotate 0,0,1,30", by_packets},
        {"still_labels", atlas, "--rotate 0,0,1,30", by_packets},
        {"photo", head, "--quality photo --rotate 0,0,1,30", by_packets},
        {"volume", head, "--transfer skin --rotate 0,0,1,30", by_packets},
        {"volume_and_body",
         head + "rod = cylinder radius=12 height=260 at=-130,-40,30 axis=1,0,0\nvolume head "
                "mode=volume\n",
         "--transfer glass --rotate 0,0,1,30", by_packets},
        {"xray", head, "--mode xray --view left", by_packets},
        {"axial", head, "--slice axial --at 20"},
        {"coronal", skin_over_bone, "--slice coronal --window 400,40"},
        {"sagittal", head, "--slice sagittal --shading levels"},
        {"label_slice", atlas, "--slice axial"},
        {"body", part, ""},
        {"facets", part, "--edges all --perspective"},
        {"wireframe", part, "--edges wireframe"},
        {"body_voxels", part, "--depth 4 --shading cubes --rotate 1,1,1,40"},
        {"non_manifold", mixed_part, ""},
        {"sheet", drawing, ""},
    }),
    testing::PrintToStringParamName());

class DisplayPictures : public Pictures {};

/// Only the views between the panels count, and so small that their text does not.
TEST_P(DisplayPictures, MatchTheirReferences) {
  const Image window =
      picture_from("view", "--size 1280x720 --ui-scale 1 --language en --frames 8 --screenshot",
                   Display::inherited);
  ASSERT_EQ(window.width(), 1280);
  expect_like_reference(reduced_part(window, {250, 44}, {708, 644}, 4), 0.02);
}

INSTANTIATE_TEST_SUITE_P(Display, DisplayPictures,
                         testing::ValuesIn(std::vector<Reference>{
                             {"window_inspect", cut_head, "--workspace inspect"},
                             {"window_model", part, "--workspace model"},
                             {"window_unfold", part + "flat = unfold part\n", "--workspace unfold"},
                             {"window_drawing", drawing, "--workspace drawing"},
                         }),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace octavo::test
