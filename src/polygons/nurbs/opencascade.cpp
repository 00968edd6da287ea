#include "polygons/nurbs/opencascade.h"

namespace octavo::nurbs {
namespace {

/// Open CASCADE lists each knot once, and counts from 1.
struct Knots {
  explicit Knots(const Basis& basis) {
    const std::vector<double> breaks = basis.breaks();
    const auto count = static_cast<int>(breaks.size());
    values.Resize(1, count, false);
    repeats.Resize(1, count, false);
    for (int i = 1; i <= count; ++i) {
      values(i) = breaks[i - 1];
      repeats(i) = static_cast<int>(std::ranges::equal_range(basis.knots, values(i)).size());
    }
  }

  NCollection_Array1<double> values;
  NCollection_Array1<int> repeats;
};

Basis basis_of(int degree, const NCollection_Array1<double>& sequence) {
  return {degree, {&sequence.First(), &sequence.Last() + 1}};
}

}  // namespace

Handle(Geom_BSplineCurve) converted(const Curve& curve) {
  const auto count = static_cast<int>(curve.points.size());
  NCollection_Array1<gp_Pnt> points(1, count);
  for (int i = 0; i < count; ++i) points(i + 1) = converted(curve.points[i]);
  const Knots knots(curve.basis);
  return new Geom_BSplineCurve(points, NCollection_Array1<double>(curve.weights[0], 1, count),
                               knots.values, knots.repeats, curve.basis.degree);
}

Handle(Geom_BSplineSurface) converted(const Surface& surface) {
  const auto columns = static_cast<int>(surface.columns());
  const auto rows = static_cast<int>(surface.rows());
  NCollection_Array2<gp_Pnt> points(1, columns, 1, rows);
  NCollection_Array2<double> weights(1, columns, 1, rows);
  for (int i = 0; i < columns * rows; ++i) {
    points(i % columns + 1, i / columns + 1) = converted(surface.points[i]);
    weights(i % columns + 1, i / columns + 1) = surface.weights[i];
  }
  const Knots u(surface.bases[0]);
  const Knots v(surface.bases[1]);
  return new Geom_BSplineSurface(points, weights, u.values, v.values, u.repeats, v.repeats,
                                 surface.bases[0].degree, surface.bases[1].degree);
}

Curve converted(const Geom_BSplineCurve& curve) {
  Curve result{basis_of(curve.Degree(), curve.KnotSequence()), {}, {}};
  for (int i = 1; i <= curve.NbPoles(); ++i) {
    result.points.push_back(converted(curve.Pole(i).XYZ()));
    result.weights.push_back(curve.Weight(i));
  }
  return result;
}

Surface converted(const Geom_BSplineSurface& surface) {
  Surface result{{basis_of(surface.UDegree(), surface.UKnotSequence()),
                  basis_of(surface.VDegree(), surface.VKnotSequence())},
                 {},
                 {}};
  for (int row = 1; row <= surface.NbVPoles(); ++row) {
    for (int column = 1; column <= surface.NbUPoles(); ++column) {
      result.points.push_back(converted(surface.Pole(column, row).XYZ()));
      result.weights.push_back(surface.Weight(column, row));
    }
  }
  return result;
}

}  // namespace octavo::nurbs
