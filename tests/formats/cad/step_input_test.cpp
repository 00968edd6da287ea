// STEP assemblies in several files, tessellated shapes, and faces that Open CASCADE cannot mesh.
#include <fmt/format.h>

#include <numbers>

#include "formats/input_files.h"
#include "formats/meshes/mesh_files.h"

namespace octavo::test {
namespace {

/// Writes a STEP file an entity at a time. Each function returns a name such as "#7".
class StepFile {
 public:
  struct Product {
    std::string definition, shape, representation;
  };

  /// The unit is a prefix of the metre.
  explicit StepFile(const std::string& unit = "MILLI") {
    context_ =
        add("(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT(({},{}))"
            "REPRESENTATION_CONTEXT('',''))",
            add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.{}.,.METRE.))", unit),
            add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))"));
    origin_ = frame("0.,0.,0.");
  }

  template <class... Values>
  std::string add(const std::string& format, const Values&... values) {
    text_ +=
        fmt::format("#{}={};\n", ++count_, fmt::vformat(format, fmt::make_format_args(values...)));
    return fmt::format("#{}", count_);
  }

  std::string point(const std::string& at) { return add("CARTESIAN_POINT('',({}))", at); }
  std::string direction(const std::string& way) { return add("DIRECTION('',({}))", way); }
  std::string frame(const std::string& at, const std::string& z = "0.,0.,1.",
                    const std::string& x = "1.,0.,0.") {
    return add("AXIS2_PLACEMENT_3D('',{},{},{})", point(at), direction(z), direction(x));
  }

  /// `items` begins with a comma, if there are any.
  Product product(const std::string& type = "SHAPE_REPRESENTATION", const std::string& items = "") {
    const std::string application = add("APPLICATION_CONTEXT('')");
    const std::string version = add(
        "PRODUCT_DEFINITION_FORMATION('','',{})",
        add("PRODUCT('p','p','',({}))", add("PRODUCT_CONTEXT('',{},'mechanical')", application)));
    Product made;
    made.definition =
        add("PRODUCT_DEFINITION('','',{},{})", version,
            add("PRODUCT_DEFINITION_CONTEXT('part definition',{},'design')", application));
    made.shape = add("PRODUCT_DEFINITION_SHAPE('','',{})", made.definition);
    made.representation = add("{}('',({}{}),{})", type, origin_, items, context_);
    add("SHAPE_DEFINITION_REPRESENTATION({},{})", made.shape, made.representation);
    return made;
  }

  Product product_in(const std::string& file, const std::string& folder = "") {
    Product made = product();
    const std::string document =
        add("DOCUMENT_FILE('{}','','',{},'','')", file, add("DOCUMENT_TYPE('')"));
    add("APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('{}',{},{},({}))", file,
        add("IDENTIFICATION_ROLE('external document id and location',$)"),
        add("EXTERNAL_SOURCE(IDENTIFIER('{}'))", folder), document);
    add("APPLIED_DOCUMENT_REFERENCE({},'',({}))", document, made.definition);
    return made;
  }

  void place(const Product& part, const Product& assembly, const std::string& frame) {
    const std::string use = add("NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',{},{},$)",
                                assembly.definition, part.definition);
    add("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({},{})",
        add("(REPRESENTATION_RELATIONSHIP('','',{},{})REPRESENTATION_RELATIONSHIP_WITH_"
            "TRANSFORMATION({})"
            "SHAPE_REPRESENTATION_RELATIONSHIP())",
            part.representation, assembly.representation,
            add("ITEM_DEFINED_TRANSFORMATION('','',{},{})", origin_, frame)),
        add("PRODUCT_DEFINITION_SHAPE('','',{})", use));
  }

  void add_representation(const Product& product, const std::string& type,
                          const std::string& item) {
    add("SHAPE_REPRESENTATION_RELATIONSHIP('','',{},{})", product.representation,
        add("{}('',({}),{})", type, item, context_));
  }

  /// Of volume 36, with legs of 6 along the axes: a triangle, a strip, and a fan on chosen points.
  std::string tetrahedron(const std::string& exact_twin = "$") {
    const std::string points =
        add("COORDINATES_LIST('a ;)''',4,((0.,0.,0.),(6.,0.,0.), /* ( */\n(0.,6.,0.),(0.,0.,6.)))");
    return add(
        "TESSELLATED_SOLID('',({},{}),{})",
        add("TRIANGULATED_FACE('',{},4,(),$,(),((1,3,2)))", points),
        add("COMPLEX_TRIANGULATED_FACE('',{},4,(),$,(4,3,2,1),((4,3,1,2)),((4,1,2)))", points),
        exact_twin);
  }

  /// A frustum of radii 3 and 1 and height 2. Its seam is off by a rounding, as exporters leave
  /// it, which makes the mesher of Open CASCADE 7.6 give up on its side.
  std::string frustum() {
    const auto rim = [&](const std::string& vertex, const char* height, const char* radius) {
      return add("EDGE_CURVE('',{0},{0},{1},.T.)", vertex,
                 add("CIRCLE('',{},{})", frame(fmt::format("0.,0.,{}", height)), radius));
    };
    const auto use = [&](const std::string& edge, char sense) {
      return add("ORIENTED_EDGE('',*,*,{},.{}.)", edge, sense);
    };
    const auto face = [&](const std::string& uses, const std::string& surface, char sense) {
      return add("ADVANCED_FACE('',({}),{},.{}.)",
                 add("FACE_OUTER_BOUND('',{},.T.)", add("EDGE_LOOP('',({}))", uses)), surface,
                 sense);
    };
    const std::string low = add("VERTEX_POINT('',{})", point("-1.,0.,-2."));
    const std::string high = add("VERTEX_POINT('',{})", point("-3.,0.,0."));
    const std::string small = rim(low, "-2.", "1.");
    const std::string large = rim(high, "0.", "3.");
    const std::string seam = add("EDGE_CURVE('',{},{},{},.T.)", low, high,
                                 add("LINE('',{},{})", point("-3.,0.,0."),
                                     add("VECTOR('',{},3.)", direction("-1.,1.E-14,1."))));
    const std::string side =
        face(fmt::format("{},{},{},{}", use(small, 'T'), use(seam, 'T'), use(large, 'F'),
                         use(seam, 'F')),
             add("CONICAL_SURFACE('',{},3.,0.785398163397448)", frame("0.,0.,0.")), 'T');
    return add("MANIFOLD_SOLID_BREP('',{})",
               add("CLOSED_SHELL('',({},{},{}))", side,
                   face(use(large, 'T'), add("PLANE('',{})", frame("0.,0.,0.")), 'T'),
                   face(use(small, 'F'), add("PLANE('',{})", frame("0.,0.,-2.")), 'F')));
  }

  [[nodiscard]] std::string text() const {
    return "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','',"
           "'');\n"
           "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n" +
           text_ + "ENDSEC;\nEND-ISO-10303-21;\n";
  }

 private:
  std::string text_;
  int count_ = 0;
  std::string context_;
  std::string origin_;
};

constexpr const char* tessellated = "TESSELLATED_SHAPE_REPRESENTATION";
constexpr double frustum_volume = 26 * std::numbers::pi / 3;

std::string tetrahedron_step(const std::string& unit = "MILLI") {
  StepFile file(unit);
  file.product(tessellated, "," + file.tetrahedron());
  return file.text();
}

/// The parts lie 100 mm apart along x, from 100 on, each turned a quarter about z.
std::string assembly_of(const std::vector<std::string>& parts, const std::string& folder = "") {
  StepFile file;
  const StepFile::Product whole = file.product();
  for (int x = 0; const std::string& name : parts) {
    file.place(file.product_in(name, folder), whole,
               file.frame(fmt::format("{}.,0.,0.", x += 100), "0.,0.,1.", "0.,1.,0."));
  }
  return file.text();
}

using StepInput = MeshFiles;

TEST_F(StepInput, TessellatedShapesArePlacedInTheirUnit) {
  EXPECT_DOUBLE_EQ(volume("a.step", tetrahedron_step()), 36);
  EXPECT_TRUE(warnings.empty());
  EXPECT_DOUBLE_EQ(volume("a.step", tetrahedron_step("CENTI"), {.unit = 2}), 8 * 36);
  StepFile file("CENTI");
  const StepFile::Product whole = file.product();
  const StepFile::Product part = file.product(tessellated, "," + file.tetrahedron());
  file.place(part, whole, file.frame("10.,0.,0."));
  file.place(part, whole, file.frame("0.,0.,-5.", "0.,0.,-1."));
  file.place(file.product("SHAPE_REPRESENTATION", "," + file.frustum()), whole,
             file.frame("5.,0.,0."));
  const MeshMeasures found = measures("a.step", file.text(), {.tolerance = 0.002});
  EXPECT_NEAR(found.volume, 1000 * (72 + frustum_volume), 10);
  EXPECT_LT(glm::distance(found.least, {0, -60, -110}), 1e-9);
  EXPECT_NEAR(found.greatest.x, 160, 1e-9);
  EXPECT_PRED2(contains, error("a.step", replaced(tetrahedron_step(), "(1,3,2)", "(1,3,5)")),
               "point '5' of 4");
}

TEST_F(StepInput, ExactFacesArePreferredToTheirTessellation) {
  for (const bool linked : {true, false}) {
    StepFile file;
    const std::string exact = file.frustum();
    file.add_representation(file.product("ADVANCED_BREP_SHAPE_REPRESENTATION", "," + exact),
                            tessellated, file.tetrahedron(linked ? exact : "$"));
    EXPECT_NEAR(volume("a.step", file.text()), frustum_volume, 0.1);
    EXPECT_EQ(warned("tessellated"), !linked);
  }
}

TEST_F(StepInput, AFaceThatOpenCascadeCannotMeshStillClosesItsSolid) {
  StepFile file;
  file.product("ADVANCED_BREP_SHAPE_REPRESENTATION", "," + file.frustum());
  const MixedMesh shape = open("a.step", file.text(), {.tolerance = 0.001}).shape;
  EXPECT_TRUE(warnings.empty());
  EXPECT_TRUE(shape.sheets().empty());
  EXPECT_NEAR(measure(shape.mesh).volume, frustum_volume, 0.001 * measure(shape.mesh).area);
}

TEST_F(StepInput, PartsComeFromTheFolderAndBelowAndCountAsInputs) {
  const Path cylinder = scratch.write("cylinder.stp", sample("cylinder.step"));
  const Path tip = scratch.write("more/tip.stp", gzipped(tetrahedron_step("CENTI")));
  const Path inner = scratch.write("more/inner.stp", assembly_of({"TIP.STP"}, "C:\\\\work"));
  const MeshMeasures found =
      measures("a.stp", assembly_of({"more/inner.stp", "cylinder.stp", "more/tip.stp"}));
  EXPECT_TRUE(warnings.empty());
  EXPECT_NEAR(found.volume, 2 * 36'000 + std::numbers::pi * std::pow(25.4, 3), 200);
  EXPECT_NEAR(found.least.x, 40, 1e-9);
  EXPECT_NEAR(found.greatest.y, 100, 1e-9);
  for (const Path& part : {cylinder, tip, inner})
    EXPECT_THROW(check_not_input(part, scratch / "a.stp"), UsageError) << part;
  EXPECT_NO_THROW(check_not_input(scratch.write("other.stp", ""), scratch / "a.stp"));
}

TEST_F(StepInput, PartsThatAreMissingOrOutsideTheFolderAreNamed) {
  const Path outside = scratch.write("outside.stp", tetrahedron_step());
  scratch.write("in/part.stp", tetrahedron_step());
  std::filesystem::create_symlink(outside, scratch / "in/link.stp");
  std::filesystem::create_directory_symlink(scratch.folder(), scratch / "in/up");
  const std::vector<std::string> lost{"gone.stp", "../outside.stp", outside, "link.stp",
                                      "up/outside.stp"};
  std::vector<std::string> all = lost;
  all.emplace_back("part.stp");
  EXPECT_NEAR(volume("in/a.stp", assembly_of(all)), 36, 1e-9);
  for (const std::string& name : lost) EXPECT_TRUE(warned(name)) << name;
  EXPECT_PRED2(contains, error("in/a.stp", assembly_of({"gone.stp"})), "folder or below: gone.stp");
}

TEST_F(StepInput, ABrokenPartIsNamedAndACycleRefused) {
  scratch.write("cut.stp", tetrahedron_step().substr(0, 300));
  EXPECT_PRED2(contains, error("a.stp", assembly_of({"cut.stp"})),
               "its part cut.stp: the file is truncated");
  scratch.write("b.stp", assembly_of({"a.stp"}));
  EXPECT_PRED2(contains, error("a.stp", assembly_of({"b.stp"})), "hold themselves");
}

}  // namespace
}  // namespace octavo::test
