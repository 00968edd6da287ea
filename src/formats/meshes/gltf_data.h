// The JSON of a glTF 2.0 file, and the arrays of numbers that it describes.
#pragma once

#include <nlohmann/json.hpp>

#include <map>

#include "formats/meshes/mesh_formats.h"

namespace octavo {

class GltfData {
 public:
  using Json = nlohmann::json;

  /// Every member throws Error, or one of Json's exceptions.
  explicit GltfData(const MeshFile& file);

  [[nodiscard]] const Json& root() const { return root_; }
  /// An entry of one of the top lists, such as "meshes".
  [[nodiscard]] const Json& entry(const char* list, const Json& index) const;
  /// The index, once it is known to be that of an entry.
  [[nodiscard]] std::size_t number_of(const char* list, const Json& index) const;
  /// An accessor's numbers, `width` to an element.
  std::vector<double> numbers(const Json& index, std::size_t width);
  /// The files beside it that buffers name.
  [[nodiscard]] std::vector<Path> files() const;

 private:
  std::string_view buffer(const Json& index);
  /// `place` gives a view and an offset in it.
  std::vector<double> read(const Json& place, std::size_t type, std::size_t count,
                           std::size_t width, bool normalised);

  Path folder_;
  Json root_;
  std::string_view binary_chunk_;
  std::map<std::size_t, std::string> buffers_;
};

/// A member that counts or numbers something. Json's own conversion is undefined for one like 1e39.
std::size_t size_in(const GltfData::Json& object, const char* name, std::size_t otherwise = 0);

/// A list, or an empty one if the object has none.
const GltfData::Json& list_in(const GltfData::Json& object, const char* name);

}  // namespace octavo
