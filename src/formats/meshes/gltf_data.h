// A glTF 2.0 file, and the arrays of numbers that it describes. Buffers are loaded when they are
// needed.
#pragma once

#include <map>

#include "formats/meshes/gltf_json.h"
#include "formats/meshes/mesh_formats.h"

namespace octavo {

struct GltfElement {
  std::string_view name;
  std::size_t width;
};

inline constexpr GltfElement gltf_scalar{"SCALAR", 1};
inline constexpr GltfElement gltf_vec3{"VEC3", 3};
inline constexpr GltfElement gltf_vec4{"VEC4", 4};
inline constexpr GltfElement gltf_mat4{"MAT4", 16};

class GltfData {
 public:
  /// Every member throws Error. The file's bytes must outlive this.
  GltfData(const MeshFile& file);

  [[nodiscard]] const gltf::Model& model() const { return model_; }
  /// The numbers of an accessor, which must have elements of this kind.
  std::vector<double> numbers(int index, const GltfElement& element);
  /// The files beside it that buffers name.
  [[nodiscard]] std::vector<Path> files() const;

 private:
  /// Elements in a buffer view.
  struct Rows {
    gltf::Storage storage;
    std::size_t count;
    std::size_t width;
    bool normalised = false;
  };

  std::string_view buffer(int index);
  std::vector<double> read(const Rows& rows);

  Path folder_;
  gltf::Model model_;
  std::string_view binary_chunk_;
  std::map<int, std::string> buffers_;
};

}  // namespace octavo
