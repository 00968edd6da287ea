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
#include <NCollection_Sequence.hxx>
#include <Poly_Polygon3D.hxx>
#include <STEPControl_Reader.hxx>
#include <StepData_StepModel.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <gp_Pln.hxx>

#include <map>
#include "core/error.h"
#include "core/mixed_mesh.h"
#include "core/text.h"
#include "formats/cad/cad_report.h"
#include "formats/cad/converter/products.h"
#include "formats/cad/converter/program.h"
#include "formats/cad/converter/references.h"
#include "formats/cad/converter/spare_mesher.h"
#include "formats/cad/converter/surface_record.h"

namespace octavo::cad {
namespace {

/// Shares of the part's diagonal.
constexpr double usual_tolerance = 5e-4;
constexpr double finest_tolerance = 1e-6;
constexpr double widest_seam = 1e-4;

constexpr double facet_degrees = 15;

struct Part {
  /// What lengths are multiplied by, if the user has given a unit and not 0.
  [[nodiscard]] double scale_to(double given_unit) const {
    return given_unit > 0 ? given_unit / unit : 1;
  }

  TopoDS_Shape shape;
  /// Millimetres in the file's unit.
  double unit = 1;
  std::string warning{};
  bool is_ours = false;
  References references{};
  std::vector<ProductLook> looks{};
};

bool names_us(const Handle(TCollection_HAsciiString) & system) {
  return !system.IsNull() && system->String() == system_name;
}

void load(XSControl_Reader& reader) {
  if (reader.ReadFile("/dev/stdin") != IFSelect_RetDone)
    throw Error("the file is corrupt; copy or export it again");
}

Part transferred(XSControl_Reader& reader) {
  load(reader);
  reader.TransferRoots();
  const bool faulty = !reader.WS()->TransferReader()->LastCheckList().IsEmpty(true);
  return {reader.OneShape(), 1, faulty ? "parts of it are faulty, and may be missing" : ""};
}

Part read_step(double given_unit) {
  STEPControl_Reader reader;
  Part part = transferred(reader);
  NCollection_Sequence<TCollection_AsciiString> lengths;
  NCollection_Sequence<TCollection_AsciiString> angles;
  reader.FileUnits(lengths, angles, angles);
  const std::string name = lengths.IsEmpty() ? "" : lowered(lengths.First().ToCString());
  for (const auto& [start, unit] :
       {std::pair("in", 25.4), {"f", 304.8}, {"met", 1000.0}, {"centi", 10.0}, {"micro", 0.001}}) {
    if (name.starts_with(start)) part.unit = unit;
  }
  part.is_ours = names_us(APIHeaderSection_MakeHeader(reader.StepModel()).OriginatingSystem());
  part.looks = looks_of_solids(reader);
  part.references = placed_references(reader, part.scale_to(given_unit));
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

/// Empty if the mesher failed on it.
Mesh mesh_of(const TopoDS_Face& face) {
  TopLoc_Location location;
  const Handle(Poly_Triangulation) facets = BRep_Tool::Triangulation(face, location);
  Mesh mesh;
  for (int i = 1; facets && i <= facets->NbNodes(); ++i) {
    const gp_Pnt point = facets->Node(i).Transformed(location);
    mesh.vertices.emplace_back(point.X(), point.Y(), point.Z());
  }
  for (int i = 1; facets && i <= facets->NbTriangles(); ++i) {
    glm::ivec3 corners;
    facets->Triangle(i).Get(corners[0], corners[1], corners[2]);
    mesh.triangles.emplace_back(corners - 1);
  }
  return mesh;
}

/// Very near the true surface, but never at an apex.
glm::dvec3 point_within(const Mesh& mesh) {
  const glm::uvec3& corners = mesh.triangles[mesh.triangles.size() / 2];
  return 0.98 * mesh.vertices[corners[0]] +
         0.01 * (mesh.vertices[corners[1]] + mesh.vertices[corners[2]]);
}

struct Facets {
  void add_vertex(const gp_Pnt& point) {
    shape.mesh.vertices.emplace_back(point.X(), point.Y(), point.Z());
  }

  void add_face(const TopoDS_Face& face, double tolerance) {
    Mesh mesh = mesh_of(face);
    if (mesh.triangles.empty()) {
      SpareFacets spare = spare_facets(face, tolerance, glm::radians(facet_degrees));
      mesh = std::move(spare.mesh);
      if (mesh.triangles.empty()) ++lost_faces;
      if (!spare.follows_surface) ++spanned_faces;
    }
    const BRepAdaptor_Surface surface(face, false);
    shape.true_surfaces.push_back(
        mesh.triangles.empty() ? TrueSurface() : true_surface_of(face, point_within(mesh)));
    const auto first = static_cast<std::uint32_t>(shape.mesh.vertices.size());
    for (const glm::dvec3& vertex : mesh.vertices) {
      shape.mesh.vertices.push_back(vertex);
      if (surface.GetType() == GeomAbs_Plane)
        precision = std::max(precision, surface.Plane().Distance({vertex.x, vertex.y, vertex.z}));
    }
    const bool reversed =
        (face.Orientation() == TopAbs_REVERSED) != face.Location().Transformation().IsNegative();
    for (glm::uvec3 corners : mesh.triangles) {
      if (reversed) std::swap(corners[1], corners[2]);
      shape.mesh.triangles.push_back(corners + first);
      shape.surfaces.push_back(faces);
    }
    ++faces;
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
  std::vector<CadPart> parts;
  std::string part_names;
  double precision = 0;
  std::uint32_t faces = 0;
  std::uint32_t lost_faces = 0;
  std::uint32_t spanned_faces = 0;
};

std::uint64_t face_count(const TopoDS_Shape& shape) {
  std::uint64_t count = 0;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) ++count;
  return count;
}

/// The faces that are in no solid come first.
void list_parts(const TopoDS_Shape& shape, std::span<const ProductLook> looks, Facets& facets) {
  std::vector<TopoDS_Shape> solids;
  std::uint64_t end = facets.faces;
  for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next())
    end -= face_count(solids.emplace_back(solid.Current()));
  if (solids.size() != looks.size() || solids.empty()) return;
  if (end > 0) facets.parts.push_back({.end_face = end});
  std::map<const TopoDS_TShape*, std::uint64_t> originals;
  for (std::size_t i = 0; i < solids.size(); ++i) {
    const std::string name = looks[i].name.substr(0, 200);
    facets.parts.push_back(
        {matrix_of(solids[i].Location()), end += face_count(solids[i]),
         originals.try_emplace(solids[i].TShape().get(), facets.parts.size()).first->second,
         looks[i].colour.value_or(0), static_cast<std::uint32_t>(name.size())});
    facets.part_names += name;
  }
}

Facets facets_of(const Part& part, double tolerance) {
  if (part.shape.IsNull()) throw Error("it holds no surfaces or curves that can be read");
  const TopoDS_Shape whole = wanted_parts(part);
  const double diagonal = diagonal_of(whole);
  if (tolerance > 0 && tolerance < finest_tolerance * diagonal)
    throw Error("the tolerance is too fine: the least is a millionth of the part's size");
  const TopoDS_Shape shape = sewn(whole, widest_seam * diagonal);
  if (tolerance <= 0) tolerance = std::max(usual_tolerance * diagonal, Precision::Confusion());
  make_facets(shape, tolerance, facet_degrees);
  Facets facets;
  for (TopExp_Explorer at(shape, TopAbs_FACE); at.More(); at.Next())
    facets.add_face(TopoDS::Face(at.Current()), tolerance);
  for (const TopoDS_Shape& loose : loose_parts(shape)) {
    loose.ShapeType() == TopAbs_EDGE ? facets.add_edge(TopoDS::Edge(loose))
                                     : facets.add_point(TopoDS::Vertex(loose));
  }
  list_parts(shape, part.looks, facets);
  return facets;
}

void send_report(const Part& part, const Facets& facets, std::FILE* out) {
  const MixedMesh& shape = facets.shape;
  send(out, std::array{CadReport{.vertices = shape.mesh.vertices.size(),
                                 .triangles = shape.mesh.triangles.size(),
                                 .segments = shape.segments.size(),
                                 .points = shape.points.size(),
                                 .precision = facets.precision,
                                 .is_ours = part.is_ours,
                                 .references = part.references.copies.size(),
                                 .name_bytes = part.references.names.size(),
                                 .true_surfaces = shape.true_surfaces.size(),
                                 .parts = facets.parts.size()}});
  send(out, shape.mesh.vertices);
  send(out, shape.mesh.triangles);
  send(out, shape.surfaces);
  send(out, shape.segments);
  send(out, shape.points);
  for (const auto& [own, placement, record, precision] : shape.true_surfaces)
    send(out, std::array{CadSurface{own, placement, precision, record ? record->size() : 0}});
  for (const TrueSurface& surface : shape.true_surfaces)
    send(out, surface.record ? *surface.record : "");
  send(out, facets.parts);
  send(out, facets.part_names);
  send(out, part.references.copies);
  send(out, part.references.names);
  send(out, part.warning);
}

}  // namespace

void read_part(std::string_view format, double tolerance, double unit, std::FILE* out) {
  Part part = format == "step" ? read_step(unit) : read_iges();
  const double scale = part.scale_to(unit);
  const bool only_refers = !part.references.copies.empty() && !has_faces(part.shape);
  Facets facets = only_refers ? Facets() : facets_of(part, tolerance / scale);
  facets.shape.mesh = moved(std::move(facets.shape.mesh), glm::dmat4(glm::dmat3(scale)));
  for (TrueSurface& surface : facets.shape.true_surfaces)
    surface.placement = glm::dmat4(glm::dmat3(scale));
  for (CadPart& placed : facets.parts) placed.placement[3] *= glm::dvec4(scale, scale, scale, 1);
  facets.precision *= scale;
  if (facets.spanned_faces > 0) {
    part.warning = fmt::format("{} of its {} faces are faulty, so only their outlines are spanned",
                               facets.spanned_faces, facets.faces);
  }
  if (facets.lost_faces > 0)
    part.warning = fmt::format("{} of its {} faces are faulty", facets.lost_faces, facets.faces);
  send_report(part, facets, out);
}

void list_part_files(std::FILE* out) {
  STEPControl_Reader reader;
  load(reader);
  send_report({.shape = {}, .references = named_files(reader)}, {}, out);
}

}  // namespace octavo::cad
