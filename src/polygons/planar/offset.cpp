#include "polygons/planar/offset.h"

#include "core/parallel.h"
#include "polygons/planar/overlay.h"

namespace octavo::planar {
namespace {

/// The ring moved to its right. As a sum of closed chains, the result is the ring, plus a strip
/// along each curve, plus a wedge at each corner that opens. Those all wind one way, and cover
/// just the points within the distance.
Ring raw_offset(const Ring& ring, double distance, double tolerance) {
  Ring raw;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Curve& curve = ring[i];
    const Curve& next = ring[(i + 1) % ring.size()];
    const Point start = curve.from - distance * left_of(curve.start_direction());
    const Point end = curve.to - distance * left_of(curve.end_direction());
    const Point next_start = next.from - distance * left_of(next.start_direction());
    const auto add_by_way_of = [&](const Point& from, const Point& stop, const Point& to) {
      raw.insert(raw.end(), {{from, stop, 0, curve.source}, {stop, to, 0, curve.source}});
    };
    if (curve.curvature() * distance > -1) {
      raw.push_back({start, end, curve.bulge, curve.source});
    } else {
      // Past the arc's centre the strip would wind the other way, so it ends there.
      add_by_way_of(start, curve.centre(), end);
    }

    const double side = std::copysign(1, distance);
    double opening = side * angle_between(curve.end_direction(), next.start_direction());
    // A cusp may read as half a turn either way. A wedge too many does no harm.
    if (opening < 0.1 - pi) opening += 2 * pi;
    if (glm::distance(end, next_start) <= tolerance) {
      raw.back().to = next_start;
    } else if (opening > 0) {
      raw.push_back({end, next_start, side * std::tan(opening / 4), curve.source});
    } else {
      add_by_way_of(end, curve.to, next_start);
    }
  }
  return raw;
}

/// One by one, which is quicker than all at once, and shows which of them vanish.
std::vector<Drawing> offset_each(std::span<const Face> faces, double distance, double tolerance,
                                 const char* noun, Job& job) {
  std::vector<Drawing> results(faces.size());
  parallel_for(faces.size(), [&](std::size_t i) {
    Overlay overlay;
    faces[i].for_each_ring([&](const Ring& ring) {
      overlay.add(raw_offset(ring, distance, tolerance), {1, Keep::no});
    });
    results[i] = overlay.fill(tolerance, job);
  });
  const auto vanished = std::ranges::count_if(results, [](auto& one) { return one.faces.empty(); });
  if (vanished > 0) {
    job.warn(fmt::format("{} of {} {} vanished, being no wider than {:g} mm", vanished,
                         faces.size(), noun, -2 * distance));
  }
  return results;
}

/// What the parts' inner rings enclose.
std::vector<Face> openings(const Drawing& drawing) {
  std::vector<Face> faces;
  for (const Face& part : drawing.parts()) {
    for (const Ring& ring : part.inner) faces.push_back({reversed(ring), {}});
  }
  return faces;
}

/// The holes, with those that touch made one.
std::vector<Face> voids(const Drawing& drawing, Job& job) {
  Overlay overlay;
  overlay.add(drawing.holes(), {1, Keep::no});
  Drawing joined = overlay.fill(drawing.tolerance, job);
  joined.faces.resize(joined.parts().size());
  return std::move(joined.faces);
}

}  // namespace

Drawing offset(const Drawing& drawing, OffsetOf which, double distance, Job& job) {
  job.begin("Offsetting");
  const double tolerance = std::min(
      drawing.tolerance, distance == 0 ? infinity : std::max(std::abs(distance) / 10, 1e-7));
  Overlay overlay;
  const auto add = [&](std::span<const Face> faces, int winding, const char* noun) {
    for (const Drawing& moved : offset_each(faces, distance, tolerance, noun, job))
      overlay.add(moved.parts(), {winding, distance == 0 ? Keep::inside_material : Keep::no});
  };
  if (which == OffsetOf::parts) {
    add(drawing.parts(), 1, "parts");
  } else if (which == OffsetOf::punches) {
    add(voids(drawing, job), 1, "punches");
  } else {
    for (const Face& part : drawing.parts()) overlay.add(part.outer, {1, Keep::inside_material});
    add(openings(drawing), -1, "holes");
  }
  Drawing result = overlay.fill(tolerance, job);
  result.sources = drawing.sources;
  return result;
}

}  // namespace octavo::planar
