#include "formats/scans/raw.h"

#include "core/error.h"
#include "core/text.h"
#include "formats/scans/stored_samples.h"

namespace octavo {

ScanStream open_raw(const Path& path, const ReadOptions& options, Job& job) {
  const RawLayout& layout = *options.raw;
  const ScanHeader header{checked_grid(layout.size, glm::dmat3(options.unit.value_or(1))),
                          layout.type};
  const std::uint64_t size = size_of_file(path);
  const std::uint64_t needed = layout.skipped_bytes + header.bytes();
  StoredSamples stored;
  stored.files = {path};
  // Samples can begin as a gzip file does, so a file of just the right size is taken as plain.
  if (size != needed && is_gzip_file(path)) {
    stored.encoding = Encoding::deflate;
  } else if (size < needed) {
    throw Error("it is too short: {} bytes, where {} are expected; check --dims, --type and --skip",
                with_commas(size), with_commas(needed));
  } else if (size > needed) {
    job.warn(fmt::format("{} bytes follow the voxels; check --dims and --type, or --skip a header",
                         with_commas(size - needed)));
    stored.may_have_more = true;
  }
  stored.byte_order = layout.big_endian ? std::endian::big : std::endian::little;
  stored.skipped_decoded_bytes = layout.skipped_bytes;
  stored.frame = options.frame;
  return stream_samples(header, stored, job);
}

}  // namespace octavo
