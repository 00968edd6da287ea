#include "formats/meshes/gltf_data.h"

#include <charconv>
#include <cmath>

#include "core/text.h"
#include "formats/meshes/base64.h"
#include "io/binary.h"
#include "io/text_file.h"
#include "voxels/volume/volume.h"

namespace octavo {
namespace {

using Json = GltfData::Json;

constexpr int deepest_json = 256;
constexpr std::size_t most_unstored_elements = 1'000'000;

std::string percent_decoded(std::string_view uri) {
  std::string name;
  for (std::size_t i = 0; i < uri.size(); ++i) {
    unsigned char code = 0;
    const bool escaped = uri[i] == '%' && i + 2 < uri.size() &&
                         std::from_chars(&uri[i + 1], &uri[i + 1] + 2, code, 16).ptr > &uri[i + 2];
    name += escaped ? static_cast<char>(code) : uri[i];
    i += escaped ? 2 : 0;
  }
  return name;
}

std::string contents_at(const std::string& uri, const Path& folder) {
  if (uri.starts_with("data:")) return from_base64(std::string_view(uri).substr(uri.find(',') + 1));
  if (uri.find("://") != std::string::npos)
    throw Error("its data is at {}, which is never fetched; export it as .glb", printable(uri));
  const std::string name = percent_decoded(uri);
  try {
    return read_all(*open_file(in_any_case(folder / name)));
  } catch (const Error& error) {
    throw Error("its data file {}: {}", printable(name, 200), error.what());
  }
}

SampleType component_type(std::size_t code) {
  // clang-format off
  switch (code) {
    case 5120: return SampleType::i8;
    case 5121: return SampleType::u8;
    case 5122: return SampleType::i16;
    case 5123: return SampleType::u16;
    case 5125: return SampleType::u32;
    case 5126: return SampleType::f32;
    default: throw Error("the file is corrupt: {} is no type of number", code);
  }
  // clang-format on
}

}  // namespace

std::size_t size_in(const Json& object, const char* name, std::size_t otherwise) {
  const double size = object.value(name, static_cast<double>(otherwise));
  if (!(size >= 0 && size < 0x1p40)) throw Error("the file is corrupt: a {} is {}", name, size);
  return static_cast<std::size_t>(size);
}

const Json& list_in(const Json& object, const char* name) {
  static const Json none = Json::array();
  if (!object.contains(name)) return none;
  if (!object[name].is_array()) throw Error("the file is corrupt: its {} are no list", name);
  return object[name];
}

GltfData::GltfData(const MeshFile& file) : folder_(file.path.parent_path()) {
  const auto refuse_version = [] { throw Error("only glTF 2.0 can be read; export it as that"); };
  std::string_view text = file.bytes;
  if (text.starts_with("glTF")) {
    ByteCursor cursor(text.substr(4));
    if (cursor.number<std::uint32_t>() != 2) refuse_version();
    cursor.take(4);
    const auto chunk = [&] { return cursor.take(cursor.number<std::uint32_t>() + 4UL).substr(4); };
    text = chunk();
    if (!cursor.empty()) binary_chunk_ = chunk();
  }
  root_ = Json::parse(decoded_text(text), [](int depth, Json::parse_event_t, Json&) {
    if (depth > deepest_json) throw Error("its JSON nests more than {} deep", deepest_json);
    return true;
  });
  const Json version = root_.value("asset", Json::object()).value("version", Json());
  if (!version.is_string() || !version.get<std::string>().starts_with('2')) refuse_version();
}

const Json& GltfData::entry(const char* list, const Json& index) const {
  return list_in(root_, list)[number_of(list, index)];
}

std::size_t GltfData::number_of(const char* list, const Json& index) const {
  const double number = index.is_number() ? index.get<double>() : -1;
  const auto count = static_cast<double>(list_in(root_, list).size());
  if (number >= 0 && number < count && number == std::trunc(number))
    return static_cast<std::size_t>(number);
  throw Error("the file is corrupt: {} is not one of its {}", printable(index.dump()), list);
}

std::vector<Path> GltfData::files() const {
  std::vector<Path> files;
  for (const Json& about : list_in(root_, "buffers")) {
    const std::string uri = about.value("uri", "data:");
    if (!uri.starts_with("data:")) files.push_back(in_any_case(folder_ / percent_decoded(uri)));
  }
  return files;
}

std::string_view GltfData::buffer(const Json& index) {
  const Json& about = entry("buffers", index);
  if (!about.contains("uri")) return binary_chunk_;
  const auto [known, added] = buffers_.try_emplace(index.get<std::size_t>());
  if (added) known->second = contents_at(about["uri"], folder_);
  return known->second;
}

std::vector<double> GltfData::read(const Json& place, std::size_t type, std::size_t count,
                                   std::size_t width, bool normalised) {
  const Json& view = entry("bufferViews", place.at("bufferView"));
  ByteCursor cursor(buffer(view.at("buffer")));
  cursor.take(size_in(view, "byteOffset"));
  cursor = ByteCursor(cursor.take(size_in(view, "byteLength")));
  cursor.take(size_in(place, "byteOffset"));
  return with_sample_type(component_type(type), [&]<class T>(T) {
    const std::size_t row = width * sizeof(T);
    const std::size_t stride = std::clamp(size_in(view, "byteStride"), row, std::size_t{1} << 20);
    const std::string_view bytes = cursor.take(count == 0 ? 0 : (count - 1) * stride + row);
    std::vector<double> numbers(count * width);
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      const auto number = static_cast<double>(
          number_from<T>(bytes.substr(i / width * stride + i % width * sizeof(T))));
      const auto most = static_cast<double>(std::numeric_limits<T>::max());
      numbers[i] = normalised && std::is_integral_v<T> ? std::max(number / most, -1.0) : number;
    }
    return numbers;
  });
}

std::vector<double> GltfData::numbers(const Json& index, std::size_t width) {
  const Json& accessor = entry("accessors", index);
  if (accessor.at("type") != (width == 1 ? "SCALAR" : fmt::format("VEC{}", width)))
    throw Error("the file is corrupt: accessor {} is of the wrong type", index.dump());
  const std::size_t count = size_in(accessor, "count");
  check_mesh_size(count / (width == 1 ? 3.0 : 1.0));
  // Without a view the elements are zeros, for which a few bytes could ask without end.
  if (!accessor.contains("bufferView") && count > most_unstored_elements)
    throw Error("accessor {} has {} elements and no data", index.dump(), with_commas(count));
  const std::size_t type = size_in(accessor, "componentType");
  const bool normalised = accessor.value("normalized", false);
  std::vector numbers = accessor.contains("bufferView")
                            ? read(accessor, type, count, width, normalised)
                            : std::vector<double>(count * width);
  if (!accessor.contains("sparse")) return numbers;
  const Json& sparse = accessor["sparse"];
  const std::size_t changes = std::min(size_in(sparse, "count"), count);
  const Json& rows = sparse.at("indices");
  const std::vector places = read(rows, size_in(rows, "componentType"), changes, 1, false);
  const std::vector values = read(sparse.at("values"), type, changes, width, normalised);
  for (std::size_t i = 0; i < changes; ++i) {
    if (!(places[i] >= 0 && places[i] < count)) throw Error("a sparse accessor in it is corrupt");
    std::copy_n(&values[i * width], width, &numbers[static_cast<std::size_t>(places[i]) * width]);
  }
  return numbers;
}

}  // namespace octavo
