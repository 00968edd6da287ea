#include "formats/scans/zarr/array.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstring>

#include "core/text.h"
#include "io/binary.h"
#include "voxels/octree/voxel_box.h"

namespace octavo::zarr {
namespace {

[[noreturn]] void refuse_chunk() {
  throw Error("it is corrupt or cut short; copy it again");
}

/// A link to nothing is not missing: it stands for data that has not been fetched.
bool is_missing(const Path& path) {
  std::error_code error;
  return std::filesystem::symlink_status(path, error).type() ==
         std::filesystem::file_type::not_found;
}

/// From one sample of a chunk to the next, along each axis.
Shape strides_of(const Layout& layout) {
  Shape strides(layout.order.size());
  std::int64_t stride = 1;
  for (auto axis = layout.order.rbegin(); axis != layout.order.rend(); ++axis) {
    strides[*axis] = stride;
    stride *= layout.chunk_shape[*axis];
  }
  return strides;
}

}  // namespace

Array::Array(const Node& node)
    : store_(std::filesystem::absolute(node.store)),
      name_(node.name),
      metadata_(std::filesystem::absolute(node.file)),
      layout_(layout_of(node)),
      chunk_bytes_(static_cast<std::size_t>(product_of(layout_.chunk_shape)) *
                   sample_size(layout_.type)) {
  // Early writers of OME-Zarr nested their chunks without saying so.
  std::error_code error;
  if (node.version == 2 && !node.array.contains("dimension_separator") &&
      std::filesystem::is_directory(node.folder() / "0", error))
    layout_.separator = '/';
}

Path Array::file_of(const Shape& chunk) const {
  Shape place = chunk;
  for (std::size_t axis = 0; layout_.sharding && axis < place.size(); ++axis)
    place[axis] /= layout_.sharding->chunks[axis];
  return name_ / fmt::format("{}{}", layout_.prefix, fmt::join(place, {&layout_.separator, 1}));
}

Array::ShardIndex Array::index_of(const Path& name, const RandomAccessFile& shard) const {
  const std::scoped_lock lock(mutex_);
  if (const auto known = indexes_.find(name); known != indexes_.end()) return known->second;
  const Sharding& sharding = *layout_.sharding;
  const auto count = static_cast<std::size_t>(product_of(sharding.chunks));
  const std::size_t length = count * sizeof(Stretch) + 4 * sharding.index_codecs.size();
  if (length > shard.size()) refuse_chunk();
  Buffer<std::byte> bytes(length);
  shard.read(sharding.index_at_end ? shard.size() - length : 0, bytes);
  std::vector<Stretch> index(count);
  const std::span numbers = std::as_writable_bytes(std::span(index));
  if (!decode(sharding.index_codecs, bytes, numbers)) refuse_chunk();
  if (sharding.index_byte_order != std::endian::native) reverse_each<8>(numbers);
  constexpr std::size_t most_kept_bytes = 16'000'000;
  if (indexes_.size() * (length + 256) > most_kept_bytes) indexes_.clear();
  return indexes_[name] = std::make_shared<const std::vector<Stretch>>(std::move(index));
}

std::optional<Buffer<std::byte>> Array::stored(const Shape& chunk) const {
  const Path name = file_of(chunk);
  if (is_missing(store_ / name)) {
    if (is_missing(metadata_)) throw Error("the store has gone; put it back, and try again");
    return std::nullopt;
  }
  const RandomAccessFile file(store_ / name);
  Stretch stretch{0, file.size()};
  if (const std::optional<Sharding>& sharding = layout_.sharding) {
    std::size_t number = 0;
    for (std::size_t axis = 0; axis < chunk.size(); ++axis)
      number = number * sharding->chunks[axis] + chunk[axis] % sharding->chunks[axis];
    stretch = (*index_of(name, file))[number];
    if ((stretch[0] & stretch[1]) == ~std::uint64_t{0}) return std::nullopt;
  }
  const auto [offset, length] = stretch;
  if (offset > file.size() || length > file.size() - offset || length > 2 * chunk_bytes_ + 4096)
    refuse_chunk();
  Buffer<std::byte> bytes(length);
  file.read(offset, bytes);
  return bytes;
}

void Array::unpack(std::span<const std::byte> bytes, const Selection& selection,
                   const glm::ivec3& size, std::span<std::byte> samples) const {
  const Shape strides = strides_of(layout_);
  const glm::i64vec3 steps = selection.along_axes(strides);
  const bool is_as_wanted = samples.size() == chunk_bytes_ && steps.x == 1 && steps.y == size.x;
  Buffer<std::byte> whole(is_as_wanted ? 0 : chunk_bytes_);
  if (!decode(layout_.codecs, bytes, is_as_wanted ? samples : whole)) refuse_chunk();
  std::int64_t first = 0;
  for (std::size_t axis = 0; axis < strides.size(); ++axis)
    first += selection.place[axis] % layout_.chunk_shape[axis] * strides[axis];
  with_sample_type(layout_.type, [&]<class T>(T) {
    T* out = as_samples<T>(samples).data();
    for_each_place(is_as_wanted ? VoxelBox::none() : VoxelBox::of(Grid{size}),
                   [&](const glm::ivec3& voxel) {
                     *out++ = as_samples<T>(
                         whole)[first + voxel.x * steps.x + voxel.y * steps.y + voxel.z * steps.z];
                   });
    if (layout_.byte_order != std::endian::native) reverse_each<sizeof(T)>(samples);
  });
}

void Array::read(const Selection& selection, const glm::ivec3& place, const glm::ivec3& size,
                 std::span<std::byte> samples) const {
  Shape chunk = selection.place;
  for (std::size_t axis = 0; axis < chunk.size(); ++axis) chunk[axis] /= layout_.chunk_shape[axis];
  for (int k = 0; k < 3 && selection.axes[k] >= 0; ++k) chunk[selection.axes[k]] = place[k];
  try {
    if (const std::optional bytes = stored(chunk)) return unpack(*bytes, selection, size, samples);
  } catch (const Error& error) {
    throw Error("the chunk {}: {}", printable(file_of(chunk).string(), 200), error.what());
  }
  with_sample_type(layout_.type, [&]<class T>(T fill) {
    std::memcpy(&fill, layout_.fill.data(), sizeof fill);
    std::ranges::fill(as_samples<T>(samples), fill);
  });
}

}  // namespace octavo::zarr
