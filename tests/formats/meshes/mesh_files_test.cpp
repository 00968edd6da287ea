#include <fmt/format.h>
#include <gtest/gtest.h>

#include <random>

#include "core/error.h"
#include "formats/meshes/base64.h"
#include "formats/meshes/mesh_files.h"
#include "formats/meshes/zip.h"
#include "io/binary.h"
#include "support/files.h"
#include "support/meshes.h"

namespace octavo::test {
namespace {

/// All describe the tetrahedron with corners at the origin and 6 along each axis.
constexpr double tetrahedron_volume = 36;
const std::string obj =
    "v 0 0 0\nv 6.0 0 0\nv 0 6 0\nv 0 0 6\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";
const std::string rows = "0 0 0\n6.0 0 0\n0 6 0\n0 0 6\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n";
const std::string off = "OFF\n4 4 0\n" + rows;
const std::string ply =
    "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\n"
    "property float z\nelement face 4\nproperty list uchar int vertex_index\nend_header\n" +
    rows;
const std::string stl = [] {
  const std::array corners{"0 0 0", "+6.0E+000 0 0", "0 6 0", "0 0 6"};
  std::string text = "solid a facet\n";
  for (const glm::ivec3 t : {glm::ivec3(0, 2, 1), {0, 1, 3}, {0, 3, 2}, {1, 2, 3}}) {
    text += fmt::format(
        "facet normal nan 0 0\nouter loop\nvertex {}\nvertex {}\nvertex {}\nendloop\nendfacet\n",
        corners[t[0]], corners[t[1]], corners[t[2]]);
  }
  return text + "endsolid\n";
}();
const std::string object_3mf = R"(<object id="1"><mesh><vertices><vertex x="0" y="0" z="0"/>
<vertex x="6" y="0" z="0"/><vertex x="0" y="6" z="0"/><vertex x="0" y="0" z="6"/></vertices>
<triangles><triangle v1="0" v2="2" v3="1"/><triangle v1="0" v2="1" v3="3"/>
<triangle v1="0" v2="3" v3="2"/><triangle v1="1" v2="2" v3="3"/></triangles></mesh></object>)";

std::string utf16(const std::string& ascii) {
  std::string wide = "\xFF\xFE";
  for (const char letter : ascii) wide += {letter, '\0'};
  return wide;
}

constexpr std::array outputs{"a.stl", "a.obj", "a.ply", "a.off", "a.3mf", "a.gltf", "a.glb"};

TEST_F(MeshFiles, TextIsToldByContentInAnyEncoding) {
  for (const std::string& text : {obj, off, ply, stl}) {
    for (const std::string& variant :
         {text, "\xEF\xBB\xBF\n" + text, utf16(replaced(text, "\n", "\r\n")), gzipped(text),
          replaced(text, "\n", " \r"), replaced(text, "6.0", "6,0"), text + "\x1A"}) {
      EXPECT_TRUE(is_mesh_file(scratch.write("a", variant))) << variant;
      EXPECT_DOUBLE_EQ(volume("misnamed.glb", variant), tetrahedron_volume) << variant;
      EXPECT_TRUE(warnings.empty());
    }
  }
  for (const char* other : {"v = box size=1,2,3\n", "off = point\n", "solid = point\n", ""})
    EXPECT_FALSE(is_mesh_file(scratch.write("a.octavo", other)));
  EXPECT_DOUBLE_EQ(volume("a.stl", replaced(stl, "\n", " ")), tetrahedron_volume);
  EXPECT_DOUBLE_EQ(volume("a.obj", obj, {.unit = 10}), 1000 * tetrahedron_volume);
}

TEST_F(MeshFiles, EveryFormatReadsBackWhatItWrote) {
  MixedMesh shape = as_solid(
      both(box_mesh({0, 0, 0}, {9, 8, 7.5}), inside_out(box_mesh({1, 1, 1}, {2, 2, 2.25}))));
  shape.mesh.vertices.insert(shape.mesh.vertices.end(), {{-3, -3, 0}, {20, 0, 0}, {30, 0, 0}});
  shape.mesh.triangles.emplace_back(0, 4, 16);
  shape.segments = {{1, 17}};
  shape.points = {18};
  for (const std::string name : outputs) {
    const std::string bytes = saved(name, shape);
    const bool faces_only = name == "a.stl" || name == "a.3mf";
    EXPECT_EQ(warnings.size(), faces_only ? 1 : 0);
    const MixedMesh read = open("nameless", bytes).shape;
    EXPECT_TRUE(faces_only || read == shape) << name;
    EXPECT_EQ(read.solid_triangles, 24);
    EXPECT_DOUBLE_EQ(measure(read.mesh).area, measure(shape.mesh).area);
  }
}

TEST_F(MeshFiles, FarPartsKeepEveryDigitOrWarn) {
  const MixedMesh far = as_solid(moved(ring_mesh(9, 2, 5), affine(glm::dmat3(1), {4e6, 0, 0})));
  for (const std::string name : outputs) {
    const std::string bytes = saved(name, far);
    EXPECT_TRUE(!warnings.empty() || open(name, bytes).shape == far) << name;
  }
}

TEST_F(MeshFiles, NoTruncationPassesForTheWholeAndNoDamageCrashes) {
  std::vector<std::pair<std::string, std::string>> files{{"b.stl", stl}, {"b.ply", ply}};
  const MixedMesh shape = open("a.obj", obj).shape;
  for (const char* name : outputs) {
    if (name != std::string("a.obj")) files.emplace_back(name, saved(name, shape));
  }
  std::mt19937 random(1);
  for (const auto& file : files) {
    const std::string& bytes = file.second;
    for (std::size_t size = 0; size < bytes.size(); ++size) {
      const std::string message = error_of(
          [&] { EXPECT_DOUBLE_EQ(volume(file.first, bytes.substr(0, size)), tetrahedron_volume); });
      ASSERT_TRUE(message.empty() || size == 0 || contains(message, "truncated")) << message;
      std::string damaged = bytes;
      damaged[size] = static_cast<char>(random());
      EXPECT_NO_THROW(error(file.first, damaged));
    }
  }
}

TEST_F(MeshFiles, ErrorsNameTheLineAndCause) {
  EXPECT_TRUE(
      contains(error("a.obj", replaced(obj, "6.0", "six")), "a.obj: line 2: expected a co"));
  EXPECT_TRUE(contains(error("a.obj", obj + "f 1 2 5\n"), "a vertex beyond its 4"));
  EXPECT_TRUE(contains(error("a.off", replaced(off, "6.0", "nan")), "line 4"));
  EXPECT_TRUE(contains(error("a.off", "OFF\n4000000000 1 0\n"), "truncated"));
  EXPECT_TRUE(contains(error("a.stl", "solid\nendsolid\n"), "no geometry"));
  EXPECT_TRUE(contains(error("a.ply", replaced(ply, "float z", "float w")), "x, y or z"));
}

TEST_F(MeshFiles, ObjPolygonsMayBeConcaveAndCountBackwards) {
  const OpenedMesh comb =
      open("a.obj",
           "mtllib none.mtl\nv 0 0 0 1 0 0\nv 3 0 0\nv 3 2 0\nv 2 2 0\nv 2 1 0\n"
           "v 1 1 0\nv 1 2 0\nv 0 2 0 # last\nf -8/1 -7//1 -6/1/1 \\\n4 5 6 7 8");
  EXPECT_DOUBLE_EQ(measure(comb.shape.mesh).area, 5);
  EXPECT_EQ(comb.precision, 0);
  EXPECT_NEAR(open("a.obj", replaced(obj, "6.0", "6.00001")).precision, 5e-6, 1e-6);
}

TEST_F(MeshFiles, BinaryFormatsHaveQuirks) {
  const std::string binary = saved("a.stl", open("a.obj", obj).shape);
  EXPECT_DOUBLE_EQ(volume("a.stl", "solid" + binary.substr(5) + std::string(70, '\0')), 36);
  EXPECT_TRUE(contains(error("a.stl", "solid" + binary.substr(5, 200)), "2 of its 4 triangles"));

  std::string strips =
      "ply\r\nformat binary_big_endian 1.0\r\nelement tristrips 1\r\n"
      "property list int int vertex_indices\r\nelement vertex 4\r\nproperty uchar red\r\n"
      "property short z\r\nproperty short y\r\nproperty short x\r\nend_header\r\n";
  for (const int number : {9, 0, 2, 1, 3, -1, 1, 3, 0, 2})
    append_number(strips, number, std::endian::big);
  for (int vertex = 0; vertex < 4; ++vertex) {
    strips += '\n';
    for (int axis = 3; axis > 0; --axis)
      append_number<std::int16_t>(strips, axis == vertex ? 6 : 0, std::endian::big);
  }
  EXPECT_DOUBLE_EQ(volume("a.ply", strips), tetrahedron_volume);
}

TEST_F(MeshFiles, OffMayBreakItsLinesAnywhere) {
  const std::string faces = "3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n";
  for (const std::string& text :
       {"OFF\n4 4 0\n0 0 0 6 0 0\n0 6 0 0 0 6\n" + faces, replaced(off, "\n", " "),
        replaced(off, " ", "\n"),
        "CNOFF 4 4 6 0 0 0 0 0 1 9 9 9 1 6 0 0 0 0 1\n9 9 9 1 0 6 0 0 0 1 9 9 9 1 0 0 6 0 0 1 9 9 "
        "9 1\n" +
            replaced(faces, "\n", " 0.5 0 0\n"),
        "OFF\n4 4\n0 0 0 9 9 9\n6 0 0 9 9 9\n0 6 0 9 9 9\n0 0 6 9 9 9\n" + faces}) {
    EXPECT_DOUBLE_EQ(volume("a.off", text), tetrahedron_volume) << text;
    EXPECT_TRUE(warnings.empty()) << text;
  }
  EXPECT_DOUBLE_EQ(volume("a.off", off + "3 0 1 2\n"), tetrahedron_volume);
  EXPECT_TRUE(warned("goes on"));
}

TEST_F(MeshFiles, SlicersModelsInRasAreTurnedToLps) {
  const MixedMesh box = as_solid(box_mesh({1, 2, 3}, {4, 6, 8}));
  for (const char* name : {"a.stl", "a.obj", "a.ply"}) {
    const MeshMeasures found = measures(name, replaced(saved(name, box), "SPACE=LPS", "SPACE=RAS"));
    EXPECT_EQ(found.least, glm::dvec3(-4, -6, 3)) << name;
    EXPECT_DOUBLE_EQ(found.volume, 60) << name;
  }
  EXPECT_EQ(measures("a.stl", replaced(stl, "a facet", "3D Slicer output. SPACE=RAS")).least.x, -6);
  EXPECT_EQ(measures("a.obj", obj + "# SPACE=RAS\n").least.x, 0);
}

TEST_F(MeshFiles, ThreeMfPlacesComponentsFromOtherModelsInItsUnit) {
  const auto package = [](const std::string& component) {
    return zipped(
        {{{"3D/3dmodel.model",
           R"(<model unit="centimeter"><resources><object id="1"><components><component )" +
               component + R"(/></components></object></resources><build>
         <item objectid="1"/><item objectid="1" transform="1 0 0 0 1 0 0 0 1 50 0 0"/></build></model>)"},
          {"3D/Part.model", "<model><resources>" + object_3mf + "</resources></model>"}}});
  };
  const MeshMeasures found = measure(
      open("a.3mf",
           package(R"(p:path="/3D/part.model" objectid="1" transform="-2 0 0 0 1 0 0 0 1 0 0 0")"))
          .shape.mesh);
  EXPECT_DOUBLE_EQ(found.volume, 4000 * tetrahedron_volume);
  EXPECT_EQ(found.greatest, glm::dvec3(500, 60, 60));
  EXPECT_TRUE(contains(error("a.3mf", package(R"(objectid="1")")), "hold themselves"));
  EXPECT_TRUE(contains(error("a.3mf", package(R"(objectid="7")")), "object 7 is missing"));
}

TEST_F(MeshFiles, GltfPlacesNodesAndRefusesEndlessCopies) {
  const std::string data = bytes_of<float>({0, 0, 0, 9, 6, 0, 0, 9, 0, 6, 0, 9, 0, 0, 6, 9}) +
                           bytes_of<std::uint8_t>({0, 2, 1, 3, 0, 2});
  const auto scene = [](const std::string& uri, const std::string& nodes) {
    return R"({"asset":{"version":"2.0"},"buffers":[{"uri":")" + uri + R"("}],"bufferViews":[
      {"buffer":0,"byteLength":64,"byteStride":16},{"buffer":0,"byteOffset":64,"byteLength":6}],
      "accessors":[{"bufferView":0,"componentType":5126,"type":"VEC3","count":4},
                   {"bufferView":1,"componentType":5121,"type":"SCALAR","count":6}],
      "meshes":[{"primitives":[{"attributes":{"POSITION":0},"indices":1,"mode":5}]}],
      "nodes":[)" +
           nodes + "]}";
  };
  const std::string placed = R"({"children":[1],"rotation":[0,0,1,0]},
                                {"mesh":0,"scale":[2,1,1],"translation":[1,0,0]})";
  scratch.write("the data.bin", data);
  for (const std::string& uri :
       {std::string("the%20data.bin"), "data:;base64," + to_base64(data)}) {
    const MeshMeasures found = measure(open("a.gltf", scene(uri, placed)).shape.mesh);
    EXPECT_DOUBLE_EQ(found.volume, 2e9 * tetrahedron_volume);
    EXPECT_EQ(found.least, glm::dvec3(-13000, -6000, 0));
  }
  EXPECT_TRUE(contains(error("a.gltf", scene("gone.bin", placed)), "gone.bin: no such file"));
  std::string doubling;
  for (int i = 1; i < 40; ++i) doubling += fmt::format(R"({{"children":[{0},{0}]}},)", i);
  EXPECT_TRUE(
      contains(error("a.gltf", scene("the data.bin", doubling + R"({"mesh":0})")), "limit"));
}

/// The samples hold a cylinder of radius and height 1 inch: a solid, and three loose surfaces.
TEST_F(MeshFiles, CadPartsAreSewnAndFacetedInMillimetres) {
  const double cubic_inches = 3.14159265;
  for (const char* name : {"cylinder.step", "cylinder.iges"}) {
    const std::string text = sample(name);
    const MixedMesh shape = open("nameless", "\xEF\xBB\xBF" + replaced(text, "\n", "\r\n")).shape;
    EXPECT_TRUE(warnings.empty());
    EXPECT_TRUE(shape.sheets().empty());
    EXPECT_EQ(std::ranges::max(shape.surfaces), 2);
    EXPECT_NEAR(measure(shape.mesh).volume / std::pow(25.4, 3), cubic_inches, 0.01);
    EXPECT_NEAR(volume(name, text, {.unit = 1, .tolerance = 1e-5}), cubic_inches, 1e-4);
    EXPECT_TRUE(contains(error(name, text.substr(0, text.size() / 2)), "truncated"));
  }
  EXPECT_NE(error("a.step", "ISO-10303-21;\nDATA;\n#1=X(;\nEND-ISO-10303-21;\n"), "");
  Job job;
  job.cancel();
  EXPECT_THROW(open_mesh(scratch / "cylinder.step", {}, job), Cancelled);
}

}  // namespace
}  // namespace octavo::test
