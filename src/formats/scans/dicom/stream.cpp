#include "formats/scans/dicom/stream.h"

#include "core/error.h"
#include "core/text.h"
#include "formats/scans/dicom/codec.h"
#include "formats/scans/dicom/pixels.h"
#include "io/child_workers.h"
#include "voxels/volume/resample.h"

namespace octavo::dicom {
namespace {

/// Runs `work`, and names the slice's file in any error.
template <class Work>
void on_slice(const Slice& slice, Work work) {
  try {
    work();
  } catch (const Error& error) {
    throw Error("{}: {}", label_of(*slice.file), error.what());
  }
}

bool stored_alike(const std::vector<Slice>& slices) {
  const Slice& first = slices.front();
  return std::ranges::all_of(slices, [&](const Slice& slice) {
    return slice.layout.type == first.layout.type && slice.rescale.slope == first.rescale.slope &&
           slice.rescale.intercept == first.rescale.intercept;
  });
}

/// Checks their codecs on the way.
std::vector<const Slice*> compressed_among(const std::vector<Slice>& slices) {
  std::vector<const Slice*> compressed;
  for (const Slice& slice : slices) {
    if (!slice.file->compressed) continue;
    on_slice(slice, [&] { check_codec(slice); });
    compressed.push_back(&slice);
  }
  return compressed;
}

class SliceReader {
 public:
  SliceReader(std::vector<Slice> slices, bool as_stored, Job& job)
      : slices_(std::move(slices)),
        compressed_(compressed_among(slices_)),
        decoders_(compressed_.size(), [&](std::size_t i) { return decode_frame(*compressed_[i]); }),
        as_stored_(as_stored),
        job_(job) {}

  void read_next(std::span<std::byte> samples) {
    const Slice& slice = slices_[next_++];
    on_slice(slice, [&] { fetch(slice); });
    if (as_stored_) return unpack_pixels(slice, bytes_, samples);
    with_sample_type(slice.layout.type, [&]<class T>(T) {
      Buffer<T> stored(slice.layout.pixels());
      unpack_pixels(slice, bytes_, std::as_writable_bytes(std::span(stored)));
      std::ranges::transform(stored, reinterpret_cast<float*>(samples.data()), [&](T sample) {
        return static_cast<float>(slice.rescale(static_cast<double>(sample)));
      });
    });
  }

 private:
  void fetch(const Slice& slice) {
    if (!slice.file->compressed) {
      bytes_ = read_fragment(*slice.file, slice.fragments.front());
      return;
    }
    bytes_.resize(decoded_bytes(slice.layout));
    if (!decoders_.read_next(std::as_writable_bytes(std::span(bytes_)), job_)) {
      throw Error("its compressed pixels are truncated or corrupt; copy it again");
    }
  }

  std::vector<Slice> slices_;
  std::vector<const Slice*> compressed_;
  ChildWorkers decoders_;
  bool as_stored_;
  Job& job_;
  std::size_t next_ = 0;
  std::string bytes_;
};

}  // namespace

ScanStream stream_stack(Stack stack, Job& job) {
  const Slice& first = stack.slices.front();
  if (lowered(first.file->attributes.text(Tag::image_type)).find("mosaic") != std::string::npos) {
    throw Error("its slices are tiled in Siemens mosaics; convert it to NIfTI with dcm2niix");
  }
  if (first.layout.channels > 1) job.warn("the voxels are colours; their brightness is used");
  const bool as_stored = stored_alike(stack.slices);
  const ScanHeader header = as_stored ? ScanHeader{stack.grid, first.layout.type, first.rescale}
                                      : ScanHeader{stack.grid, SampleType::f32};
  const auto reader = std::make_shared<SliceReader>(std::move(stack.slices), as_stored, job);
  const SliceSource source = [reader](std::span<std::byte> samples) { reader->read_next(samples); };
  return stack.places.empty() ? stream_by_slice(header, source)
                              : evenly_resampled(header, source, std::move(stack.places));
}

}  // namespace octavo::dicom
