// 3MF as slicers write it.
#include <fmt/format.h>

#include "document/open_document.h"
#include "formats/meshes/mesh_files.h"
#include "formats/meshes/zip.h"
#include "polygons/brep/mass.h"
#include "polygons/brep/validate.h"

namespace octavo::test {
namespace {

const Mesh plate_mesh = box_mesh({0, 0, 0}, {40, 30, 10});
/// It goes right through the plate, and takes 1,000 of its 12,000 mm3.
const Mesh peg_mesh = box_mesh({5, 5, -5}, {15, 15, 15});

std::string mesh_object(int id, const Mesh& mesh, const std::string& type = "model",
                        const std::string& metadata = "") {
  std::string xml = fmt::format("<object id='{}' type='{}'>{}<mesh><vertices>", id, type, metadata);
  for (const glm::dvec3& v : mesh.vertices)
    xml += fmt::format("<vertex x='{}' y='{}' z='{}'/>", v.x, v.y, v.z);
  xml += "</vertices><triangles>";
  for (const glm::uvec3& t : mesh.triangles)
    xml += fmt::format("<triangle v1='{}' v2='{}' v3='{}'/>", t[0], t[1], t[2]);
  return xml + "</triangles></mesh></object>";
}

std::string model_xml(const std::string& objects, const std::string& items = "<item objectid='1'/>",
                      const std::string& attributes = "") {
  return fmt::format("<model {}><resources>{}</resources><build>{}</build></model>", attributes,
                     objects, items);
}

std::string project(const std::string& model, const char* name = "none",
                    const std::string& contents = "") {
  return zipped({{{"3D/3dmodel.model", model}, {name, contents}}});
}

/// Object 1 is the plate and then the peg, in one mesh.
std::string prusa_project(const std::string& peg_setting, const std::string& model) {
  return project(model, "Metadata/Slic3r_PE_model.config",
                 "<config><object id='1'><volume firstid='0' lastid='11'/>"
                 "<volume firstid='12' lastid='23'><metadata type='volume' " +
                     peg_setting + "/></volume></object></config>");
}

class ThreeMf : public MeshFiles {
 protected:
  double volume_of_body(const std::string& bytes) {
    Job job;
    const Document document = open_document(scratch.write("a.3mf", bytes), {}, KeepScan::no, job);
    warnings = job.warnings();
    const Body& body = *std::get<BodyObject>(document.result()->object).body;
    EXPECT_TRUE(is_valid(body));
    return mass_properties(body).volume;
  }

  std::string plate_and_peg = mesh_object(1, both(plate_mesh, peg_mesh));
  std::string negative = "key='volume_type' value='NegativeVolume'";
};

TEST_F(ThreeMf, OnlyModelsAreMaterial) {
  const std::string items = "<item objectid='1'/><item objectid='2'/>";
  const std::string cura_mark =
      "<metadatagroup><metadata name='cura:infill_mesh'>True</metadata></metadatagroup>";
  for (const std::string& aid :
       {mesh_object(2, peg_mesh, "other"), mesh_object(2, peg_mesh, "support"),
        mesh_object(2, peg_mesh, "solidsupport"), mesh_object(2, peg_mesh, "model", cura_mark)}) {
    EXPECT_DOUBLE_EQ(volume("a.3mf", project(model_xml(mesh_object(1, plate_mesh) + aid, items))),
                     12'000);
    EXPECT_TRUE(warned("left out"));
  }
  EXPECT_PRED2(contains, error("a.3mf", project(model_xml(mesh_object(1, peg_mesh, "other")))),
               "only supports");
}

TEST_F(ThreeMf, PrusaSlicersVolumesAreCutOutOrLeftOut) {
  const std::string model = model_xml(plate_and_peg);
  EXPECT_NEAR(volume_of_body(prusa_project(negative, model)), 11'000, 1e-8);
  EXPECT_TRUE(warnings.empty());
  for (const char* aid :
       {"key='volume_type' value='ParameterModifier'", "key='volume_type' value='SupportBlocker'",
        "key='volume_type' value='SupportEnforcer'", "key='modifier' value='1'"})
    EXPECT_NEAR(volume_of_body(prusa_project(aid, model)), 12'000, 1e-8) << aid;
  EXPECT_PRED2(contains,
               error("a.3mf", prusa_project(negative, model_xml(mesh_object(1, plate_mesh)))),
               "its mesh lacks");
}

TEST_F(ThreeMf, ANegativeVolumeCutsEachCopyOfItsOwnObjectAndNoOther) {
  const std::string in_the_hole = mesh_object(2, box_mesh({8, 8, 0}, {10, 10, 10}));
  const std::string items =
      "<item objectid='1'/><item objectid='2'/>"
      "<item objectid='1' transform='-2 0 0 0 1 0 0 0 1 -50 0 0'/>";
  EXPECT_NEAR(volume_of_body(prusa_project(
                  negative, model_xml(plate_and_peg + in_the_hole, items, "unit='centimeter'"))),
              1000 * (3 * 11'000 + 40), 1e-4);
  const std::string swallowed = mesh_object(1, both(box_mesh({6, 6, 0}, {7, 7, 1}), peg_mesh));
  EXPECT_PRED2(contains,
               error_of([&] { volume_of_body(prusa_project(negative, model_xml(swallowed))); }),
               "leave nothing");
}

TEST_F(ThreeMf, AnOpenNegativeVolumeCutsNothing) {
  Mesh torn = peg_mesh;
  for (int i = 0; i < 4; ++i) torn.triangles[i] = torn.triangles[4];
  EXPECT_NEAR(
      volume_of_body(prusa_project(negative, model_xml(mesh_object(1, both(plate_mesh, torn))))),
      12'000, 1e-8);
  EXPECT_TRUE(warned("not closed"));
}

TEST_F(ThreeMf, BambuStudiosPartsAreToldByTheirPlaceWhenTheyShareAMesh) {
  const std::string root = model_xml(
      "<object id='1'><components><component p:path='/3D/o.model' objectid='7'/>"
      "<component p:path='/3D/o.model' objectid='8'/>"
      "<component p:path='/3D/o.model' objectid='8' transform='1 0 0 0 1 0 0 0 1 20 0 0'/>"
      "</components></object>");
  const std::string meshes =
      model_xml(mesh_object(7, plate_mesh) + mesh_object(8, peg_mesh, "other"), "");
  const auto with = [&](const char* first, const char* second) {
    const std::string settings = fmt::format(
        "<config><object id='1'><part id='7' subtype='normal_part'/><part id='8' subtype='{}'/>"
        "<part id='8' subtype='{}'/></object></config>",
        first, second);
    return volume_of_body(zipped({{{"3D/3dmodel.model", root},
                                   {"3D/o.model", meshes},
                                   {"Metadata/model_settings.config", settings}}}));
  };
  EXPECT_NEAR(with("negative_part", "negative_part"), 10'000, 1e-8);
  EXPECT_NEAR(with("modifier_part", "negative_part"), 11'000, 1e-8);
  EXPECT_NEAR(with("support_blocker", "support_enforcer"), 12'000, 1e-8);
  EXPECT_NEAR(with("negative_part", "normal_part"), 12'000, 1e-8);
}

TEST_F(ThreeMf, EachModelHasItsOwnUnit) {
  const std::string root =
      model_xml("", "<item p:path='/3D/o.model' objectid='2' transform='1 0 0 0 1 0 0 0 1 1 0 0'/>",
                "unit='inch'");
  const std::string part = model_xml(
      mesh_object(1, plate_mesh) +
          "<object id='2'><components><component objectid='1' transform='1 0 0 0 1 0 0 0 1 0 2 0'/>"
          "</components></object>",
      "", "unit='centimeter'");
  const MeshMeasures found = measures("a.3mf", project(root, "3D/o.model", part));
  EXPECT_NEAR(found.volume, 12e6, 1e-6);
  EXPECT_LT(glm::distance(found.least, {25.4, 20, 0}), 1e-12);
}

TEST_F(ThreeMf, RequiredExtensionsAreKnownByTheirNamespace) {
  const auto requiring = [&](const std::string& space) {
    return error("a.3mf", project(model_xml(mesh_object(1, plate_mesh), "<item objectid='1'/>",
                                            "requiredextensions='p' xmlns:p='" + space + "'")));
  };
  EXPECT_EQ(requiring("http://schemas.microsoft.com/3dmanufacturing/production/2015/06"), "");
  EXPECT_EQ(requiring("http://schemas.microsoft.com/3dmanufacturing/material/2015/02"), "");
  EXPECT_PRED2(contains, requiring("http://schemas.3mf.io/3dmanufacturing/displacement/2023/10"),
               "extension 'displacement'");
  EXPECT_PRED2(contains, requiring("urn:lattices"), "urn:lattices");
  EXPECT_PRED2(contains,
               error("a.3mf", project(model_xml("<object id='1'><v:levelset/></object>"))),
               "v:levelset");
}

}  // namespace
}  // namespace octavo::test
