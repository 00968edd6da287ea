// What a glTF 2.0 file says of its shape, under the specification's names and with its defaults.
// Every index is that of an entry of its list, or is -1 for none.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace octavo::gltf {

struct Scene {
  std::vector<int> nodes;
};

struct Node {
  std::string name;
  std::vector<int> children;
  int mesh = -1;
  int skin = -1;
  std::vector<double> matrix;
  std::vector<double> translation;
  std::vector<double> rotation;
  std::vector<double> scale;
  std::vector<double> weights;
};

/// Accessors, by names such as "POSITION".
using Attributes = std::map<std::string, int>;

struct Primitive {
  Attributes attributes;
  int indices = -1;
  unsigned mode = 4;
  std::vector<Attributes> targets;
  int material = -1;
};

struct Mesh {
  std::string name;
  std::vector<Primitive> primitives;
  std::vector<double> weights;
};

struct Skin {
  std::vector<int> joints;
  int inverse_bind_matrices = -1;
};

struct Material {
  /// Four numbers, or none.
  std::vector<double> base_colour;
};

/// Where the numbers of an accessor lie.
struct Storage {
  int buffer_view = -1;
  std::size_t byte_offset = 0;
  int component_type = 0;
};

struct Accessor {
  Storage storage;
  std::size_t count = 0;
  bool normalized = false;
  /// Such as "VEC3".
  std::string type;
  /// How many elements are replaced, which ones, and by what.
  std::size_t sparse_count = 0;
  Storage sparse_indices;
  Storage sparse_values;
};

struct BufferView {
  int buffer = 0;
  std::size_t byte_offset = 0;
  std::size_t byte_length = 0;
  std::size_t byte_stride = 0;
};

struct Model {
  int scene = 0;
  std::vector<Scene> scenes;
  std::vector<Node> nodes;
  std::vector<Mesh> meshes;
  std::vector<Skin> skins;
  std::vector<Material> materials;
  std::vector<Accessor> accessors;
  std::vector<BufferView> buffer_views;
  /// Of each buffer; empty for the one within a .glb file.
  std::vector<std::string> uris;
  /// Octavo wrote it, and turned its own +z to glTF's +y.
  bool stood_upright = false;
};

}  // namespace octavo::gltf
