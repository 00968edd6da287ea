#include "formats/scans/zarr/layout.h"

#include <charconv>
#include <cstring>
#include <numeric>

#include "core/text.h"
#include "formats/read_options.h"

namespace octavo::zarr {
namespace {

constexpr std::size_t max_axes = 8;
constexpr double max_chunk_bytes = 2e9;
constexpr double max_chunks_in_shard = 1 << 22;

Shape shape_in(const Json& list, std::size_t axes, std::string_view part) {
  Shape shape;
  for (const double length : numbers_in(list, axes, part)) {
    if (length < 1 || length > 1e15 || length != std::floor(length)) refuse_metadata(part);
    shape.push_back(static_cast<std::int64_t>(length));
  }
  return shape;
}

[[noreturn]] void refuse_samples(const Json& name) {
  throw Error(
      "its samples are of the type {}, which cannot be read; save them as integers, float32 or "
      "float64",
      printable(name.dump()));
}

[[noreturn]] void refuse_codec(const std::string& name) {
  throw Error(
      "it is stored by way of '{}', which cannot be read there; save it with just Blosc, zstd or "
      "gzip",
      printable(name));
}

Codec codec_named(std::string_view name) {
  const auto* found = std::ranges::find(
      codec_names, name.starts_with("numcodecs.") ? name.substr(10) : name, &Named<Codec>::name);
  if (found == codec_names.end()) refuse_codec(std::string(name));
  return found->value;
}

template <class T>
T fill_sample(const Json& value) {
  if (value.is_null()) return 0;
  if (value.is_boolean()) return value.get<bool>() ? 1 : 0;
  if (value.is_number_integer()) return value.get<T>();
  if (value.is_number())
    return static_cast<T>(nearest_sample<T>(std::clamp<double>(
        value.get<double>(), static_cast<double>(std::numeric_limits<T>::lowest()),
        static_cast<double>(std::numeric_limits<T>::max()))));
  const std::string text = text_in(value, "fill_value");
  if constexpr (std::is_floating_point_v<T>) {
    if (text == "NaN") return std::numeric_limits<T>::quiet_NaN();
    if (text == "Infinity" || text == "-Infinity")
      return static_cast<T>(text[0] == '-' ? -infinity : infinity);
    std::conditional_t<sizeof(T) == 4, std::uint32_t, std::uint64_t> bits = 0;
    if (text.starts_with("0x") &&
        std::from_chars(&text[2], text.data() + text.size(), bits, 16).ec == std::errc())
      return std::bit_cast<T>(bits);
  }
  refuse_metadata("fill_value");
}

char separator_in(const Json& value, char usual) {
  if (!value.is_null() && value != "." && value != "/") refuse_metadata("separator");
  return value.is_null() ? usual : value.get<std::string>()[0];
}

void read_version_2(const Json& array, Layout& layout) {
  layout.chunk_shape = shape_in(member(array, "chunks"), layout.shape.size(), "chunks");
  const Json& type = member(array, "dtype");
  const std::string name = type == "|b1" ? "|u1" : type.is_string() ? type.get<std::string>() : "";
  const auto* found = std::ranges::find_if(sample_types, [&](const auto& known) {
    return name.size() == 3 && name.substr(1) == numpy_name(known.value).substr(1);
  });
  if (found == sample_types.end()) refuse_samples(type);
  layout.type = found->value;
  if (name[0] == '>') layout.byte_order = std::endian::big;
  const Json& order = member(array, "order");
  if (order != "C" && order != "F") refuse_metadata("order");
  if (order == "F") std::ranges::reverse(layout.order);
  for (const Json& filter : member(array, "filters"))
    refuse_codec(text_in(member(filter, "id"), "filters"));
  if (const Json& compressor = member(array, "compressor"); !compressor.is_null())
    layout.codecs = {codec_named(text_in(member(compressor, "id"), "compressor"))};
  layout.separator = separator_in(member(array, "dimension_separator"), '.');
}

std::string name_of_extension(const Json& extension) {
  return text_in(extension.is_string() ? extension : member(extension, "name"), "name");
}

const Json& setting(const Json& extension, const char* key) {
  return member(member(extension, "configuration"), key);
}

void transpose(const Json& permutation, std::vector<std::size_t>& order) {
  const std::vector<double> places = numbers_in(permutation, order.size(), "order");
  if (!std::ranges::is_permutation(places, order, {}, {},
                                   [](std::size_t axis) { return static_cast<double>(axis); }))
    refuse_metadata("order");
  const std::vector before = order;
  std::ranges::transform(places, order.begin(),
                         [&](double place) { return before[static_cast<std::size_t>(place)]; });
}

void read_codecs(const Json& codecs, Layout& layout) {
  if (!codecs.is_array() || codecs.size() > 8) refuse_metadata("codecs");
  for (const Json& codec : codecs) {
    const std::string name = name_of_extension(codec);
    if (name == "transpose") {
      transpose(setting(codec, "order"), layout.order);
    } else if (name == "bytes") {
      if (setting(codec, "endian") == "big") layout.byte_order = std::endian::big;
    } else {
      layout.codecs.push_back(codec_named(name));
      if (std::ssize(layout.codecs) - std::ranges::count(layout.codecs, Codec::crc32c) > 1)
        refuse_codec(name);
    }
  }
}

void read_sharding(const Json& codec, Layout& layout) {
  Shape chunks = layout.chunk_shape;
  layout.chunk_shape = shape_in(setting(codec, "chunk_shape"), chunks.size(), "chunk_shape");
  for (std::size_t axis = 0; axis < chunks.size(); ++axis) {
    if (chunks[axis] % layout.chunk_shape[axis] != 0) refuse_metadata("chunk_shape");
    chunks[axis] /= layout.chunk_shape[axis];
  }
  if (product_of(chunks) > max_chunks_in_shard)
    throw Error("a shard has more than the limit of {} chunks; save it with smaller shards",
                with_commas(std::llround(max_chunks_in_shard)));
  Layout index;
  read_codecs(setting(codec, "index_codecs"), index);
  if (std::ranges::count(index.codecs, Codec::crc32c) != std::ssize(index.codecs))
    refuse_metadata("index_codecs");
  layout.sharding = {chunks, index.codecs, index.byte_order,
                     setting(codec, "index_location") != "start"};
  read_codecs(setting(codec, "codecs"), layout);
}

void read_version_3(const Json& array, Layout& layout) {
  const Json& grid = member(array, "chunk_grid");
  if (name_of_extension(grid) != "regular") refuse_metadata("chunk_grid");
  layout.chunk_shape = shape_in(setting(grid, "chunk_shape"), layout.shape.size(), "chunk_shape");
  const Json& type = member(array, "data_type");
  const auto* found = std::ranges::find_if(sample_types, [&](const auto& known) {
    return type == (type == "bool" && known.value == SampleType::u8 ? "bool" : known.name);
  });
  if (found == sample_types.end()) refuse_samples(type);
  layout.type = found->value;
  const Json& keys = member(array, "chunk_key_encoding");
  const bool is_default = name_of_extension(keys) == "default";
  if (!is_default && name_of_extension(keys) != "v2") refuse_metadata("chunk_key_encoding");
  layout.separator = separator_in(setting(keys, "separator"), is_default ? '/' : '.');
  if (is_default) layout.prefix = {'c', layout.separator};
  for (const Json& transformer : member(array, "storage_transformers"))
    refuse_codec(name_of_extension(transformer));
  const Json& codecs = member(array, "codecs");
  const bool is_sharded =
      codecs.is_array() && codecs.size() == 1 && name_of_extension(codecs[0]) == "sharding_indexed";
  is_sharded ? read_sharding(codecs[0], layout) : read_codecs(codecs, layout);
}

}  // namespace

double product_of(const Shape& shape) {
  return std::accumulate(shape.begin(), shape.end(), 1.0, [](double all, std::int64_t length) {
    return all * static_cast<double>(length);
  });
}

Layout layout_of(const Node& array) {
  const Json& shape = member(array.array, "shape");
  if (!shape.is_array()) refuse_metadata("shape");
  if (shape.size() < 2 || shape.size() > max_axes)
    throw Error("an array has {} axes, and a scan needs from 2 to {}; open another", shape.size(),
                max_axes);
  Layout layout;
  layout.shape = shape_in(shape, shape.size(), "shape");
  layout.order.resize(shape.size());
  std::iota(layout.order.begin(), layout.order.end(), 0);
  (array.version == 2 ? read_version_2 : read_version_3)(array.array, layout);
  with_sample_type(layout.type, [&]<class T>(T) {
    const T fill = fill_sample<T>(member(array.array, "fill_value"));
    std::memcpy(layout.fill.data(), &fill, sizeof fill);
  });
  const double limit = std::min(max_chunk_bytes, static_cast<double>(memory_limit()) / 8);
  if (const double bytes =
          product_of(layout.chunk_shape) * static_cast<double>(sample_size(layout.type));
      bytes > limit)
    throw Error("a chunk takes {}, and the limit is {}; save it with smaller chunks",
                byte_size(bytes), byte_size(limit));
  return layout;
}

std::string numpy_name(SampleType type) {
  return fmt::format("{}{}{}", sample_size(type) == 1 ? '|' : '<', name_of(sample_types, type)[0],
                     sample_size(type));
}

}  // namespace octavo::zarr
