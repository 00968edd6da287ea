// From a CadModel to STEP or IGES.
#include <APIHeaderSection_MakeHeader.hxx>
#include <BRep_Builder.hxx>
#include <IGESControl_Writer.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESData_IGESWriter.hxx>
#include <IGESSelect_WorkLibrary.hxx>
#include <Interface_Static.hxx>
#include <STEPControl_Writer.hxx>
#include <Standard_Version.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Iterator.hxx>
#include <sstream>

#include "core/artwork.h"
#include "core/error.h"
#include "formats/cad/cad_report.h"
#include "formats/cad/converter/products.h"
#include "formats/cad/converter/program.h"
#include "formats/cad/converter/shapes.h"
#include "formats/cad/converter/surface_record.h"

namespace octavo::cad {
namespace {

/// Open CASCADE's own choice keeps 9 to 12 digits, which leaves faces far from flat.
constexpr const char* number_format = "%.15E";

Handle(TCollection_HAsciiString) text(const std::string& words) {
  return new TCollection_HAsciiString(words.c_str());
}

CadModel received() {
  auto take = [](void* bytes, std::size_t size) {
    if (std::fread(bytes, size, 1, stdin) != 1) throw Error("the part did not arrive whole");
  };
  CadModel model;
  transfer(model, take);
  return model;
}

/// What goes into a file.
struct Contents {
  explicit Contents(const CadModel& model) {
    BRep_Builder().MakeCompound(whole);
    products.emplace_back(whole, ProductLook{model.name});
    add(model, {{glm::dmat4(1)}});
    for (const CadModel& part : model.parts) add(part, part.placements);
  }

  void add(const CadModel& model, std::span<const glm::dmat4> placements) {
    const TrueShapes made = shapes_of(model);
    faceted_faces += made.faceted_faces;
    is_analytic = is_analytic && model.surfaces.empty() &&
                  std::ranges::all_of(model.true_surfaces, [](const TrueSurface& surface) {
                    return surface.analytic().has_value();
                  });
    for (const TopoDS_Shape& shape : made.shapes) {
      products.emplace_back(shape, ProductLook{plain_text(model.name), model.colour});
      for (const glm::dmat4& placement : placements) {
        gp_Trsf motion = similarity_of(placement).value();
        if (placement != glm::dmat4(1)) motion.SetScaleFactor(1);
        BRep_Builder().Add(whole, placement == glm::dmat4(1) ? shape : shape.Moved(motion));
      }
    }
  }

  TopoDS_Compound whole;
  std::vector<std::pair<TopoDS_Shape, ProductLook>> products;
  std::size_t faceted_faces = 0;
  bool is_analytic = true;
};

void write_step(const CadModel& model, const Contents& contents, std::ostream& out) {
  STEPControl_Writer writer;
  Interface_Static::SetCVal("write.step.unit", "MM");
  Interface_Static::SetCVal("write.step.product.name", model.name.c_str());
  Interface_Static::SetIVal("write.step.assembly", model.parts.empty() ? 0 : 1);
  // The curves of an analytic face's edges say all, and take half the room.
  Interface_Static::SetIVal("write.surfacecurve.mode", contents.is_analytic ? 0 : 1);
#if OCC_VERSION_HEX >= 0x070900
  // By default it would also split a vertex that two loops of a face share, which spoils the face.
  writer.SetShapeProcessFlags(ShapeProcess::OperationsFlags().set(ShapeProcess::DirectFaces));
#endif
  if (writer.Transfer(contents.whole, STEPControl_AsIs) != IFSelect_RetDone)
    throw Error("Open CASCADE cannot write it");
  give_looks(writer, contents.whole, contents.products);
  APIHeaderSection_MakeHeader header(writer.Model());
  header.SetName(text(model.name));
  header.SetDescriptionValue(1, text(model.name));
  header.SetAuthorValue(1, text(""));
  header.SetOrganizationValue(1, text(""));
  header.SetAuthorisation(text(""));
  header.SetOriginatingSystem(text(system_name));
  StepData_StepWriter printer(writer.Model());
  printer.FloatWriter().SetFormat(number_format);
  printer.SendModel(Handle(StepData_Protocol)::DownCast(writer.Model()->Protocol()));
  printer.Print(out);
}

void write_iges(const CadModel& model, const Contents& contents, std::ostream& out) {
  constexpr int as_brep = 1;
  IGESControl_Writer writer("MM", as_brep);
  for (TopoDS_Iterator shape(contents.whole); shape.More(); shape.Next()) {
    if (!writer.AddShape(shape.Value())) throw Error("Open CASCADE cannot write it");
  }
  writer.ComputeModel();
  IGESData_GlobalSection header = writer.Model()->GlobalSection();
  header.SetSendName(text(model.name));
  header.SetFileName(text(model.name));
  header.SetSystemId(text(system_name));
  header.SetAuthorName(text(""));  // it would be the user's login
  writer.Model()->SetGlobalSection(header);
  IGESData_IGESWriter printer(writer.Model());
  printer.FloatWriter().SetFormat(number_format);
  printer.SendModel(IGESSelect_WorkLibrary::DefineProtocol());
  printer.Print(out);
}

}  // namespace

void write_part(std::string_view format, std::FILE* out) {
  std::ostringstream file;
  const CadModel model = received();
  const Contents contents(model);
  (format == "step" ? write_step : write_iges)(model, contents, file);
  send(out, std::array{CadReport{.file_bytes = file.view().size(),
                                 .faceted_faces = contents.faceted_faces}});
  send(out, file.view());
}

}  // namespace octavo::cad
