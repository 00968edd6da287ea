// From STEP or IGES to triangles.
#include <APIHeaderSection_MakeHeader.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESData_IGESModel.hxx>
#include <Interface_CheckIterator.hxx>
#include <Poly_Polygon3D.hxx>
#include <STEPControl_Reader.hxx>
#include <StepData_StepModel.hxx>
#include <TColStd_SequenceOfAsciiString.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <gp_Pln.hxx>

#include "core/error.h"
#include "core/mixed_mesh.h"
#include "core/text.h"
#include "formats/cad/cad_report.h"
#include "formats/cad/converter/program.h"

namespace octavo::cad {
namespace {

/// Shares of the part's diagonal.
constexpr double usual_tolerance = 5e-4;
constexpr double finest_tolerance = 1e-6;
constexpr double widest_seam = 1e-4;

constexpr double facet_degrees = 15;

struct Part {
  TopoDS_Shape shape;
  /// Millimetres in the file's unit.
  double unit = 1;
  std::string warning{};
  bool is_ours = false;
};

bool names_us(const Handle(TCollection_HAsciiString) & system) {
  return !system.IsNull() && system->String() == system_name;
}

Part transferred(XSControl_Reader& reader) {
  if (reader.ReadFile("/dev/stdin") != IFSelect_RetDone)
    throw Error("the file is corrupt; copy or export it again");
  reader.TransferRoots();
  const bool faulty = !reader.WS()->TransferReader()->LastCheckList().IsEmpty(true);
  return {reader.OneShape(), 1, faulty ? "parts of it are faulty, and may be missing" : ""};
}

Part read_step() {
  STEPControl_Reader reader;
  Part part = transferred(reader);
  TColStd_SequenceOfAsciiString lengths;
  TColStd_SequenceOfAsciiString angles;
  reader.FileUnits(lengths, angles, angles);
  const std::string name = lengths.IsEmpty() ? "" : lowered(lengths.First().ToCString());
  for (const auto& [start, unit] :
       {std::pair("in", 25.4), {"f", 304.8}, {"met", 1000.0}, {"centi", 10.0}, {"micro", 0.001}}) {
    if (name.starts_with(start)) part.unit = unit;
  }
  part.is_ours = names_us(APIHeaderSection_MakeHeader(reader.StepModel()).OriginatingSystem());
  return part;
}

Part read_iges() {
  IGESControl_Reader reader;
  reader.SetReadVisible(true);
  Part part = transferred(reader);
  part.unit = reader.IGESModel()->GlobalSection().UnitValue();
  part.is_ours = names_us(reader.IGESModel()->GlobalSection().SystemId());
  return part;
}

void make_facets(const TopoDS_Shape& shape, double tolerance, double degrees) {
  BRepTools::Clean(shape);
  const BRepMesh_IncrementalMesh mesher(shape, tolerance, false, glm::radians(degrees), true);
}

bool has_faces(const TopoDS_Shape& shape) {
  return TopExp_Explorer(shape, TopAbs_FACE).More();
}

/// Edges and vertices that belong to no face.
std::vector<TopoDS_Shape> loose_parts(const TopoDS_Shape& shape) {
  std::vector<TopoDS_Shape> parts;
  for (TopExp_Explorer at(shape, TopAbs_EDGE, TopAbs_FACE); at.More(); at.Next())
    parts.push_back(at.Current());
  for (TopExp_Explorer at(shape, TopAbs_VERTEX, TopAbs_EDGE); at.More(); at.Next())
    parts.push_back(at.Current());
  return parts;
}

/// Boxes round curved surfaces are loose, so it is measured again on coarse facets.
double diagonal_of(const TopoDS_Shape& shape) {
  const auto measured = [&] {
    Bnd_Box box;
    BRepBndLib::Add(shape, box);
    if (box.IsVoid() || box.IsOpen()) throw Error("it holds no bounded surfaces or curves");
    return std::sqrt(box.SquareExtent());
  };
  make_facets(shape, std::max(measured() / 100, Precision::Confusion()), 60);
  return measured();
}

/// Curves and points beside faces are mostly construction lines, so in the files of other systems
/// they count only on their own.
TopoDS_Shape wanted_parts(const Part& part) {
  const BRep_Builder builder;
  TopoDS_Compound all;
  builder.MakeCompound(all);
  for (TopExp_Explorer solid(part.shape, TopAbs_SOLID); solid.More(); solid.Next())
    builder.Add(all, solid.Current());
  for (TopExp_Explorer face(part.shape, TopAbs_FACE, TopAbs_SOLID); face.More(); face.Next())
    builder.Add(all, face.Current());
  if (!part.is_ours && has_faces(all)) return all;
  for (const TopoDS_Shape& loose : loose_parts(part.shape)) {
    if (part.is_ours || loose.ShapeType() == TopAbs_EDGE) builder.Add(all, loose);
  }
  return all;
}

/// Solids stay as they are; other faces are joined along their edges.
TopoDS_Shape sewn(const TopoDS_Shape& shape, double tolerance) {
  TopExp_Explorer loose(shape, TopAbs_FACE, TopAbs_SOLID);
  if (!loose.More()) return shape;
  BRepBuilderAPI_Sewing sewing(tolerance);
  for (; loose.More(); loose.Next()) sewing.Add(loose.Current());
  sewing.Perform();
  const BRep_Builder builder;
  TopoDS_Compound all;
  builder.MakeCompound(all);
  builder.Add(all, sewing.SewedShape());
  for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next())
    builder.Add(all, solid.Current());
  for (const TopoDS_Shape& part : loose_parts(shape)) builder.Add(all, part);
  return all;
}

struct Facets {
  void add_vertex(const gp_Pnt& point) {
    shape.mesh.vertices.emplace_back(point.X(), point.Y(), point.Z());
  }

  void add_face(const TopoDS_Face& face) {
    TopLoc_Location location;
    const Handle(Poly_Triangulation) facets = BRep_Tool::Triangulation(face, location);
    ++faces;
    if (facets.IsNull()) {
      ++failed_faces;
      return;
    }
    const BRepAdaptor_Surface surface(face, false);
    const auto before_first = static_cast<int>(shape.mesh.vertices.size()) - 1;
    for (int i = 1; i <= facets->NbNodes(); ++i) {
      const gp_Pnt point = facets->Node(i).Transformed(location);
      add_vertex(point);
      if (surface.GetType() == GeomAbs_Plane)
        precision = std::max(precision, surface.Plane().Distance(point));
    }
    const bool reversed =
        (face.Orientation() == TopAbs_REVERSED) != location.Transformation().IsNegative();
    for (int i = 1; i <= facets->NbTriangles(); ++i) {
      glm::ivec3 corners;
      facets->Triangle(i).Get(corners[0], corners[reversed ? 2 : 1], corners[reversed ? 1 : 2]);
      shape.mesh.triangles.emplace_back(corners + before_first);
      shape.surfaces.push_back(faces - 1);
    }
  }

  void add_edge(const TopoDS_Edge& edge) {
    TopLoc_Location location;
    const Handle(Poly_Polygon3D) polygon = BRep_Tool::Polygon3D(edge, location);
    for (int i = 1; !polygon.IsNull() && i <= polygon->NbNodes(); ++i) {
      const std::size_t next = shape.mesh.vertices.size();
      if (i > 1) shape.segments.emplace_back(next - 1, next);
      add_vertex(polygon->Nodes()(i).Transformed(location));
    }
  }

  void add_point(const TopoDS_Vertex& vertex) {
    shape.points.push_back(shape.mesh.vertices.size());
    add_vertex(BRep_Tool::Pnt(vertex));
  }

  MixedMesh shape;
  double precision = 0;
  std::uint32_t faces = 0;
  std::uint32_t failed_faces = 0;
};

Facets facets_of(const Part& part, double tolerance) {
  if (part.shape.IsNull()) throw Error("it holds no surfaces or curves that can be read");
  const TopoDS_Shape whole = wanted_parts(part);
  const double diagonal = diagonal_of(whole);
  if (tolerance > 0 && tolerance < finest_tolerance * diagonal)
    throw Error("the tolerance is too fine: the least is a millionth of the part's size");
  const TopoDS_Shape shape = sewn(whole, widest_seam * diagonal);
  make_facets(
      shape,
      tolerance > 0 ? tolerance : std::max(usual_tolerance * diagonal, Precision::Confusion()),
      facet_degrees);
  Facets facets;
  for (TopExp_Explorer at(shape, TopAbs_FACE); at.More(); at.Next())
    facets.add_face(TopoDS::Face(at.Current()));
  for (const TopoDS_Shape& loose : loose_parts(shape)) {
    loose.ShapeType() == TopAbs_EDGE ? facets.add_edge(TopoDS::Edge(loose))
                                     : facets.add_point(TopoDS::Vertex(loose));
  }
  return facets;
}

}  // namespace

void read_part(std::string_view format, double tolerance, double unit, std::FILE* out) {
  Part part = format == "step" ? read_step() : read_iges();
  const double scale = unit > 0 ? unit / part.unit : 1;
  Facets facets = facets_of(part, tolerance / scale);
  MixedMesh& shape = facets.shape;
  shape.mesh = moved(std::move(shape.mesh), glm::dmat4(glm::dmat3(scale)));
  if (facets.failed_faces > 0)
    part.warning = fmt::format("{} of its {} faces are faulty", facets.failed_faces, facets.faces);
  send(out, std::array{CadReport{shape.mesh.vertices.size(), shape.mesh.triangles.size(),
                                 shape.segments.size(), shape.points.size(),
                                 facets.precision * scale, part.is_ours}});
  send(out, shape.mesh.vertices);
  send(out, shape.mesh.triangles);
  send(out, shape.surfaces);
  send(out, shape.segments);
  send(out, shape.points);
  send(out, part.warning);
}

}  // namespace octavo::cad
