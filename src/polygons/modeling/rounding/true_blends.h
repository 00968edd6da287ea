// The true surfaces of blends. The ball rolls on facets, so it is first settled on the true
// surfaces behind them. If those are the same all along a line or a circle, the blend is analytic
// too.
#pragma once

#include "polygons/modeling/rounding/blend.h"

namespace octavo::rounding {

/// That of the strip in which a ball near `centre` touches two faces.
WholeLink whole_strip(const Blend& blend, const FacePair& faces, const glm::dvec3& centre);

/// The surface of the cap in which it touches all of these.
std::optional<Analytic> cap_surface(const Blend& blend, std::span<const Index> faces,
                                    const glm::dvec3& centre);

/// Of a ball whose centre passes through these points.
std::optional<Analytic> pipe_surface(const Blend& blend, std::span<const glm::dvec3> centres);

}  // namespace octavo::rounding
