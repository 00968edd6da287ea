#include "formats/meshes/raw_mesh.h"

#include <map>
#include "core/error.h"
#include "core/job.h"
#include "core/text.h"
#include "polygons/mesh/holes.h"

namespace octavo {
namespace {

constexpr double largest_coordinate = 1e15;
constexpr int deepest_nesting = 256;

/// Parts, vertices and triangles in a part and all its copies. `known` remembers them.
double elements_in(std::span<const MeshPart> parts, std::size_t index, int depth,
                   std::vector<double>& known) {
  if (index >= parts.size()) throw Error("the file is corrupt: it uses a part that it lacks");
  check_nesting(depth);
  if (known[index] > 0) return known[index];
  const MixedMesh& shape = parts[index].shape;
  double sum = 1.0 + std::max({shape.mesh.vertices.size(), shape.mesh.triangles.size(),
                               shape.segments.size(), shape.points.size()});
  for (const auto* copies : {&parts[index].copies, &parts[index].negatives}) {
    for (const MeshPart::Copy& copy : *copies)
      sum += elements_in(parts, copy.part, depth + 1, known);
  }
  return known[index] = sum;
}

/// Adds placed copies of parts to one shape.
class Flattener {
 public:
  /// Parts with negatives go to `carvings`, which is null within such a part.
  Flattener(std::span<const MeshPart> parts, std::vector<Carving>* carvings, Job& job)
      : parts_(parts), carvings_(carvings), job_(job) {}

  void add(const MeshPart::Copy& copy) {
    heed_stop();
    const MeshPart& part = parts_[copy.part];
    if (part.negatives.empty()) return add_material(part, copy.placement);
    if (!carvings_) throw Error("its objects with negative volumes lie within one another");
    Flattener material(parts_, nullptr, job_);
    Flattener negative(parts_, nullptr, job_);
    material.add_material(part, copy.placement);
    negative.add_copies(part.negatives, copy.placement);
    carvings_->push_back({std::move(material.whole), std::move(negative.whole)});
  }

  MixedMesh whole;

 private:
  void add_material(const MeshPart& part, const glm::dmat4& placement) {
    append(whole, part.shape, placement);
    add_copies(part.copies, placement);
  }

  void add_copies(std::span<const MeshPart::Copy> copies, const glm::dmat4& placement) {
    for (const MeshPart::Copy& inner : copies) add({inner.part, placement * inner.placement});
  }

  std::span<const MeshPart> parts_;
  std::vector<Carving>* carvings_;
  Job& job_;
};

/// Lists each placed copy of a shape, under the innermost name and colour that it has.
class PartLister {
 public:
  explicit PartLister(std::span<const MeshPart> parts) : parts_(parts) {}

  void add(const MeshPart::Copy& copy, AssemblyPart outer) {
    if (listed_.size() > max_assembly_parts) return;
    const MeshPart& part = parts_[copy.part];
    outer = within(outer, {part.name, part.colour, nullptr, copy.placement});
    for (const AssemblyPart& member : part.members) listed_.push_back(within(outer, member));
    if (part.members.empty() && !part.shape.mesh.vertices.empty()) {
      lacking_.emplace_back(listed_.size(), copy.part);
      listed_.push_back(outer);
    }
    for (const MeshPart::Copy& inner : part.copies) add(inner, outer);
  }

  std::vector<AssemblyPart> take(Job& job) {
    if (listed_.size() > max_assembly_parts) {
      job.warn(fmt::format("it has more than {} parts, so their names and colours are not kept",
                           with_commas(max_assembly_parts)));
      return {};
    }
    if (listed_.size() == 1) return std::move(listed_);
    std::map<std::size_t, std::shared_ptr<const MixedMesh>> shapes;
    for (const auto& [place, source] : lacking_) {
      if (!shapes[source]) shapes[source] = std::make_shared<const MixedMesh>(parts_[source].shape);
      listed_[place].shape = shapes[source];
    }
    return std::move(listed_);
  }

 private:
  static AssemblyPart within(const AssemblyPart& outer, const AssemblyPart& inner) {
    return {inner.name.empty() ? outer.name : inner.name,
            inner.colour ? inner.colour : outer.colour, inner.shape,
            outer.placement * inner.placement};
  }

  std::span<const MeshPart> parts_;
  std::vector<AssemblyPart> listed_;
  /// Places in that list that have yet to be given a shape, and whose that is.
  std::vector<std::pair<std::size_t, std::size_t>> lacking_;
};

void check_places(const MixedMesh& shape) {
  for (const glm::dvec3& vertex : shape.mesh.vertices) {
    if (glm::all(glm::lessThan(glm::abs(vertex), glm::dvec3(largest_coordinate)))) continue;
    throw Error("the file is corrupt: it has a vertex at {:g}, {:g}, {:g}", vertex.x, vertex.y,
                vertex.z);
  }
}

}  // namespace

void check_nesting(int depth) {
  if (depth > deepest_nesting)
    throw Error("its parts hold themselves, or nest more than {} deep", deepest_nesting);
}

void check_mesh_size(double elements) {
  constexpr std::size_t bytes_for_each = 150;
  const std::size_t limit = std::min(max_mesh_elements, memory_limit() / bytes_for_each);
  if (elements <= static_cast<double>(limit)) return;
  throw Error("it is too large: the limit is {} triangles or vertices; export it more coarsely",
              with_commas(limit));
}

void RawMesh::add_polygon(std::span<const std::uint32_t> corners) {
  if (corners.size() == 1) shape.points.push_back(corners[0]);
  if (corners.size() == 2) shape.segments.emplace_back(corners[0], corners[1]);
  if (corners.size() == 3) shape.mesh.triangles.emplace_back(corners[0], corners[1], corners[2]);
  if (corners.size() <= 3) return;
  polygons.push_back(corners.size());
  polygons.insert(polygons.end(), corners.begin(), corners.end());
}

void RawMesh::finish() {
  Mesh& mesh = shape.mesh;
  check_places(shape);
  for (const Carving& carving : carvings) {
    check_places(carving.material);
    check_places(carving.negative);
  }
  const auto check = [&](std::uint32_t vertex) {
    if (vertex < mesh.vertices.size()) return;
    throw Error("the file is truncated or corrupt: a face uses a vertex beyond its {}",
                with_commas(mesh.vertices.size()));
  };
  for (const glm::uvec3& triangle : mesh.triangles) check(largest(triangle));
  for (const glm::uvec2& segment : shape.segments) check(std::max(segment[0], segment[1]));
  std::ranges::for_each(shape.points, check);
  for (std::size_t at = 0; at < polygons.size(); at += polygons[at] + 1) {
    heed_stop();
    const std::span corners(&polygons[at + 1], polygons[at]);
    std::ranges::for_each(corners, check);
    span_loop(mesh.vertices, corners, mesh.triangles);
  }
  polygons = {};
  check_mesh_size(mesh.triangles.size());
}

RawMesh flattened(std::span<const MeshPart> parts, const MeshPart::Copy& root, Job& job) {
  std::vector<double> known(parts.size());
  check_mesh_size(elements_in(parts, root.part, 0, known));
  RawMesh raw;
  Flattener flattener(parts, &raw.carvings, job);
  flattener.add(root);
  raw.shape = std::move(flattener.whole);
  if (!raw.carvings.empty()) return raw;
  PartLister lister(parts);
  lister.add(root, {});
  raw.parts = lister.take(job);
  return raw;
}

}  // namespace octavo
