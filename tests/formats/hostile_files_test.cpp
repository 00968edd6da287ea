// One case of each kind of fault that fuzzing or review has found in a reader.
#include "core/text.h"
#include "document/open_document.h"
#include "formats/cad/cad_report.h"
#include "formats/meshes/mesh_formats.h"
#include "formats/reading.h"
#include "formats/specimens.h"
#include "io/binary.h"

namespace octavo::test {
namespace {

class HostileFiles : public testing::Test {
 protected:
  /// Why the file is refused; empty if it opens.
  std::string error(const std::string& name, const std::string& bytes) {
    return error_of([&] { open_document(scratch.write(name, bytes), {}, KeepScan::no, job); });
  }

  /// The same for a specimen with a part replaced.
  std::string error(const std::string& name, const std::string& part, const std::string& by) {
    const std::vector<Specimen> all = text_specimens();
    const std::string sound = std::ranges::find(all, name, &Specimen::name)->bytes;
    EXPECT_TRUE(contains(sound, part)) << part;
    return error(name, replaced(sound, part, by));
  }

  Scratch scratch;
  Job job;
};

TEST_F(HostileFiles, GltfNumbersAreCheckedBeforeTheyBecomeIntegers) {
  EXPECT_TRUE(contains(error("text.gltf", "\"mode\": 4", "\"mode\": 1e39"), "mode"));
  EXPECT_TRUE(contains(error("text.gltf", "5126", "-1e39"), "componentType"));
  EXPECT_TRUE(contains(error("text.gltf", "[1]", "[1e39]"), "not one of its nodes"));
  EXPECT_EQ(error("text.gltf", "[1]", "[1.0]"), "");
}

TEST_F(HostileFiles, GltfTakesNoMemoryForDataThatItLacks) {
  EXPECT_TRUE(contains(error("text.gltf", R"("bufferView": 0, "componentType": 5126, "count": 4)",
                             R"("componentType": 5126, "count": 1000001)"),
                       "no data"));
}

TEST_F(HostileFiles, NoAngleMakesAnEllipseGoRoundTwice) {
  for (const char* end : {"1.3e135", "-1e308", "7e17"}) {
    const std::string ellipse = fmt::format(
        "0\nSECTION\n2\nENTITIES\n0\nELLIPSE\n11\n9\n40\n0.5\n41\n1\n42\n{}\n0\nENDSEC\n0\nEOF\n",
        end);
    EXPECT_EQ(error("a.dxf", ellipse), "") << end;
  }
}

TEST_F(HostileFiles, TheCadProgramsReplyIsNotTrusted) {
  const auto refusal = [&](const CadReport& report, const std::string& arrays) {
    std::string bytes;
    append_number(bytes, report);
    return error_of([&] { read_cad_report(bytes + arrays, job); });
  };
  EXPECT_TRUE(contains(refusal({.vertices = std::uint64_t{1} << 61}, ""), "truncated"));
  const std::string stray =
      stored_as(SampleType::f64, {0, 0, 0}) + stored_as(SampleType::u32, {0, 0, 1e9, 0});
  EXPECT_TRUE(contains(refusal({.vertices = 1, .triangles = 1}, stray), "a vertex beyond"));
}

}  // namespace
}  // namespace octavo::test
