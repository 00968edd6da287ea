#include "formats/voxels/loct.h"

#include <zlib.h>

#include "core/error.h"
#include "formats/scans/stored_samples.h"
#include "formats/voxels/loct_coding.h"
#include "io/binary.h"
#include "io/deflater.h"
#include "io/output_file.h"

namespace octavo {
namespace {

constexpr std::string_view magic = "\x89LOCT\r\n\x1A";
/// Version 2 differs only in that it may have more than max_nodes, and is written only then.
constexpr std::uint32_t latest_version = 2;
constexpr std::uint32_t has_labels = 1;
constexpr std::size_t header_bytes = 144;
constexpr std::size_t checksum_bytes = 4;
constexpr std::size_t piece_bytes = std::size_t{1} << 20;

struct Header {
  std::uint32_t flags = 0;
  Grid grid;
  std::uint32_t palette_size = 0;
  std::uint64_t nodes = 0;
  std::uint64_t label_bytes = 0;
};

std::uint32_t continued_crc(std::uint32_t crc, std::span<const std::byte> bytes) {
  return crc32_z(crc, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

std::string bytes_of(const Header& header) {
  std::string bytes(magic);
  append_number(bytes, header.nodes > max_nodes ? latest_version : 1);
  append_number(bytes, header.flags);
  for (int axis = 0; axis < 3; ++axis) append_number<std::uint32_t>(bytes, header.grid.size[axis]);
  append_number(bytes, header.palette_size);
  for (int i = 0; i < 12; ++i) append_number(bytes, header.grid.index_to_patient[i / 3][i % 3]);
  append_number(bytes, header.nodes);
  append_number(bytes, header.label_bytes);
  return bytes;
}

/// The version comes first, since a later one may be checked in another way.
void check_file(std::string_view file) {
  ByteCursor bytes(file);
  bytes.take(magic.size());
  const auto stated = bytes.number<std::uint32_t>();
  if (stated < 1 || stated > latest_version) {
    throw Error("it is corrupt, or of .loct version {}, which needs a newer Octavo", stated);
  }
  const std::string_view body = file.substr(0, file.size() - checksum_bytes);
  if (!file.starts_with(magic) || body.size() < header_bytes ||
      continued_crc(0, std::as_bytes(std::span(body))) !=
          number_from<std::uint32_t>(file.substr(body.size()))) {
    throw Error("the file is truncated or corrupt: its checksum is wrong; copy it again");
  }
}

Header header_of(std::string_view file) {
  ByteCursor bytes(file.substr(magic.size()));
  const auto version = bytes.number<std::uint32_t>();
  Header header;
  header.flags = bytes.number<std::uint32_t>();
  if ((header.flags & ~has_labels) != 0) throw Error("it uses features that need a newer Octavo");
  glm::i64vec3 size;
  for (int axis = 0; axis < 3; ++axis) size[axis] = bytes.number<std::uint32_t>();
  header.palette_size = bytes.number<std::uint32_t>();
  glm::dmat4 map(1);
  for (int i = 0; i < 12; ++i) map[i / 3][i % 3] = bytes.number<double>();
  header.grid = checked_grid(size, map);
  header.nodes = bytes.number<std::uint64_t>();
  if (version == 1) check_node_count(header.nodes);
  header.label_bytes = bytes.number<std::uint64_t>();
  return header;
}

std::string take(ByteSource& body, std::uint64_t count) {
  std::string bytes = read_all(body, count);
  if (bytes.size() < count) throw Error("the file is corrupt: it holds less than its header says");
  return bytes;
}

std::vector<ChildMasks> take_masks(ByteSource& body, const Header& header) {
  std::vector<ChildMasks> masks(Octree(header.grid, {}).depth() + 1);
  std::uint64_t count = 1;
  for (std::size_t level = masks.size(); level > 0; --level) {
    ChildMasks& here = masks[level - 1];
    here.black = take(body, count);
    if (level > 1) here.grey = take(body, count);
    count = count_children(here.grey);
    if (count > header.nodes)
      throw Error("the file is corrupt: it holds more than its header says");
  }
  return masks;
}

std::shared_ptr<const Labels> take_labels(ByteSource& body, const Header& header,
                                          const Octree& octree) {
  const std::string colours = take(body, header.palette_size * sizeof(Colour));
  std::vector<Colour> palette;
  for (ByteCursor bytes(colours); !bytes.empty();) palette.push_back(bytes.number<Colour>());
  return std::make_shared<const Labels>(unpacked_labels(octree, take(body, header.label_bytes)),
                                        std::move(palette));
}

/// In pieces, so that the user can cancel.
void write_part(Deflater& body, std::string_view part, Job& job) {
  for (std::size_t at = 0; at < part.size(); at += piece_bytes) {
    job.advance(static_cast<double>(at) / static_cast<double>(part.size()));
    body.write(part.substr(at, piece_bytes));
  }
  if (part.size() > 1000) body.end_block();
}

}  // namespace

bool is_loct(std::string_view start) {
  return start.starts_with(magic.substr(0, 5));
}

StoredVoxels read_loct(const Path& path, const ReadOptions& options, Job& job) {
  check_frame(options.frame, 1);
  job.begin("Reading the octree");
  const std::string file = read_all(*open_plain_or_gzip(path));
  check_file(file);
  const Header header = header_of(file);
  const auto body = inflated(open_bytes(
      std::string_view(file).substr(header_bytes, file.size() - header_bytes - checksum_bytes)));
  StoredVoxels voxels{octree_from_masks(header.grid, take_masks(*body, header), header.nodes, job)};
  if ((header.flags & has_labels) != 0) voxels.labels = take_labels(*body, header, voxels.octree);
  if (body->skip(1) > 0) throw Error("the file is corrupt: it holds more than its header says");
  return voxels;
}

void write_loct(const Path& path, const Octree& octree, const Labels* labels, Job& job) {
  OutputFile file(path);
  std::uint32_t crc = 0;
  const auto write = [&](std::span<const std::byte> bytes) {
    crc = continued_crc(crc, bytes);
    file.write(bytes);
  };
  Header header{0, octree.grid(), 0, octree.node_count(), 0};
  std::string palette;
  std::string packed;
  if (labels != nullptr) {
    for (const Colour colour : labels->palette()) append_number(palette, colour);
    packed = packed_labels(octree, *labels);
    header.flags = has_labels;
    header.palette_size = labels->palette().size();
    header.label_bytes = packed.size();
  }
  const std::string start = bytes_of(header);
  write(std::as_bytes(std::span(start)));

  Deflater body(write, Deflater::Wrapping::zlib, 6);
  const std::vector<ChildMasks> masks = child_masks(octree);
  for (std::size_t level = masks.size(); level > 0; --level) {
    write_part(body, masks[level - 1].black, job);
    write_part(body, masks[level - 1].grey, job);
  }
  write_part(body, palette, job);
  write_part(body, packed, job);
  body.finish();

  std::string end;
  append_number(end, crc);
  file.write(end);
  file.commit();
}

}  // namespace octavo
