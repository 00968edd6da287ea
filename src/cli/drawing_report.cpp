#include "cli/drawing_report.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include "core/text.h"
#include "polygons/planar/properties.h"

namespace octavo::cli {
namespace {

using namespace planar;

constexpr std::size_t most_faults_shown = 20;

Json pair(const Point& point) {
  return {point.x, point.y};
}

Json fault_json(const Fault& fault, const Drawing& drawing) {
  Json json{{"kind", name_of(fault_names, fault.kind)}, {"position", pair(fault.place)}};
  if (fault.kind == Fault::Kind::gap) json["to"] = pair(fault.other_place);
  if (fault.kind != Fault::Kind::open_end) json["size"] = fault.size;
  json["entities"] = Json::array();
  for (const Index source : {fault.source, fault.other_source}) {
    if (source >= drawing.sources.size()) continue;
    const auto& [type, id, layer] = drawing.sources[source];
    json["entities"].push_back({{"type", type}, {"id", id}, {"layer", layer}});
  }
  return json;
}

std::vector<std::string> fault_lines(const Drawing& drawing) {
  std::vector<std::string> lines;
  for (const Fault& fault : drawing.faults) {
    if (lines.size() == most_faults_shown) {
      lines.push_back(fmt::format("and {} more faults, which --json lists",
                                  with_commas(drawing.faults.size() - lines.size())));
      break;
    }
    lines.push_back(describe(fault, drawing));
  }
  return lines;
}

Json add_measures(std::string_view name, const Properties& p, Description& report) {
  // Rounding leaves a trace where a symmetric shape has a zero.
  const Point centroid = glm::round(p.centroid * 1e6) / 1e6 + 0.0;
  report.text +=
      fmt::format("{:<10} {:13.4f} {:11.4f} {:11.4f} {:11.4f} {:12.6g} {:12.6g} {:12.6g}\n", name,
                  p.area, p.perimeter, centroid.x, centroid.y, p.ixx, p.iyy, p.ixy);
  const auto [greatest, least] = p.principal_moments();
  return {{"area", p.area},
          {"perimeter", p.perimeter},
          {"centroid", pair(p.centroid)},
          {"ixx", p.ixx},
          {"iyy", p.iyy},
          {"ixy", p.ixy},
          {"principal_moments", {greatest, least}},
          {"principal_angle", p.principal_angle()}};
}

Json face_json(const Drawing& drawing, Index face) {
  return {{"number", face + 1}, {"kind", drawing.faces[face].solid ? "part" : "hole"}};
}

}  // namespace

std::string name_of_face(const Drawing& drawing, Index face) {
  return fmt::format("{} {}", drawing.faces[face].solid ? "part" : "hole", face + 1);
}

void warn_of_faults(const Drawing& drawing, Job& job) {
  for (const std::string& line : fault_lines(drawing)) job.warn(line);
}

Description describe_drawing(const Drawing& drawing) {
  double covered = 0;
  double largest_face = 0;
  double material = 0;
  for (const Face& face : drawing.faces) {
    const double area = face.area();
    covered += area;
    largest_face = std::max(largest_face, area);
    if (face.solid) material += area;
  }
  const Box box = drawing.box().empty() ? box_round(Point(0), 0) : drawing.box();
  Description report;
  report.json = {{"kind", DrawingObject::kind},     {"faces", drawing.faces.size()},
                 {"covered_area", covered},         {"largest_face_area", largest_face},
                 {"open_ends", drawing.open_ends},  {"parts", drawing.parts().size()},
                 {"holes", drawing.holes().size()}, {"part_area", material},
                 {"bounds_min", pair(box.least)},   {"bounds_max", pair(box.greatest)},
                 {"tolerance", drawing.tolerance},  {"faults", Json::array()}};
  for (const Fault& fault : drawing.faults)
    report.json["faults"].push_back(fault_json(fault, drawing));
  report.line("Drawing", "faces {} (parts {}, holes {}), open ends {}",
              with_commas(drawing.faces.size()), with_commas(drawing.parts().size()),
              with_commas(drawing.holes().size()), with_commas(drawing.open_ends));
  report.line("Area", "{:.8g} mm2 covered, {:.8g} in parts, {:.8g} in the largest face", covered,
              material, largest_face);
  report.line("Bounds", "{:.3f}, {:.3f} to {:.3f}, {:.3f} mm", box.least.x, box.least.y,
              box.greatest.x, box.greatest.y);
  if (drawing.faults.empty()) report.line("Faults", "none");
  for (const char* title = "Faults"; const std::string& line : fault_lines(drawing))
    report.line(std::exchange(title, ""), "{}", line);
  return report;
}

Description describe_measures(const Drawing& drawing) {
  Description report;
  report.text =
      fmt::format("{:<10} {:>13} {:>11} {:>11} {:>11} {:>12} {:>12} {:>12}\n", "", "area mm2",
                  "length mm", "x mm", "y mm", "Ixx mm4", "Iyy mm4", "Ixy mm4");
  Json faces = Json::array();
  for (Index i = 0; i < drawing.faces.size(); ++i) {
    faces.push_back(face_json(drawing, i));
    faces.back().update(
        add_measures(name_of_face(drawing, i), properties_of(drawing.faces[i]), report));
  }
  report.json = add_measures("all parts", properties_of(drawing.parts()), report);
  report.json["faces"] = std::move(faces);
  return report;
}

Description describe_nesting(const Drawing& drawing) {
  Description report;
  Json& faces = report.json["faces"] = Json::array();
  for (Index i = 0; const Index parent : enclosing_faces(drawing)) {
    faces.push_back(face_json(drawing, i));
    faces.back()["inside"] = parent == none ? Json() : Json(parent + 1);
    report.line(name_of_face(drawing, i++), "{}",
                parent == none ? "outermost" : "inside " + name_of_face(drawing, parent));
  }
  return report;
}

Description describe_shapes(const Drawing& drawing, std::span<const Shape> shapes) {
  Description report;
  report.json = {{"parts", drawing.parts().size()}, {"shapes", Json::array()}};
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    Shape numbers = shapes[i];
    for (Index& number : numbers) ++number;
    const double area = drawing.faces[shapes[i][0]].area();
    report.json["shapes"].push_back({{"name", name_of_shape(i)},
                                     {"count", numbers.size()},
                                     {"area", area},
                                     {"parts", numbers}});
    report.text +=
        fmt::format("shape {}: {} of {:.6g} mm2, {} {}\n", name_of_shape(i), numbers.size(), area,
                    numbers.size() == 1 ? "part" : "parts", fmt::join(numbers, " "));
  }
  return report;
}

}  // namespace octavo::cli
