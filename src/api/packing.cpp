// Voxels as bytes, for another process. After a signature and a checksum of the rest comes each
// member in turn, as it lies in memory, and each array after its length.
#include <zlib.h>

#include <cstring>

#include "api/access.h"
#include "io/binary.h"

namespace octavo::v1 {
namespace {

constexpr std::string_view pack_signature = "Octavo voxels 1\n";

std::uint32_t checksum_of(std::string_view bytes) {
  return crc32_z(0, reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
}

class Packer {
 public:
  template <class... T>
  void put(const T&... values) {
    (bytes.append(reinterpret_cast<const char*>(&values), sizeof values), ...);
  }
  template <class Range>
  void put_all(const Range& range) {
    const std::span raw = std::as_bytes(std::span(range));
    put(raw.size());
    bytes.append(reinterpret_cast<const char*>(raw.data()), raw.size());
  }
  /// Says whether it is there, and then has `put_value` put it.
  template <class Pointer, class Put>
  void put_if(const Pointer& pointer, const Put& put_value) {
    put(static_cast<bool>(pointer));
    if (pointer) std::invoke(put_value, this, *pointer);
  }

  void put_octree(const Octree& octree) {
    put(octree.grid());
    put_all(octree.nodes());
  }
  void put_scan(const Volume& scan) {
    const ScanHeader& header = scan.header();
    put(header.grid, header.type, header.rescale, header.labelled, header.is_stepped);
    put_all(scan.bytes());
  }
  void put_labels(const Labels& labels) {
    put_all(labels.runs());
    put_all(labels.palette());
    put_all(labels.covered());
    put(labels.names().size());
    for (const LabelName& named : labels.names()) {
      put(named.label, named.colour);
      put_all(named.name);
    }
  }

  std::string bytes;
};

class Unpacker {
 public:
  explicit Unpacker(std::string_view bytes) : cursor_(bytes) {}

  template <class... T>
  void take(T&... values) {
    (std::memcpy(static_cast<void*>(&values), cursor_.take(sizeof values).data(), sizeof values),
     ...);
  }
  std::string_view take_bytes() { return cursor_.take(cursor_.number<std::size_t>()); }
  template <class T>
  std::vector<T> take_all() {
    const std::string_view raw = take_bytes();
    std::vector<T> all(raw.size() / sizeof(T));
    raw.copy(reinterpret_cast<char*>(all.data()), all.size() * sizeof(T));
    return all;
  }
  template <class T>
  std::shared_ptr<const T> take_if(T (Unpacker::*take_value)()) {
    return cursor_.number<char>() != 0 ? std::make_shared<const T>((this->*take_value)()) : nullptr;
  }

  Octree take_octree() {
    octavo::Grid grid;
    take(grid);
    NodeList nodes;
    nodes.append_merged(take_all<LocationCode>());
    return {grid, std::move(nodes)};
  }
  Volume take_scan() {
    ScanHeader header;
    take(header.grid, header.type, header.rescale, header.labelled, header.is_stepped);
    Volume scan(header);
    take_bytes().copy(reinterpret_cast<char*>(scan.bytes().data()), scan.bytes().size());
    return scan;
  }
  Labels take_labels() {
    std::vector runs = take_all<LabelRun>();
    std::vector palette = take_all<Colour>();
    std::vector covered = take_all<LabelRun>();
    std::vector<LabelName> names(cursor_.number<std::size_t>());
    for (LabelName& named : names) {
      take(named.label, named.colour);
      named.name = take_bytes();
    }
    return Labels(std::move(runs), std::move(palette), std::move(names), std::move(covered));
  }

 private:
  ByteCursor cursor_;
};

enum class PackedKind : char { voxels, scan, segmentation };

PackedKind packed_kind(const octavo::Object& object) {
  if (std::holds_alternative<ScanObject>(object)) return PackedKind::scan;
  return std::holds_alternative<VoxelObject>(object) ? PackedKind::voxels
                                                     : PackedKind::segmentation;
}

}  // namespace

bool can_pack(const Object& object) {
  const VoxelObject* voxels = voxels_in(Access::state(object).named.object);
  return voxels != nullptr && !voxels->movement && !voxels->cutaway;
}

std::string pack(const Object& object) {
  return guarded([&] {
    const NamedObject& named = Access::state(object).named;
    if (!can_pack(object))
      throw octavo::Error("'{}' cannot be packed; save it as a file", named.name);
    const VoxelObject& voxels = *voxels_in(named.object);
    Packer packer{std::string(pack_signature) + "...."};
    const std::size_t start = packer.bytes.size();
    packer.put(packed_kind(named.object), voxels.threshold, voxels.scan_is_labels,
               voxels.appearance, voxels.label);
    packer.put_all(named.name);
    packer.put_all(voxels.title);
    packer.put_all(voxels.cuts);
    packer.put_if(voxels.octree, &Packer::put_octree);
    packer.put_if(voxels.unedited, &Packer::put_octree);
    packer.put_if(voxels.labels, &Packer::put_labels);
    packer.put(Access::state(object).inputs.size());
    for (const Path& input : Access::state(object).inputs) packer.put_all(input.native());
    packer.put_if(voxels.scan, &Packer::put_scan);
    const std::uint32_t checksum = checksum_of(std::string_view(packer.bytes).substr(start));
    std::memcpy(&packer.bytes[pack_signature.size()], &checksum, sizeof checksum);
    return std::move(packer.bytes);
  });
}

Object unpack(std::string_view bytes) {
  return guarded([&] {
    const std::size_t start = pack_signature.size() + sizeof(std::uint32_t);
    if (!bytes.starts_with(pack_signature) || bytes.size() < start ||
        number_from<std::uint32_t>(bytes.substr(pack_signature.size())) !=
            checksum_of(bytes.substr(start)))
      throw octavo::Error("these bytes are damaged, or are not packed voxels of this version");
    Unpacker packed(bytes.substr(start));
    PackedKind kind{};
    VoxelObject voxels;
    packed.take(kind, voxels.threshold, voxels.scan_is_labels, voxels.appearance, voxels.label);
    NamedObject named{std::string(packed.take_bytes()), {}};
    voxels.title = packed.take_bytes();
    voxels.cuts = packed.take_all<HalfSpace>();
    voxels.octree = packed.take_if(&Unpacker::take_octree);
    voxels.unedited = packed.take_if(&Unpacker::take_octree);
    voxels.labels = packed.take_if(&Unpacker::take_labels);
    std::set<Path> inputs;
    std::size_t count = 0;
    for (packed.take(count); count > 0; --count) inputs.emplace(packed.take_bytes());
    voxels.scan = packed.take_if(&Unpacker::take_scan);
    named.object = voxels;
    if (kind == PackedKind::scan) named.object = ScanObject{voxels};
    if (kind == PackedKind::segmentation) named.object = SegmentationObject{voxels};
    return Access::object(std::move(named), std::move(inputs));
  });
}

}  // namespace octavo::v1
