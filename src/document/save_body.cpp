#include "document/save_body.h"

#include "bridge/assembly_body.h"
#include "bridge/body_mesh.h"
#include "document/cad_model_of.h"
#include "formats/cad/save_cad.h"
#include "formats/meshes/save_mesh.h"

namespace octavo {
namespace {

CadModel cad_assembly(std::span<const AssemblyPart> parts, double precision, Curves curves,
                      Job& job) {
  CadModel assembly;
  std::vector<std::size_t> places;
  for (const std::size_t original : originals_of(parts)) {
    const AssemblyPart& part = parts[places.size()];
    if (original == places.size()) {
      CadModel& model = assembly.parts.emplace_back(
          cad_model_of(body_object(body_of(*part.shape, precision, "part")), curves, job));
      model.name = part.name;
      model.colour = part.colour;
    }
    places.push_back(original < places.size() ? places[original] : assembly.parts.size() - 1);
    assembly.parts[places.back()].placements.push_back(part.placement);
  }
  return assembly;
}

void save_assembly(const Path& path, const BodyObject& object, Curves curves, Job& job) {
  std::vector<AssemblyPart> parts = rigid_parts(*object.assembly, job);
  for (AssemblyPart& part : parts)
    part.colour = object.appearance.colour ? object.appearance.colour : part.colour;
  is_cad_output(path)
      ? save_cad(path, cad_assembly(parts, object.assembly->precision, curves, job), job)
      : save_parts(path, parts, job);
}

}  // namespace

void save_body(const Path& path, const BodyObject& object, Curves curves, Job& job) {
  const Body& body = *object.body;
  if (object.assembly) {
    if (const auto hidden = std::ranges::count(object.assembly->parts, true, &AssemblyPart::hidden);
        hidden > 0)
      job.warn(fmt::format("hidden parts are left out ({})", hidden));
    if (!body.empty() && (holds_parts(path) || is_cad_output(path)))
      return save_assembly(path, object, curves, job);
  }
  if (is_cad_output(path)) {
    CadModel model = cad_model_of(object, curves, job);
    model.colour = object.appearance.colour;
    return save_cad(path, std::move(model), job);
  }
  const auto shape = std::make_shared<const MixedMesh>(mesh_of(body));
  const bool is_solid =
      !body.empty() && shape->sheets().empty() && shape->segments.empty() && shape->points.empty();
  if (object.appearance.colour && holds_parts(path) && is_solid) {
    save_parts(path, {{{path.stem().string(), object.appearance.colour, shape}}}, job);
  } else {
    save_mesh(path, *shape, job);
  }
  if (shape->mesh.triangles.size() < body.geometry().triangles.size())
    job.warn("a mesh cannot hold the walls inside a solid, so they are left out");
}

}  // namespace octavo
