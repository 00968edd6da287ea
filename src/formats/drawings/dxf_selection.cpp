#include "formats/drawings/dxf_selection.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/error.h"
#include "core/extent.h"
#include "core/job.h"
#include "core/motion.h"
#include "core/text.h"

namespace octavo::dxf {
namespace {

/// Why it is left out unless it is named; null if it is not.
const char* reason_to_omit(const Layer& layer) {
  if (layer.frozen) return "frozen";
  if (layer.off) return "off";
  if (!layer.plots) return "not plotted";
  return layer.holds_bends ? "bend lines" : nullptr;
}

/// What lies on layer 0 of a block takes the layer of its insert.
Look look_of(const Entity& entity, const Look& outer) {
  Look look = outer;
  if (!outer.layer || entity.layer->name != "0") look.layer = entity.layer;
  const LineType* type = entity.line_type ? entity.line_type : look.layer->line_type;
  if (!entity.line_type_by_block) look.dashed = type && type->dashed;
  return look;
}

/// The unit normal of the plane that all the points lie in, if there is just one.
std::optional<glm::dvec3> normal_of_plane(std::span<const glm::dvec3> points, double tolerance) {
  const auto farthest = [&](const auto& distance) {
    return std::ranges::max(points, {}, distance);
  };
  const glm::dvec3 a = farthest([&](const glm::dvec3& p) { return glm::distance(p, points[0]); });
  const glm::dvec3 way = farthest([&](const glm::dvec3& p) { return glm::distance(p, a); }) - a;
  // Few files keep digits enough for a slanting plane to be flatter than this.
  const double slack = std::max(tolerance, 1e-4 * glm::length(way));
  const auto spanned = [&](const glm::dvec3& p) { return glm::cross(way, p - a); };
  const glm::dvec3 across =
      spanned(farthest([&](const glm::dvec3& p) { return glm::length(spanned(p)); }));
  if (!(glm::length(across) > slack * glm::length(way))) return std::nullopt;
  const glm::dvec3 normal = glm::normalize(across);
  const auto lies_in_it = [&](const glm::dvec3& p) {
    return std::abs(glm::dot(p - a, normal)) <= slack;
  };
  return std::ranges::all_of(points, lies_in_it) ? std::optional(normal) : std::nullopt;
}

/// A plane is seen from above, or if it stands on edge from the front, or else from the right.
glm::dvec3 towards_viewer(const glm::dvec3& normal) {
  constexpr double edge_on = 1e-4;
  const double side = std::abs(normal.z) > edge_on   ? normal.z
                      : std::abs(normal.y) > edge_on ? -normal.y
                                                     : normal.x;
  return side > 0 ? normal : -normal;
}

}  // namespace

Selection::Selection(const File& file, std::span<const std::string> layers, Job& job)
    : file_(file), job_(job) {
  for (const std::string& name : layers) {
    if (const auto found = file.layers.find(lowered(name)); found != file.layers.end())
      named_.insert(&found->second);
  }
  std::set<const Layer*> omitted;
  bool takes_any = false;
  walk(file.model, glm::dmat4(1), {}, [&](const Entity&, const glm::dmat4&, const Look& look) {
    layers_met_.insert(look.layer);
    if (look.frozen_round_it) layers_met_.insert(look.frozen_round_it);
    if (takes(look)) {
      takes_any = true;
    } else {
      omitted.insert(look.frozen_round_it ? look.frozen_round_it : look.layer);
    }
  });
  if (!empty()) check_named(layers);
  if (!layers.empty() && !takes_any && !empty())
    throw Error("the curves on those layers lie in blocks on frozen ones; name those too");
  if (!layers.empty() || omitted.empty()) return;
  std::set<std::string> names;
  for (const Layer* layer : omitted)
    names.insert(fmt::format("{} ({})", layer->name, reason_to_omit(*layer)));
  const std::string list = printable(fmt::format("{}", fmt::join(names, ", ")), 600);
  takes_all_ = !takes_any;
  if (takes_all_) {
    job.warn(fmt::format("all its curves lie on layers that are usually left out: {}", list));
  } else {
    job.warn(fmt::format("left out the layers {}; name the layers to have them", list));
  }
}

void Selection::check_named(std::span<const std::string> layers) const {
  for (const std::string& name : layers) {
    const auto found = file_.layers.find(lowered(name));
    if (found != file_.layers.end() && layers_met_.contains(&found->second)) continue;
    std::set<std::string> present;
    for (const Layer* layer : layers_met_) present.insert(layer->name);
    throw Error("no curve lies on a layer '{}'; the layers are {}", printable(name),
                printable(fmt::format("{}", fmt::join(present, ", ")), 600));
  }
}

bool Selection::takes(const Look& look) const {
  if (look.frozen_round_it && !named_.contains(look.frozen_round_it)) return takes_all_;
  return takes_all_ ||
         (named_.empty() ? !reason_to_omit(*look.layer) : named_.contains(look.layer));
}

void Selection::walk(const Block& block, const glm::dmat4& map, const Look& outer,
                     const Visit& visit) const {
  heed_stop();
  for (const Entity& entity : block.entities) {
    heed_stop();
    Look look = look_of(entity, outer);
    const Insert* insert = insert_in(entity);
    if (insert == nullptr) {
      visit(entity, map, look);
      continue;
    }
    const auto found = file_.blocks.find(insert->block);
    if (found == file_.blocks.end() || found->second.external) continue;
    if (look.layer->frozen) look.frozen_round_it = look.layer;
    const glm::dmat4 placement = insert->placement * translation(-found->second.base);
    for (int row = 0; row < insert->copies.y; ++row) {
      for (int column = 0; column < insert->copies.x; ++column) {
        const glm::dvec3 shift = 1.0 * column * insert->column_step + 1.0 * row * insert->row_step;
        walk(found->second, map * translation(shift) * placement, look, visit);
      }
    }
  }
}

void Selection::for_each(const glm::dmat4& map, const Visit& visit) const {
  walk(file_.model, map, {},
       [&](const Entity& entity, const glm::dmat4& placement, const Look& look) {
         if (takes(look)) visit(entity, placement, look);
       });
}

glm::dmat4 Selection::view(double tolerance) const {
  const glm::dmat4 from_above(1);
  std::vector<glm::dvec3> points;
  bool is_tilted = false;
  std::size_t entities = 0;
  bool has_circle = false;
  for_each(from_above, [&](const Entity& entity, const glm::dmat4& placement, const Look&) {
    const std::size_t first = points.size();
    append_spanning_points(points, entity.shape, placement);
    const Extent box = extent_of(std::span(points).subspan(first));
    is_tilted |= box.greatest.z - box.least.z > tolerance;
    has_circle |= std::holds_alternative<Ellipse>(entity.shape);
    ++entities;
  });
  if (!is_tilted) return from_above;
  const std::optional<glm::dvec3> normal = normal_of_plane(points, tolerance);
  // A tilted circle is how a file from before the ELLIPSE entity draws one.
  const bool draws_ellipse = normal && entities == 1 && has_circle && std::abs(normal->z) > 1e-4;
  if (!normal || draws_ellipse) {
    job_.warn("some of its curves are not level, and are taken as they look from above");
    return from_above;
  }
  const glm::dvec3 facing = towards_viewer(*normal);
  const glm::dvec3 shown = glm::round(facing * 1000.0) / 1000.0 + 0.0;
  job_.warn(fmt::format(
      "it is not drawn in the XY plane, so it is read face-on, from the direction {:g},{:g},{:g}",
      shown.x, shown.y, shown.z));
  return {glm::transpose(axes_facing(facing))};
}

}  // namespace octavo::dxf
