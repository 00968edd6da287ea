#include "fillet_peer.h"

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepGProp.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Writer.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

namespace octavo::bench {
namespace {

TopoDS_Shape shape_of(const HoledPlate& plate) {
  TopoDS_Shape shape = BRepPrimAPI_MakeBox(plate.size.x, plate.size.y, plate.size.z);
  for (const glm::dvec3& hole : plate.holes) {
    const gp_Ax2 axis({hole.x, hole.y, hole.z}, gp::DZ());
    shape = BRepAlgoAPI_Cut(shape, BRepPrimAPI_MakeCylinder(axis, plate.hole_radius, plate.size.z));
  }
  return shape;
}

TopoDS_Shape with_fillets(const TopoDS_Shape& shape, double radius) {
  BRepFilletAPI_MakeFillet fillets(shape);
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    for (TopExp_Explorer at(face.Current(), TopAbs_EDGE); at.More(); at.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(at.Current());
      const bool is_seam = BRep_Tool::IsClosed(edge, TopoDS::Face(face.Current()));
      if (!is_seam && fillets.Contour(edge) == 0) fillets.Add(radius, edge);
    }
  }
  return fillets.Shape();
}

}  // namespace

std::function<double(bool)> opencascade_fillets(const HoledPlate& plate, double radius,
                                                double chord) {
  return [shape = shape_of(plate), radius, chord](bool measure) {
    // Every face is made anew, so no mesh is left over from an earlier run.
    const TopoDS_Shape rounded = with_fillets(shape, radius);
    const BRepMesh_IncrementalMesh mesher(rounded, chord, false, glm::radians(180.0), true);
    GProp_GProps properties;
    if (measure) BRepGProp::VolumeProperties(rounded, properties, false, false, true);
    return properties.Mass();
  };
}

void opencascade_drilling(const HoledPlate& plate, bool all_at_once, const std::string& path) {
  TopoDS_Shape shape = BRepPrimAPI_MakeBox(plate.size.x, plate.size.y, plate.size.z);
  NCollection_List<TopoDS_Shape> drills;
  for (const glm::dvec3& hole : plate.holes) {
    drills.Append(BRepPrimAPI_MakeCylinder(gp_Ax2({hole.x, hole.y, hole.z}, gp::DZ()),
                                           plate.hole_radius, plate.size.z));
    if (all_at_once && &hole != &plate.holes.back()) continue;
    NCollection_List<TopoDS_Shape> stock;
    stock.Append(shape);
    BRepAlgoAPI_Cut cut;
    cut.SetArguments(stock);
    cut.SetTools(drills);
    cut.SetRunParallel(true);
    cut.SetToFillHistory(false);
    cut.Build();
    shape = cut.Shape();
    drills.Clear();
  }
  Message::DefaultMessenger()->ChangePrinters().Clear();
  STEPControl_Writer writer;
  Interface_Static::SetIVal("write.surfacecurve.mode", 0);
  writer.Transfer(shape, STEPControl_AsIs);
  writer.Write(path.c_str());
}

}  // namespace octavo::bench
