#include <fmt/format.h>
#include <fmt/ranges.h>
#include "core/artwork.h"
#include "formats/meshes/mesh_formats.h"
#include "formats/meshes/records.h"
#include "formats/meshes/zip.h"
#include "polygons/mesh/manifold.h"
#include "polygons/mesh/weld.h"

namespace octavo {
namespace {

constexpr std::string_view content_types = R"(<?xml version="1.0" encoding="UTF-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>
)";

constexpr std::string_view relationships = R"(<?xml version="1.0" encoding="UTF-8"?>
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Target="/3D/3dmodel.model" Id="rel0"
 Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
)";

constexpr std::string_view model_start = R"(<?xml version="1.0" encoding="UTF-8"?>
<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">
<resources>
)";

struct Text {
  void write(std::string_view more) { all += more; }
  std::string all;
};

Mesh part_of(const Mesh& whole, std::span<const glm::uvec3> triangles) {
  MixedMesh part{{whole.vertices, {triangles.begin(), triangles.end()}}};
  drop_unused_vertices(part);
  return std::move(part.mesh);
}

void write_mesh(Text& model, const Mesh& mesh, Job& job) {
  model.write("<mesh>\n<vertices>\n");
  write_records(model, mesh.vertices, job, [](char* out, const glm::dvec3& v) {
    return put_text(out, "<vertex x=\"", v.x, "\" y=\"", v.y, "\" z=\"", v.z, "\"/>\n");
  });
  model.write("</vertices>\n<triangles>\n");
  write_records(model, mesh.triangles, job, [](char* out, const glm::uvec3& t) {
    return put_text(out, "<triangle v1=\"", t[0], "\" v2=\"", t[1], "\" v3=\"", t[2], "\"/>\n");
  });
  model.write("</triangles>\n</mesh>\n");
}

std::string xml_text(std::string_view words) {
  std::string text;
  for (const char letter : plain_text(words)) {
    const bool is_markup = std::string_view("<>&\"").find(letter) != std::string_view::npos;
    text += is_markup ? fmt::format("&#{};", int{letter}) : std::string(1, letter);
  }
  return text;
}

/// The attribute, or nothing if it stays where it is.
std::string transform_of(const glm::dmat4& placement) {
  if (placement == glm::dmat4(1)) return "";
  std::array<double, 12> numbers{};
  for (int i = 0; i < 12; ++i) numbers[i] = placement[i / 3][i % 3];
  return fmt::format(" transform=\"{}\"", fmt::join(numbers, " "));
}

void write_package(OutputFile& file, Text& model, const std::string& items) {
  model.write("</resources>\n<build>\n" + items + "</build>\n</model>\n");
  file.write(zipped({{{"[Content_Types].xml", content_types},
                      {"_rels/.rels", relationships},
                      {"3D/3dmodel.model", model.all}}}));
}

}  // namespace

void write_3mf(OutputFile& file, const MixedMesh& shape, Job& job) {
  Text model{std::string(model_start)};
  std::string items;
  const auto add_object = [&](const std::string& id, const std::string& type, const Mesh& mesh) {
    if (mesh.triangles.empty()) return;
    model.write("<object id=\"" + id + "\" type=\"" + type + "\">\n");
    write_mesh(model, mesh, job);
    model.write("</object>\n");
    items += "<item objectid=\"" + id + "\"/>\n";
  };
  // 3MF asks for exactly two triangles along each edge of a solid.
  add_object("1", "model", with_manifold_edges(part_of(shape.mesh, shape.solids())));
  add_object("2", "surface", part_of(shape.mesh, shape.sheets()));
  write_package(file, model, items);
}

// Solids are the components of one object, so that a slicer keeps them in their places.
void write_3mf_parts(OutputFile& file, std::span<const AssemblyPart> parts, Job& job) {
  const std::vector<std::size_t> originals = originals_of(parts);
  std::string materials;
  Text objects;
  std::string components;
  std::string items;
  for (std::size_t colours = 0, i = 0; i < parts.size(); ++i) {
    const auto& [name, colour, shape, placement, hidden] = parts[i];
    if (shape->mesh.triangles.empty()) continue;
    const bool is_solid = shape->sheets().empty();
    (is_solid ? components : items) +=
        fmt::format("<{} objectid=\"{}\"{}/>\n", is_solid ? "component" : "item", originals[i] + 3,
                    transform_of(placement));
    if (originals[i] != i) continue;
    if (colour)
      materials +=
          fmt::format("<base name=\"{}\" displaycolor=\"#{:02X}{:02X}{:02X}\"/>\n", xml_text(name),
                      channel(*colour, 0), channel(*colour, 1), channel(*colour, 2));
    objects.write(fmt::format("<object id=\"{}\" name=\"{}\" type=\"{}\"{}>\n", i + 3,
                              xml_text(name), is_solid ? "model" : "surface",
                              colour ? fmt::format(R"( pid="1" pindex="{}")", colours++) : ""));
    write_mesh(objects, is_solid ? with_manifold_edges(shape->mesh) : shape->mesh, job);
    objects.write("</object>\n");
  }
  Text model{std::string(model_start)};
  if (!materials.empty())
    model.write("<basematerials id=\"1\">\n" + materials + "</basematerials>\n");
  model.write(objects.all);
  if (!components.empty())
    model.write("<object id=\"2\" type=\"model\">\n<components>\n" + components +
                "</components>\n</object>\n");
  write_package(file, model, (components.empty() ? "" : "<item objectid=\"2\"/>\n") + items);
}

}  // namespace octavo
