#include "formats/meshes/gltf_data.h"

#include <charconv>

#include "core/job.h"
#include "core/text.h"
#include "formats/meshes/base64.h"
#include "io/binary.h"
#include "io/text_file.h"
#include "voxels/volume/volume.h"

namespace octavo {
namespace {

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
    return bytes_of_mesh_file(*open_file(in_any_case(folder / name)));
  } catch (const Error& error) {
    throw Error("its data file {}: {}", printable(name, 200), error.what());
  }
}

SampleType component_type(int code) {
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

GltfData::GltfData(const MeshFile& file) : folder_(file.path.parent_path()) {
  std::string_view text = file.bytes;
  if (text.starts_with("glTF")) {
    ByteCursor cursor(text.substr(4));
    if (cursor.number<std::uint32_t>() != 2) refuse_gltf_version();
    cursor.take(4);
    const auto chunk = [&] { return cursor.take(cursor.number<std::uint32_t>() + 4UL).substr(4); };
    text = chunk();
    if (!cursor.empty()) binary_chunk_ = chunk();
  }
  model_ = parse_gltf(decoded_text(text));
}

std::vector<Path> GltfData::files() const {
  std::vector<Path> files;
  for (const std::string& uri : model_.uris) {
    if (!uri.empty() && !uri.starts_with("data:"))
      files.push_back(in_any_case(folder_ / percent_decoded(uri)));
  }
  return files;
}

std::string_view GltfData::buffer(int index) {
  if (model_.uris[index].empty()) return binary_chunk_;
  const auto [known, added] = buffers_.try_emplace(index);
  if (added) known->second = contents_at(model_.uris[index], folder_);
  return known->second;
}

std::vector<double> GltfData::read(const Rows& rows) {
  heed_stop();
  const gltf::BufferView& view = model_.buffer_views[rows.storage.buffer_view];
  ByteCursor cursor(buffer(view.buffer));
  cursor.take(view.byte_offset);
  cursor = ByteCursor(cursor.take(view.byte_length));
  cursor.take(rows.storage.byte_offset);
  return with_sample_type(component_type(rows.storage.component_type), [&]<class T>(T) {
    const std::size_t row = rows.width * sizeof(T);
    const std::size_t stride = std::max(view.byte_stride, row);
    const std::string_view bytes =
        cursor.take(rows.count == 0 ? 0 : (rows.count - 1) * stride + row);
    const bool scaled = rows.normalised && std::is_integral_v<T>;
    const auto most = static_cast<double>(std::numeric_limits<T>::max());
    std::vector<double> numbers(rows.count * rows.width);
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      heed_stop();
      const auto number = static_cast<double>(
          number_from<T>(bytes.substr(i / rows.width * stride + i % rows.width * sizeof(T))));
      numbers[i] = scaled ? std::max(number / most, -1.0) : number;
    }
    return numbers;
  });
}

std::vector<double> GltfData::numbers(int index, const GltfElement& element) {
  heed_stop();
  const gltf::Accessor& accessor = model_.accessors[index];
  if (accessor.type != element.name)
    throw Error("the file is corrupt: accessor {} is of the wrong type", index);
  const std::size_t count = accessor.count;
  const std::size_t width = element.width;
  check_mesh_size(count / (width == 1 ? 3.0 : 1.0));
  // Without a view the elements are zeros, for which a few bytes could ask without end.
  const bool stored = accessor.storage.buffer_view >= 0;
  if (!stored && count > most_unstored_elements)
    throw Error("accessor {} has {} elements and no data", index, with_commas(count));
  std::vector numbers = stored ? read({accessor.storage, count, width, accessor.normalized})
                               : std::vector<double>(count * width);
  const std::size_t changes = std::min(accessor.sparse_count, count);
  if (changes == 0) return numbers;
  const std::vector places = read({accessor.sparse_indices, changes, 1});
  const std::vector values = read({accessor.sparse_values, changes, width, accessor.normalized});
  for (std::size_t i = 0; i < changes; ++i) {
    if (!(places[i] >= 0 && places[i] < count)) throw Error("a sparse accessor in it is corrupt");
    std::copy_n(&values[i * width], width, &numbers[static_cast<std::size_t>(places[i]) * width]);
  }
  return numbers;
}

}  // namespace octavo
