#include "voxels/volume/volume.h"

#include "core/error.h"
#include "core/text.h"

namespace octavo {
namespace {

ScanHeader placed_header(ScanHeader header, const glm::dmat4& motion) {
  header.grid = checked_grid(header.grid.size, motion * header.grid.index_to_patient);
  header.provenance.reset();
  return header;
}

}  // namespace

Volume::Volume(const ScanHeader& header) : header_(header) {
  if (header.bytes() > memory_limit()) {
    throw Error("the scan is too large: it takes {}, and there is {} of memory",
                byte_size(static_cast<double>(header.bytes())),
                byte_size(static_cast<double>(memory_limit())));
  }
  const auto storage = std::make_shared<Buffer<std::byte>>(header.bytes());
  owner_ = storage;
  bytes_ = *storage;
}

Volume::Volume(ScanHeader header, std::span<const std::byte> samples,
               std::shared_ptr<const void> owner)
    : header_(std::move(header)),
      // Two scans may borrow from one owner, and each needs an identity of its own.
      owner_(std::make_shared<std::shared_ptr<const void>>(std::move(owner))),
      bytes_(const_cast<std::byte*>(samples.data()), samples.size()) {}

Volume Volume::placed(const glm::dmat4& motion) const {
  Volume moved = *this;
  moved.header_ = placed_header(header_, motion);
  return original_
             ? moved.as_overview_of({placed_header(original_->header, motion), original_->pages})
             : moved;
}

Volume Volume::as_overview_of(PagedScan original) const {
  Volume overview = *this;
  overview.original_ = std::make_shared<const PagedScan>(std::move(original));
  return overview;
}

double Volume::value(const glm::ivec3& voxel) const {
  return with_sample_type(header_.type, [&]<class T>(T) {
    return header_.rescale(static_cast<double>(samples<T>()[offset(voxel)]));
  });
}

double Volume::value_between(const glm::dvec3& index) const {
  if (smallest(index) < -0.5 || largest(index - glm::dvec3(grid().size)) >= -0.5)
    return std::numeric_limits<double>::quiet_NaN();
  return header_.rescale(
      with_sample_type(header_.type, [&]<class T>(T) { return interpolated<T>(index); }));
}

Volume read_volume(const ScanStream& stream, Job& job) {
  job.begin("Reading the scan");
  Volume volume(stream.header);
  constexpr int slices_per_read = 8;
  const std::size_t slice_bytes = stream.header.slice_bytes();
  const int slices = stream.header.grid.size.z;
  for (int z = 0; z < slices; z += slices_per_read) {
    job.advance(static_cast<double>(z) / slices);
    const int count = std::min(slices_per_read, slices - z);
    stream.read_slices(volume.bytes().subspan(z * slice_bytes, count * slice_bytes));
  }
  return volume;
}

ScanStream stream_of(const Volume& volume) {
  return {volume.header(),
          [volume, done = std::make_shared<std::size_t>(0)](std::span<std::byte> slices) {
            std::copy_n(&volume.bytes()[*done], slices.size(), slices.data());
            *done += slices.size();
          }};
}

}  // namespace octavo
