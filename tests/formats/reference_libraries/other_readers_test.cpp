// What Assimp and lib3mf make of the meshes that we write.
#include <Model/COM/NMR_DLLInterfaces.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

#include <sstream>

#include "bridge/body_mesh.h"
#include "document/lines.h"
#include "formats/meshes/mesh_files.h"

namespace octavo::test {
namespace {

class WrittenMeshes : public MeshFiles {
 protected:
  /// As a viewer would place it. Assimp converts it to text STL, whose corners are taken here.
  [[nodiscard]] Mesh seen_by_assimp(const std::string& name) const {
    const Outcome outcome =
        run_program({"assimp", "export", scratch / name, scratch / "seen.stl", "-fstl"});
    EXPECT_EQ(outcome.status, 0) << outcome.output;
    Mesh mesh;
    std::istringstream text(contents_of(scratch / "seen.stl"));
    for (std::string word; text >> word;) {
      if (glm::dvec3 v; word == "vertex" && text >> v.x >> v.y >> v.z) mesh.vertices.push_back(v);
    }
    for (unsigned i = 0; i + 2 < mesh.vertices.size(); i += 3)
      mesh.triangles.emplace_back(i, i + 1, i + 2);
    return mesh;
  }

  /// For each object, whether lib3mf finds it valid, when it reads strictly.
  [[nodiscard]] std::vector<bool> valid_in_lib3mf(const std::string& name) const {
    using namespace NMR;
#ifdef __SANITIZE_ADDRESS__
    const __lsan::ScopedDisabler it_never_frees_its_zip_source;
#endif
    PLib3MFModel* model = nullptr;
    PLib3MFModelReader* reader = nullptr;
    PLib3MFModelResourceIterator* objects = nullptr;
    lib3mf_createmodel(&model);
    lib3mf_model_queryreader(model, "3mf", &reader);
    lib3mf_reader_setstrictmodeactive(reader, 1);
    EXPECT_EQ(lib3mf_reader_readfromfileutf8(reader, (scratch / name).c_str()), 0);
    lib3mf_model_getmeshobjects(model, &objects);
    std::vector<bool> verdicts;
    for (BOOL more = 0; lib3mf_resourceiterator_movenext(objects, &more) == 0 && more != 0;) {
      PLib3MFModelResource* object = nullptr;
      BOOL valid = 0;
      lib3mf_resourceiterator_getcurrent(objects, &object);
      lib3mf_object_isvalidobject(object, &valid);
      verdicts.push_back(valid != 0);
      lib3mf_release(object);
    }
    for (PLib3MFBase* each : {objects, reader, model}) lib3mf_release(each);
    return verdicts;
  }
};

TEST_F(WrittenMeshes, AssimpSeesEachFormatAsWritten) {
  const MixedMesh part =
      as_solid(both(box_mesh({1, 2, 3}, {9, 8, 30}), inside_out(box_mesh({2, 3, 4}, {3, 4, 6}))));
  for (const std::string name : {"a.stl", "a.obj", "a.ply", "a.off", "a.3mf"}) {
    saved(name, part);
    const MeshMeasures seen = measure(seen_by_assimp(name));
    EXPECT_NEAR(seen.volume, 8 * 6 * 27 - 2, 1e-6) << name;
    EXPECT_EQ(seen.least, glm::dvec3(1, 2, 3)) << name;
    EXPECT_EQ(seen.greatest, glm::dvec3(9, 8, 30)) << name;
  }
}

TEST_F(WrittenMeshes, GltfStandsUprightInMetresAndReadsBackUnturned) {
  const MixedMesh tower = as_solid(box_mesh({1, 2, 3}, {9, 8, 30}));
  for (const std::string name : {"a.gltf", "a.glb"}) {
    const std::string bytes = saved(name, tower);
    const MeshMeasures seen = measure(seen_by_assimp(name));
    EXPECT_NEAR(seen.volume * 1e9, 8 * 6 * 27, 1e-2);
    EXPECT_LT(glm::distance(seen.least * 1e3, {1, 3, -8}), 1e-5);
    EXPECT_LT(glm::distance(seen.greatest * 1e3, {9, 30, -2}), 1e-5);
    EXPECT_TRUE(open(name, bytes).shape == tower);
    // Without the mark it is anyone's file, whose axes stay as they are.
    EXPECT_EQ(measures(name, replaced(bytes, "octavoZUp", "otherMark")).greatest,
              glm::dvec3(9, 30, -2));
  }
}

TEST_F(WrittenMeshes, NonManifoldBodiesAreValidInLib3mf) {
  const std::vector<Lines> bodies{
      {"a = box size=10"},
      {"a = box size=10", "b = box size=10 at=10,10,0", "a = union a b"},
      {"a = box size=10", "b = box size=10 at=10,10,10", "a = union a b"},
      {"a = box size=10", "b = box size=10 at=5,5,5", "a = merge a b"},
      // Two cavities that share an edge, whose ends cannot be parted.
      {"a = box size=30", "b = box size=10 at=5,5,10", "c = box size=10 at=15,15,10",
       "a = difference a b c"},
      {"a = box size=10", "b = array a by=10,10,0 count=3", "c = array b by=10,0,10 count=3"}};
  for (const Lines& lines : bodies) {
    SCOPED_TRACE(lines.back());
    const MixedMesh shape = mesh_of(result_of(lines));
    const std::string bytes = saved("a.3mf", shape);
    EXPECT_EQ(valid_in_lib3mf("a.3mf"), std::vector{true});
    const MeshMeasures back = measures("b.3mf", bytes);
    EXPECT_NEAR(back.volume, measure(shape.mesh).volume, 1e-9);
    EXPECT_NEAR(back.area, measure(shape.mesh).area, 1e-9);
  }
}

TEST_F(WrittenMeshes, SheetsAreValidInLib3mf) {
  MixedMesh finned = as_solid(box_mesh({0, 0, 0}, {1, 1, 1}));
  finned.mesh.vertices.emplace_back(-3, -3, 0);
  finned.mesh.triangles.emplace_back(0, 4, 8);
  saved("a.3mf", finned);
  EXPECT_EQ(valid_in_lib3mf("a.3mf"), (std::vector{true, true}));
}

}  // namespace
}  // namespace octavo::test
