// What is refused at once, before any work is done.
#pragma once

#include <string_view>

#include "polygons/brep/complex.h"

namespace octavo {

/// In millimetres.
inline constexpr double least_size = 1e-6;
inline constexpr double greatest_size = 1e9;
inline constexpr int max_segments = 100'000;
/// Of one primitive, sweep or pattern.
inline constexpr std::size_t max_made_triangles = 4'000'000;

/// These throw UsageError, naming `what`.
void check_size(double size, std::string_view what);
void check_count(int count, int least, std::string_view what);
void check_place(const glm::dvec3& point);
void check_triangle_count(double triangles);

/// Throws Error if two joined points are so near that later operations would take them for one.
void check_resolution(const Complex& complex);

}  // namespace octavo
