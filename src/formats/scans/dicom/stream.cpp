#include "formats/scans/dicom/stream.h"

#include <cmath>

#include "core/error.h"
#include "formats/scans/dicom/codec.h"
#include "formats/scans/dicom/pixels.h"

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

/// The tiles of a mosaic follow one another, and are read at one go.
bool begins_frame(const std::vector<Slice>& slices, std::size_t i) {
  return i == 0 || !slices[i].is_tile || slices[i].file != slices[i - 1].file;
}

void check_plain_frame(const Slice& slice) {
  const std::uint64_t expansion = slice.file->deflated_frames ? greatest_deflate_expansion : 1;
  if (slice.fragments[0].bytes * expansion * 8 < slice.layout.plain_bits())
    throw Error("it is corrupt: its compressed pixels are not of the size expected");
}

/// A frame that needs no codec.
std::string read_plain_frame(const Slice& slice) {
  std::string bytes = read_fragment(*slice.file, slice.fragments.front());
  if (!slice.file->deflated_frames) return bytes;
  const std::uint64_t wanted = (slice.layout.plain_bits() + 7) / 8;
  std::string plain = read_all(*inflated_bare(open_bytes(bytes)), wanted);
  if (plain.size() == wanted) return plain;
  throw Error("its compressed pixels are truncated or corrupt; copy it again");
}

/// Those that need a helper. Checks on the way that each frame can hold its pixels.
std::vector<const Slice*> compressed_among(const std::vector<Slice>& slices, Job& job) {
  std::vector<const Slice*> compressed;
  for (std::size_t i = 0; i < slices.size(); ++i) {
    job.advance(job.fraction());
    const Slice& slice = slices[i];
    if (!begins_frame(slices, i)) continue;
    on_slice(slice,
             [&] { slice.file->compressed ? check_codec(slice) : check_plain_frame(slice); });
    if (slice.file->compressed && !is_run_length_coded(slice)) compressed.push_back(&slice);
  }
  return compressed;
}

class SliceReader {
 public:
  SliceReader(std::vector<Slice> slices, Job& job)
      : slices_(std::move(slices)), decoder_(compressed_among(slices_, job)), job_(job) {}

  void read_next(std::span<std::byte> samples) {
    const bool fresh = begins_frame(slices_, next_);
    const Slice& slice = slices_[next_++];
    if (fresh) on_slice(slice, [&] { fetch(slice); });
    if (!slice.is_tile) return unpack_pixels(slice, bytes_, samples);
    const std::size_t size = sample_size(slice.layout.type);
    if (fresh) {
      mosaic_.resize(slice.layout.pixels() * size);
      unpack_pixels(slice, bytes_, mosaic_);
    }
    for (std::size_t y = 0; y < samples.size() / size / slice.size.x; ++y) {
      const std::size_t first = (slice.corner.y + y) * slice.layout.size.x + slice.corner.x;
      std::copy_n(&mosaic_[first * size], slice.size.x * size, &samples[y * slice.size.x * size]);
    }
  }

 private:
  void fetch(const Slice& slice) {
    job_.advance(job_.fraction());
    if (!slice.file->compressed) {
      bytes_ = read_plain_frame(slice);
    } else {
      bytes_ = is_run_length_coded(slice) ? read_run_length_frame(slice) : decoder_.next(job_);
    }
  }

  std::vector<Slice> slices_;
  FrameDecoder decoder_;
  Job& job_;
  std::size_t next_ = 0;
  std::string bytes_;
  Buffer<std::byte> mosaic_;
};

SliceSource rescaled_slices(const std::vector<Slice>& slices, Job& job) {
  return [slices, source = stored_slices(slices, job),
          next = std::size_t{0}](std::span<std::byte> bytes) mutable {
    const Slice& slice = slices[next++];
    const std::span<float> values = as_samples<float>(bytes);
    with_sample_type(slice.layout.type, [&]<class T>(T) {
      Buffer<T> stored(values.size());
      source(std::as_writable_bytes(std::span(stored)));
      std::ranges::transform(stored, values.begin(), [&](T sample) {
        return static_cast<float>(slice.rescale(static_cast<double>(sample)));
      });
    });
  };
}

/// Of attributes that give the stored values another meaning, and are not applied.
void warn_of_values(const Slice& slice, const Attributes& attributes, Job& job) {
  if (slice.layout.channels > 1) job.warn("the voxels are colours; their brightness is used");
  if (slice.layout.photometric.starts_with("PALETTE"))
    job.warn("the voxels are numbers in a palette of colours; the numbers are used");
  if (attributes.has(Tag::table_descriptor))
    job.warn("its modality look-up table is not applied; thresholds count in stored values");
  const auto differs = [&](Tag tag, double applied) {
    return std::abs(attributes.number(tag).value_or(applied) - applied) > 1e-3 * std::abs(applied);
  };
  if (differs(Tag::real_world_slope, slice.rescale.slope) ||
      differs(Tag::real_world_intercept, slice.rescale.intercept)) {
    job.warn(
        "its mapping to real-world values is not applied; thresholds count in rescaled values");
  }
}

/// Of pictures that are stacked although the file does not say that they lie so.
void warn_of_stacking(const Slice& slice, const Attributes& attributes, Job& job) {
  const File& file = *slice.file;
  if (slice.is_tile && file.siemens_header.empty() && file.per_tile.empty()) {
    job.warn(
        "the mosaic does not say which way its slices run; check that the scan is not mirrored");
  }
  if (attributes.whole_number(Tag::number_of_frames).value_or(1) <= 1) return;
  const bool timed = attributes.has(Tag::frame_time) || attributes.has(Tag::frame_times) ||
                     attributes.has(Tag::energy_window_vector);
  if (attributes.has(Tag::slide_columns) || (timed && !lists_frame_places(file))) {
    job.warn("its frames are marked as times, views or tiles, but are stacked as slices");
  }
}

}  // namespace

SliceSource stored_slices(std::vector<Slice> slices, Job& job) {
  const auto reader = std::make_shared<SliceReader>(std::move(slices), job);
  return [reader](std::span<std::byte> samples) { reader->read_next(samples); };
}

ScanStream stream_stack(Stack stack, Job& job) {
  const Slice& first = stack.slices.front();
  if (!first.is_tile && (is_siemens_mosaic(*first.file) || !first.file->per_tile.empty())) {
    throw Error(
        "it is a mosaic, but does not say how its slices are tiled; export it again with its "
        "private elements");
  }
  const Attributes attributes = attributes_of(first);
  warn_of_values(first, attributes, job);
  warn_of_stacking(first, attributes, job);
  const bool as_stored = stored_alike(stack.slices);
  ScanHeader header = as_stored ? ScanHeader{stack.grid, first.layout.type, first.rescale}
                                : ScanHeader{stack.grid, SampleType::f32};
  header.frames = stack.frames;
  SliceSource source =
      as_stored ? stored_slices(std::move(stack.slices), job) : rescaled_slices(stack.slices, job);
  return stack.places.empty()
             ? stream_by_slice(header, std::move(source))
             : evenly_resampled(header, std::move(source), std::move(stack.places));
}

}  // namespace octavo::dicom
