// glTF's skins and morphs, and its faults.
#include <fmt/format.h>

#include "formats/meshes/base64.h"
#include "formats/meshes/mesh_files.h"

namespace octavo::test {
namespace {

/// A tetrahedron with legs of 6 along the axes. Its morph target lifts its tip by 6. Its skin binds
/// the tip half to each of nodes 1 and 2, and the rest to node 1, which was bound at x = 1.
std::string rigged(
    const std::string& nodes, const std::string& mesh_members = "",
    const std::string& members = R"("skins":[{"joints":[1,2],"inverseBindMatrices":5}])") {
  const std::string data =
      bytes_of<float>({0, 0, 0, 6, 0, 0, 0, 6, 0, 0, 0, 6}) +
      bytes_of<std::uint8_t>({0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3}) +
      bytes_of<float>({0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 6}) +
      bytes_of<std::uint8_t>({0, 9, 9, 9, 0, 9, 9, 9, 0, 9, 9, 9, 0, 1, 9, 9}) +
      bytes_of<std::uint8_t>({255, 0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0, 127, 127, 0, 0}) +
      bytes_of<glm::mat4>(std::vector(2, glm::mat4(affine(glm::dmat3(1), {-1, 0, 0}))));
  return R"({"asset":{"version":"2.0"},"bufferViews":[{"buffer":0,"byteLength":268}],"accessors":[
    {"bufferView":0,"componentType":5126,"type":"VEC3","count":4},
    {"bufferView":0,"byteOffset":48,"componentType":5121,"type":"SCALAR","count":12},
    {"bufferView":0,"byteOffset":60,"componentType":5126,"type":"VEC3","count":4},
    {"bufferView":0,"byteOffset":108,"componentType":5121,"type":"VEC4","count":4},
    {"bufferView":0,"byteOffset":124,"componentType":5121,"type":"VEC4","count":4,"normalized":true},
    {"bufferView":0,"byteOffset":140,"componentType":5126,"type":"MAT4","count":2}],
    "meshes":[{"primitives":[{"attributes":{"POSITION":0,"JOINTS_0":3,"WEIGHTS_0":4},"indices":1,
                              "targets":[{"POSITION":2}]}])" +
         fmt::format(R"({}}}],"nodes":[{}],{},"buffers":[{{"uri":"data:;base64,{}"}}]}})",
                     mesh_members, nodes, members, to_base64(data));
}

class Gltf : public MeshFiles {
 protected:
  MeshMeasures in_own_units(const std::string& text) {
    return measures("a.gltf", text, {.unit = 1});
  }

  std::string still = R"({"mesh":0},{},{})";
};

TEST_F(Gltf, MorphsHaveTheWeightsOfTheirNodeOrElseTheirMesh) {
  EXPECT_DOUBLE_EQ(in_own_units(rigged(still)).volume, 36);
  EXPECT_DOUBLE_EQ(in_own_units(rigged(still, R"(,"weights":[0.5])")).volume, 54);
  const std::string two = R"({"mesh":0,"weights":[1]},{"mesh":0,"translation":[9,0,0]},{})";
  EXPECT_DOUBLE_EQ(in_own_units(rigged(two, R"(,"weights":[0.5])")).volume, 72 + 54);
}

TEST_F(Gltf, ASkinnedMeshFollowsItsJointsAndNotItsNode) {
  const std::string nodes = R"({"mesh":0,"skin":0,"scale":[7,7,7]},
      {"translation":[10,0,0],"children":[2]},{"translation":[0,0,12]})";
  const MeshMeasures posed = in_own_units(rigged(nodes));
  EXPECT_NEAR(posed.volume, 72, 1e-12);
  EXPECT_LT(glm::distance(posed.least, {9, 0, 0}), 1e-12);
  EXPECT_NEAR(in_own_units(rigged(nodes, R"(,"weights":[1])")).volume, 108, 1e-12);
  EXPECT_NEAR(in_own_units(rigged(nodes, "", R"("skins":[{"joints":[1,2]}])")).least.x, 10, 1e-12);
  EXPECT_PRED2(contains, error("a.gltf", rigged(nodes, "", R"("skins":[{"joints":[1]}])")),
               "its skin lacks");
  EXPECT_PRED2(contains, error("a.gltf", rigged(nodes, "", R"("skins":[{"joints":[1,3]}])")),
               "not one of its nodes");
}

TEST_F(Gltf, OnlyWhatBearsOnTheShapeCanSpoilIt) {
  const std::string looks = R"("images":[{},{"uri":"gone.png"}],"materials":[7],"animations":[0])";
  EXPECT_DOUBLE_EQ(in_own_units(rigged(still, "", looks)).volume, 36);
  const std::string sound = rigged(still);
  for (const auto& [part, by, message] :
       {std::array{R"("indices":1)", R"("indices":"1")", "not one of its accessors"},
        {R"("byteOffset":48)", R"("byteOffset":-48)", "byteOffset"},
        {R"("attributes")", R"("attribute")", "'attributes' property is missing"},
        {R"("count":12)", R"("count":1200)", "truncated"},
        {R"({"mesh":0})", R"({"mesh":0,"scale":[1,"2",1]})", "scale"},
        {"data:;base64,", "https://example.invalid/", "never fetched"}})
    EXPECT_PRED2(contains, error("a.gltf", replaced(sound, part, by)), message);
  const std::string deep = R"("extras":)" + std::string(300, '[') + std::string(300, ']');
  EXPECT_PRED2(contains, error("a.gltf", rigged(still, "", deep)), "nests more than 256");
}

}  // namespace
}  // namespace octavo::test
