// A glTF 2.0 file as tinygltf models it, and the arrays of numbers that it describes. Buffers are
// loaded here, when they are needed: tinygltf would also look for them in the working folder, and
// checks nothing against their bounds.
#pragma once

#include <tiny_gltf.h>

#include <map>

#include "formats/meshes/gltf_json.h"
#include "formats/meshes/mesh_formats.h"

namespace octavo {

class GltfData {
 public:
  /// Every member throws Error. The file's bytes must outlive this.
  GltfData(const MeshFile& file);

  /// Every index in it is that of an entry, or is -1 for none.
  [[nodiscard]] const tinygltf::Model& model() const { return model_; }
  [[nodiscard]] bool stood_upright() const { return screened_.stood_upright; }
  /// The numbers of an accessor, which must be of this TINYGLTF_TYPE.
  std::vector<double> numbers(int index, int type);
  /// The files beside it that buffers name.
  [[nodiscard]] std::vector<Path> files() const;

 private:
  /// Elements in a buffer view.
  struct Rows {
    int view;
    std::size_t offset;
    int component_type;
    std::size_t count;
    std::size_t width;
    bool normalised = false;
  };

  std::string_view buffer(int index);
  std::vector<double> read(const Rows& rows);

  Path folder_;
  ScreenedGltf screened_;
  tinygltf::Model model_;
  std::string_view binary_chunk_;
  std::map<int, std::string> buffers_;
};

}  // namespace octavo
