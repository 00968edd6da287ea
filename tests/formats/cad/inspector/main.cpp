// Prints what Open CASCADE finds in a STEP or IGES file, as JSON. It shares no code with Octavo.
#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <IGESControl_Reader.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <cstdio>
#include <gp_Cylinder.hxx>
#include <map>
#include <string>

namespace {

template <class Reader>
TopoDS_Shape shape_in(const char* path) {
  Reader reader;
  reader.ReadFile(path);
  reader.TransferRoots();
  return reader.OneShape();
}

std::map<std::string, double> facts_of(const TopoDS_Shape& shape) {
  std::map<std::string, double> facts;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    GProp_GProps mass;
    BRepGProp::SurfaceProperties(face.Current(), mass, 1e-9);
    facts["area"] += mass.Mass();
    const BRepAdaptor_Surface surface(TopoDS::Face(face.Current()));
    ++facts[surface.GetType() == GeomAbs_Plane ? "planes" : "surfaces"];
    if (surface.GetType() != GeomAbs_Cylinder) continue;
    ++facts["cylinders"];
    double& narrowest = facts.try_emplace("narrowest_cylinder", 1e9).first->second;
    narrowest = std::min(narrowest, 2 * surface.Cylinder().Radius());
  }
  for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next()) {
    GProp_GProps mass;
    // The quick rule is exact for planes alone.
    if (facts.contains("surfaces")) {
      BRepGProp::VolumeProperties(solid.Current(), mass, 1e-9);
    } else {
      BRepGProp::VolumeProperties(solid.Current(), mass);
    }
    facts["volume"] += mass.Mass();
    ++facts["solids"];
  }
  for (TopExp_Explorer edge(shape, TopAbs_EDGE, TopAbs_FACE); edge.More(); edge.Next()) {
    GProp_GProps mass;
    BRepGProp::LinearProperties(edge.Current(), mass);
    facts["wire_length"] += mass.Mass();
    const bool is_line = BRepAdaptor_Curve(TopoDS::Edge(edge.Current())).GetType() == GeomAbs_Line;
    ++facts[is_line ? "lines" : "curves"];
  }
  return facts;
}

}  // namespace

int main(int count, char** words) try {
  if (count != 2) return 2;
  Message::DefaultMessenger()->ChangePrinters().Clear();
  const TopoDS_Shape shape = std::string(words[1]).ends_with(".step")
                                 ? shape_in<STEPControl_Reader>(words[1])
                                 : shape_in<IGESControl_Reader>(words[1]);
  if (shape.IsNull()) return 1;
  std::printf("{\"valid\": %s", BRepCheck_Analyzer(shape).IsValid() ? "true" : "false");
  for (const auto& [name, value] : facts_of(shape))
    std::printf(", \"%s\": %.15g", name.c_str(), value);
  std::puts("}");
} catch (...) {
  return 1;
}
