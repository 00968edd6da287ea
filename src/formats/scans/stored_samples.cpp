#include "formats/scans/stored_samples.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/error.h"
#include "core/text.h"
#include "formats/scans/in_place.h"
#include "formats/scans/text_samples.h"
#include "io/binary.h"
#include "io/text_file.h"

namespace octavo {
namespace {

/// Runs `work` on one of the files, and names a detached one in any error.
template <class Work>
auto on_file(const StoredSamples& stored, std::size_t file, Work work) {
  try {
    return work(stored.files[file]);
  } catch (const Error& error) {
    if (!stored.detached) throw;
    throw Error("its data file {}: {}", stored.files[file].filename().string(), error.what());
  }
}

/// The most bytes of samples that one byte of a file can stand for.
double greatest_expansion(Encoding encoding, SampleType type) {
  if (encoding == Encoding::deflate) return greatest_deflate_expansion;
  if (encoding == Encoding::bzip2) return 5e7;
  if (encoding == Encoding::text) return static_cast<double>(sample_size(type));
  return encoding == Encoding::hex ? 0.5 : 1;
}

void check_room(const Path& file, const StoredSamples& stored, SampleType type, double needed) {
  const std::uint64_t size = size_of_file(file);
  const double room = static_cast<double>(size - std::min(size, stored.skipped_file_bytes)) *
                          greatest_expansion(stored.encoding, type) -
                      static_cast<double>(stored.skipped_decoded_bytes);
  if (room >= needed) return;
  throw Error(
      "the file is truncated or its header is wrong: {} bytes are too few for the {} of voxels "
      "expected",
      with_commas(size), byte_size(needed));
}

/// Binary data may follow, so the file's start decides what ends a line.
void skip_lines(const Path& file, ByteSource& source, std::uint64_t lines) {
  if (lines == 0) return;
  const std::string start = open_file(file)->read_text(4096);
  Lines first(start);
  const bool by_return = first.next() && start[first.consumed() - 1] == '\r';
  const auto line_end = static_cast<std::byte>(by_return ? '\r' : '\n');
  std::byte letter{};
  while (lines > 0 && source.read({&letter, 1}) == 1) lines -= letter == line_end ? 1 : 0;
}

template <class T>
void reduce_channels(const StoredSamples& stored, const T* all, std::span<T> kept) {
  for (T& sample : kept) {
    sample = stored.colour ? brightness(all[0], all[1], all[2]) : all[stored.channel];
    all += stored.channels;
  }
}

using SliceFinder = std::function<StoredSlice(int z)>;

/// Null unless each slice lies whole and bare in one file, at a place that is known.
SliceFinder slice_finder(const ScanHeader& header, const StoredSamples& stored,
                         std::uint64_t bytes_per_file) {
  if (stored.encoding != Encoding::raw || stored.channels != 1 || stored.skipped_lines != 0 ||
      bytes_per_file % header.slice_bytes() != 0)
    return nullptr;
  return [header, bytes_per_file, shared = std::make_shared<const StoredSamples>(stored)](int z) {
    const std::uint64_t place = shared->frame * header.bytes() + z * header.slice_bytes();
    const Path& file = shared->files[place / bytes_per_file];
    const std::uint64_t start = shared->at_end
                                    ? size_of_file(file) - bytes_per_file
                                    : shared->skipped_file_bytes + shared->skipped_decoded_bytes;
    return StoredSlice{file, start + place % bytes_per_file, shared->byte_order};
  };
}

class SampleReader {
 public:
  SampleReader(const ScanHeader& header, StoredSamples stored, std::uint64_t bytes_per_file,
               Job& job)
      : find_slice(slice_finder(header, stored, bytes_per_file)),
        header_(header),
        type_(header.type),
        stored_(std::move(stored)),
        bytes_per_file_(bytes_per_file),
        job_(job),
        unread_(header.bytes()) {
    const std::uint64_t frame_bytes = header.bytes() * stored_.channels;
    before_ = stored_.frame * frame_bytes;
    after_ = (stored_.frames - stored_.frame - 1) * frame_bytes;
  }

  void read_slices(std::span<std::byte> slices) {
    take(std::exchange(before_, 0), nullptr);
    if (find_slice) {
      take(slices.size(), nullptr);
      read_stored_slices(header_, find_slice,
                         static_cast<int>((header_.bytes() - unread_) / header_.slice_bytes()),
                         slices);
    } else if (stored_.channels == 1) {
      read_samples(slices);
    } else {
      read_channels(slices);
    }
    unread_ -= slices.size();
    // Reading on to the end finds a wrong checksum, or a later frame that is cut short.
    if (unread_ == 0) take(after_, nullptr);
  }

  const SliceFinder find_slice;

 private:
  void read_samples(std::span<std::byte> bytes) {
    take(bytes.size(), bytes.data());
    if (stored_.byte_order == std::endian::native || stored_.encoding == Encoding::text) return;
    with_sample_type(type_, [&]<class T>(T) { reverse_each<sizeof(T)>(bytes); });
  }

  void read_channels(std::span<std::byte> bytes) {
    with_sample_type(type_, [&]<class T>(T) {
      std::span rest(reinterpret_cast<T*>(bytes.data()), bytes.size() / sizeof(T));
      const std::size_t at_once = std::max(1, (1 << 18) / stored_.channels);
      for (Buffer<T> all; !rest.empty();) {
        const std::span part = rest.first(std::min(at_once, rest.size()));
        all.resize(part.size() * stored_.channels);
        read_samples(std::as_writable_bytes(std::span(all)));
        reduce_channels(stored_, all.data(), part);
        rest = rest.subspan(part.size());
      }
    });
  }

  /// Reads on through the files, into `out` or, if that is null, into nothing.
  void take(std::uint64_t count, std::byte* out) {
    while (count > 0) {
      const std::uint64_t part = std::min(count, bytes_per_file_ - taken_from_file_);
      on_file(stored_, file_, [&](const Path& file) {
        if (taken_from_file_ == 0) open(file);
        if ((out != nullptr ? source_->read({out, part}) : pass_over(*source_, part)) < part) {
          throw Error(
              "the file is truncated or its header is wrong: the voxels end before the {} expected",
              byte_size(static_cast<double>(bytes_per_file_)));
        }
        taken_from_file_ += part;
        if (taken_from_file_ == bytes_per_file_) close();
      });
      count -= part;
      if (out != nullptr) out += part;
    }
  }

  [[nodiscard]] std::unique_ptr<ByteSource> open_decoded(const Path& file) const {
    std::unique_ptr<ByteSource> source = open_file(file);
    source->skip(stored_.skipped_file_bytes);
    skip_lines(file, *source, stored_.skipped_lines);
    if (stored_.encoding == Encoding::deflate) return inflated(std::move(source));
    if (stored_.encoding == Encoding::bzip2) return bunzipped(std::move(source));
    return source;
  }

  /// As ByteSource::skip, but it can be stopped.
  std::uint64_t pass_over(ByteSource& source, std::uint64_t count) {
    std::uint64_t passed = 0;
    while (const std::uint64_t more =
               source.skip(std::min<std::uint64_t>(count - passed, 1 << 24))) {
      job_.advance(job_.fraction());
      passed += more;
    }
    return passed;
  }

  void open(const Path& file) {
    // Only unpacking it tells how long a compressed file is.
    const std::uint64_t length =
        stored_.at_end ? pass_over(*open_decoded(file), ~std::uint64_t{0}) : 0;
    source_ = open_decoded(file);
    pass_over(*source_, stored_.at_end ? length - std::min(length, bytes_per_file_)
                                       : stored_.skipped_decoded_bytes);
    if (stored_.encoding == Encoding::text) source_ = samples_from_text(std::move(source_), type_);
    if (stored_.encoding == Encoding::hex) source_ = bytes_from_hex(std::move(source_));
  }

  void close() {
    // A few bytes more are padding or a line end. Many mean that the header's sizes may be wrong.
    constexpr std::uint64_t enough_to_tell = std::uint64_t{1} << 24;
    const std::uint64_t padding = std::clamp<std::uint64_t>(bytes_per_file_ / 100, 4, 4096);
    const std::uint64_t surplus = stored_.may_have_more ? 0 : source_->skip(enough_to_tell);
    // Commas part the numbers of a text, so decimal commas would shift all that follow them.
    if (surplus > 0 && stored_.encoding == Encoding::text && type_ >= SampleType::f32) {
      throw Error(
          "it holds more numbers than the header describes; check its sizes, and that fractions "
          "have a point and not a comma");
    }
    if (surplus > padding && !std::exchange(warned_, true)) {
      job_.warn("there is more data than the header describes; check its sizes and voxel type");
    }
    ++file_;
    taken_from_file_ = 0;
  }

  ScanHeader header_;
  SampleType type_;
  StoredSamples stored_;
  std::uint64_t bytes_per_file_;
  Job& job_;
  std::uint64_t unread_;
  std::uint64_t before_ = 0;
  std::uint64_t after_ = 0;
  std::unique_ptr<ByteSource> source_;
  std::size_t file_ = 0;
  std::uint64_t taken_from_file_ = 0;
  bool warned_ = false;
};

}  // namespace

void check_frame(std::uint64_t frame, std::uint64_t frames) {
  if (frame < frames) return;
  if (frames == 1) throw Error("there is no frame {}: it holds only frame 0", frame);
  throw Error("there is no frame {}: it holds frames 0 to {}", frame, frames - 1);
}

void choose_frame(int frame, StoredSamples& stored) {
  const int choices = stored.colour ? 1 : stored.channels;
  check_frame(frame, std::min<std::uint64_t>(stored.frames, 1U << 31) * choices);
  stored.channel = frame % choices;
  stored.frame = frame / choices;
}

ScanStream stream_samples(const ScanHeader& header, const StoredSamples& stored, Job& job) {
  check_frame(stored.frame, stored.frames);
  // In doubles first, since a wrong header can overflow any integer.
  const double claimed =
      static_cast<double>(header.bytes()) * stored.channels * static_cast<double>(stored.frames);
  if (claimed > 1e18) throw Error("the header is corrupt: the size that it claims is too large");
  for (std::size_t i = 0; i < stored.files.size(); ++i) {
    on_file(stored, i, [&](const Path& file) {
      check_room(file, stored, header.type, claimed / static_cast<double>(stored.files.size()));
    });
  }
  const std::uint64_t total = header.bytes() * stored.channels * stored.frames;
  if (stored.files.empty() || total / sample_size(header.type) % stored.files.size() != 0) {
    throw Error("the header names {} data files, which cannot share its voxels equally",
                stored.files.size());
  }
  if (stored.colour) job.warn("the voxels are colours; their brightness is used");
  const auto reader =
      std::make_shared<SampleReader>(header, stored, total / stored.files.size(), job);
  ScanHeader counted = header;
  const std::uint64_t choices = stored.colour ? 1 : stored.channels;
  counted.frames =
      static_cast<int>(std::min<std::uint64_t>(stored.frames * choices, 1'000'000'000));
  return {counted, [reader](std::span<std::byte> slices) { reader->read_slices(slices); }, nullptr,
          reader->find_slice ? levels_in_files(header, reader->find_slice)
                             : std::vector<ChunkedLevel>()};
}

}  // namespace octavo
