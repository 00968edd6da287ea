#include "polygons/planar/drawing.h"

#include "core/text.h"

namespace octavo::planar {

double Face::area() const {
  double sum = 0;
  for_each_ring([&](const Ring& ring) { sum += area_of(ring); });
  return sum;
}

std::vector<Curve> Face::curves() const {
  std::vector<Curve> all;
  for_each_ring([&](const Ring& ring) { all.insert(all.end(), ring.begin(), ring.end()); });
  return all;
}

std::span<const Face> Drawing::parts() const {
  return {faces.begin(), std::ranges::partition_point(faces, &Face::solid)};
}

std::span<const Face> Drawing::holes() const {
  return std::span(faces).subspan(parts().size());
}

std::vector<Curve> Drawing::curves() const {
  std::vector<Curve> all;
  // The rings hold each edge once in each direction.
  const auto add_forward = [&](const Ring& ring) {
    for (const Curve& curve : ring) {
      if (std::tie(curve.from.x, curve.from.y) < std::tie(curve.to.x, curve.to.y))
        all.push_back(curve);
    }
  };
  for (const Face& face : faces) face.for_each_ring(add_forward);
  std::ranges::for_each(outlines, add_forward);
  for (const Chain& chain : strays) all.insert(all.end(), chain.begin(), chain.end());
  return all;
}

Box Drawing::box() const {
  Box all;
  for (const Ring& ring : outlines) all.add(box_of(ring));
  for (const Chain& chain : strays) all.add(box_of(chain));
  return all;
}

std::string Drawing::name_of_source(Index source) const {
  if (source >= sources.size()) return "";
  const auto& [type, id, layer] = sources[source];
  return fmt::format("{} {}{}{}", printable(type), printable(id), layer.empty() ? "" : " on layer ",
                     layer);
}

std::string describe(const Fault& fault, const Drawing& drawing) {
  std::string text(name_of(fault_names, fault.kind));
  if (fault.kind != Fault::Kind::open_end) text += fmt::format(" of {:.4g} mm", fault.size);
  text += fmt::format(" at {:.3f}, {:.3f}", fault.place.x, fault.place.y);
  const std::string one = drawing.name_of_source(fault.source);
  const std::string other =
      fault.other_source == fault.source ? "" : drawing.name_of_source(fault.other_source);
  if (one.empty() && other.empty()) return text;
  return fmt::format("{}: {}{}{}", text, one, one.empty() || other.empty() ? "" : " and ", other);
}

}  // namespace octavo::planar
