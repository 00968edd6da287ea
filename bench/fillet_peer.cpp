#include "fillet_peer.h"

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepGProp.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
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

}  // namespace octavo::bench
