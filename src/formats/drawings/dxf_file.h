// A DXF file's model space and blocks, before any block is expanded.
#pragma once

#include <map>

#include "core/job.h"
#include "formats/drawings/dxf_shapes.h"
#include "polygons/planar/drawing.h"

namespace octavo::dxf {

struct Entity {
  Shape shape;
  /// Its place in File::sources.
  planar::Index source;
  std::size_t place;
};

struct Block {
  std::string name{};
  glm::dvec3 base{0};
  std::vector<Entity> entities{};
  /// How many there are of each type that draws no outline.
  std::map<std::string, std::size_t> skipped{};
  bool external = false;
};

struct File {
  Block model;
  /// By their names in lower case.
  std::map<std::string, Block> blocks;
  std::vector<planar::Source> sources;
  /// Millimetres in its unit of length.
  double unit = 1;
};

/// Throws Error, with the place, if the file is truncated or an entity is malformed.
File read_file(RecordReader& reader, Job& job);

}  // namespace octavo::dxf
