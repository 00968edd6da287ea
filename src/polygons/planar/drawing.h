// A drawing whose loops are known.
#pragma once

#include <span>
#include <string>

#include "core/names.h"
#include "polygons/planar/curve.h"

namespace octavo::planar {

/// Ends this near, in millimetres, are joined unless the user says otherwise.
inline constexpr double default_tolerance = 0.001;

/// An entity of the file that curves came from.
struct Source {
  /// Such as "LINE".
  std::string type;
  /// Its handle, or "@" and its place in a file that has none.
  std::string id;
  std::string layer;

  bool operator==(const Source&) const = default;
};

/// A bounded face of the arrangement. No ring passes a vertex twice.
struct Face {
  /// Anticlockwise.
  Ring outer;
  /// Clockwise, round whatever lies inside.
  std::vector<Ring> inner;
  /// A part, as against a hole.
  bool solid = true;
  /// How many faces it lies inside.
  int depth = 0;

  [[nodiscard]] double area() const;
  [[nodiscard]] std::vector<Curve> curves() const;

  template <class Visit>
  void for_each_ring(Visit&& visit) const {
    visit(outer);
    for (const Ring& ring : inner) visit(ring);
  }
};

struct Fault {
  enum class Kind {
    /// An open end that nearly meets something.
    gap,
    /// Any other vertex with one edge.
    open_end,
    duplicate,
  };
  Kind kind;
  Point place;
  /// The far side of a gap.
  Point other_place;
  /// The width of a gap, or the length that was drawn twice.
  double size = 0;
  Index source = none;
  Index other_source = none;
};

inline constexpr Names<Fault::Kind, 3> fault_names{{{"gap", Fault::Kind::gap},
                                                    {"open end", Fault::Kind::open_end},
                                                    {"duplicate", Fault::Kind::duplicate}}};

struct Drawing {
  /// Parts and then holes. Each kind is in order of falling area, and equal ones in reading order.
  /// Users know a face by its place here, from 1.
  std::vector<Face> faces;
  /// Clockwise, round the groups of faces that lie inside no other.
  std::vector<Ring> outlines;
  /// Dangling lines: those with the same face on both sides.
  std::vector<Chain> strays;
  std::vector<Fault> faults;
  /// How many vertices have one edge.
  std::size_t open_ends = 0;
  std::vector<Source> sources;
  double tolerance = default_tolerance;

  [[nodiscard]] std::span<const Face> parts() const;
  [[nodiscard]] std::span<const Face> holes() const;
  /// Every edge, once.
  [[nodiscard]] std::vector<Curve> curves() const;
  [[nodiscard]] Box box() const;
  /// Such as "LINE 2F on layer CUT"; empty for none.
  [[nodiscard]] std::string name_of_source(Index source) const;
};

/// A line for the user: what it is, where, and in which entities.
std::string describe(const Fault& fault, const Drawing& drawing);

}  // namespace octavo::planar
