#include "formats/cad/converter/true_face.h"

#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <GeomLProp_SLProps.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <ShapeFix_Face.hxx>
#include <ShapeFix_Wire.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include "formats/cad/converter/surface_record.h"
#include "polygons/nurbs/opencascade.h"

namespace octavo::cad {
namespace {

/// Nothing unless Open CASCADE finds it valid.
std::optional<double> area_if_valid(const TopoDS_Shape& face) {
  try {
    if (!BRepCheck_Analyzer(face).IsValid()) return std::nullopt;
    GProp_GProps area;
    BRepGProp::SurfaceProperties(face, area);
    return area.Mass();
  } catch (const Standard_Failure&) {
    return std::nullopt;
  }
}

/// Whether it lies where its facets do, and not on the other side of its rims. One may miss it, at
/// a rim.
bool covers_its_facets(const TopoDS_Shape& face, std::span<const glm::dvec3> samples,
                       double tolerance) try {
  for (TopExp_Explorer part(face, TopAbs_FACE); part.More(); part.Next()) {
    ShapeAnalysis_Surface finder(BRep_Tool::Surface(TopoDS::Face(part.Current())));
    const BRepTopAdaptor_FClass2d outline(TopoDS::Face(part.Current()), tolerance);
    for (const std::size_t i : {std::size_t{0}, samples.size() / 2}) {
      if (outline.Perform(finder.ValueOfUV(nurbs::converted(samples[i]), tolerance)) != TopAbs_OUT)
        return true;
    }
  }
  return false;
} catch (const Standard_Failure&) {
  return false;
}

}  // namespace

Footprint footprint_of(const CadModel& model, const TrueTopology::Face& face) {
  Footprint print;
  double greatest = 0;
  for (std::size_t count = 0; const CadModel::Face* facet : face.facets) {
    const auto corner = [&](CadModel::Use use) {
      return model.points[model.edges[use / 2][static_cast<int>(use % 2)]];
    };
    const glm::dvec3 first = corner(facet->loops[0][0]);
    double area = 0;
    glm::dvec3 middle(0);
    for (const std::vector<CadModel::Use>& loop : facet->loops) {
      for (const CadModel::Use use : loop)
        area +=
            glm::dot(facet->normal, glm::cross(corner(use) - first, corner(use ^ 1) - first)) / 2;
    }
    for (const CadModel::Use use : facet->loops[0])
      middle += corner(use) / static_cast<double>(facet->loops[0].size());
    print.area += area;
    if (count++ % (face.facets.size() / 200 + 1) != 0) continue;
    print.samples.push_back(middle);
    if (area <= greatest) continue;
    greatest = area;
    std::swap(print.samples.front(), print.samples.back());
    print.first_normal = facet->normal;
  }
  return print;
}

bool faces_inward(const Handle(Geom_Surface) & surface, const Footprint& print, double tolerance) {
  const gp_Pnt2d place =
      ShapeAnalysis_Surface(surface).ValueOfUV(nurbs::converted(print.samples[0]), tolerance);
  return GeomLProp_SLProps(surface, place.X(), place.Y(), 1, 1e-9)
             .Normal()
             .Dot(direction(print.first_normal)) < 0;
}

TopoDS_Shape with_seams(const TopoDS_Face& face, const Handle(ShapeBuild_ReShape) & changes,
                        double tolerance, double most_tolerance) {
  ShapeFix_Face mender(TopoDS::Face(changes->Apply(face)));
  mender.SetContext(changes);
  mender.SetPrecision(tolerance);
  mender.SetMaxTolerance(most_tolerance);
  // The loops are known to run the right way, and to be whole.
  mender.FixOrientationMode() = mender.FixIntersectingWiresMode() = mender.FixLoopWiresMode() =
      mender.FixSplitFaceMode() = 0;
  mender.FixWireTool()->FixSmallMode() = mender.FixWireTool()->FixSelfIntersectionMode() = 0;
  mender.Perform();
  return mender.Result();
}

bool is_sound_flat_face(const TopoDS_Shape& face, const Footprint& print) {
  return area_if_valid(face) > 0.01 * print.area;
}

bool is_sound_curved_face(const TopoDS_Shape& face, const Footprint& print, double reach,
                          double tolerance) {
  const std::optional<double> area = area_if_valid(face);
  return area && covers_its_facets(face, print.samples, tolerance) &&
         std::abs(*area - print.area) <=
             0.45 * std::max(print.area, *area) + reach * std::sqrt(print.area) / 4;
}

}  // namespace octavo::cad
