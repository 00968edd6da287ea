#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepGProp.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <GProp_GProps.hxx>

#include "boolean_peers.h"

namespace octavo::bench {
namespace {

TopoDS_Shape prism(const std::vector<glm::dvec3>& outline, double height) {
  BRepBuilderAPI_MakePolygon polygon;
  for (const glm::dvec3& point : outline) polygon.Add(gp_Pnt(point.x, point.y, point.z));
  polygon.Close();
  return BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(polygon.Wire(), true).Face(),
                               gp_Vec(0, 0, height));
}

TopoDS_Shape without(const TopoDS_Shape& shape, const TopoDS_Shape& tool) {
  NCollection_List<TopoDS_Shape> shapes;
  NCollection_List<TopoDS_Shape> tools;
  shapes.Append(shape);
  tools.Append(tool);
  BRepAlgoAPI_Cut cut;
  cut.SetArguments(shapes);
  cut.SetTools(tools);
  cut.SetRunParallel(true);
  cut.SetToFillHistory(false);
  cut.SetCheckInverted(false);
  cut.Build();
  return cut.Shape();
}

}  // namespace

PeerBoolean opencascade_drilling(const glm::dvec3& plate,
                                 std::span<const std::vector<glm::dvec3>> outlines) {
  std::vector<TopoDS_Shape> drills;
  for (const std::vector<glm::dvec3>& outline : outlines) drills.push_back(prism(outline, plate.z));
  return [=](bool measure) {
    TopoDS_Shape shape = BRepPrimAPI_MakeBox(plate.x, plate.y, plate.z);
    for (const TopoDS_Shape& drill : drills) shape = without(shape, drill);
    GProp_GProps properties;
    if (measure) BRepGProp::VolumeProperties(shape, properties);
    return properties.Mass();
  };
}

}  // namespace octavo::bench
