// A DXF file's model space and blocks, before any block is expanded.
#pragma once

#include <map>
#include <optional>

#include "core/job.h"
#include "formats/drawings/dxf_shapes.h"
#include "polygons/planar/drawing.h"

namespace octavo::dxf {

struct LineType {
  bool dashed = false;
};

struct Layer {
  std::string name;
  bool holds_bends = false;
  bool plots = true;
  bool frozen = false;
  bool off = false;
  const LineType* line_type = nullptr;
};

struct Entity {
  Shape shape;
  /// Its place in File::sources.
  planar::Index source;
  std::size_t place;
  const Layer* layer;
  /// Null if it has that of its layer, or of its insert.
  const LineType* line_type;
  bool line_type_by_block;
};

/// Null for any other entity.
inline const Insert* insert_in(const Entity& entity) {
  const auto* insert = std::get_if<std::shared_ptr<const Insert>>(&entity.shape);
  return insert ? insert->get() : nullptr;
}

struct Block {
  std::string name{};
  glm::dvec3 base{0};
  std::vector<Entity> entities{};
  /// How many there are of each type that draws no outline.
  std::map<std::string, std::size_t> skipped{};
  bool external = false;
};

/// Its entities point into its own tables, so it may be moved but not copied.
struct File {
  Block model;
  /// By their names in lower case.
  std::map<std::string, Block> blocks;
  std::map<std::string, Layer> layers;
  std::map<std::string, LineType> line_types;
  std::vector<planar::Source> sources;
  /// Millimetres in its unit of length, if it names one.
  std::optional<double> unit;
  /// By $MEASUREMENT, which chooses its hatches and line types, and is often left as it came.
  bool is_imperial = false;
};

/// Throws Error, with the place, if the file is truncated or an entity is malformed.
File read_file(RecordReader& reader, Job& job);

}  // namespace octavo::dxf
