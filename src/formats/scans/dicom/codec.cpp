#include "formats/scans/dicom/codec.h"

#include "core/error.h"
#include "core/parallel.h"
#include "core/text.h"
#include "formats/scans/dicom/decoder/request.h"
#include "formats/scans/dicom/run_lengths.h"
#include "io/binary.h"
#include "io/installation.h"
#include "io/process.h"

namespace octavo::dicom {
namespace {

constexpr const char* decoder_program = "octavo-dicom";
constexpr std::size_t most_helpers = 16;
constexpr std::string_view run_length_syntax = "1.2.840.10008.1.2.5";

/// The transfer syntax under which the file's frames are decoded.
std::optional<std::string> syntax_of(const File& file) {
  std::string uid = file.attributes.text(Tag::transfer_syntax);
  const std::string jpeg_family = "1.2.840.10008.1.2.4.";
  // High-throughput JPEG 2000 is newer than GDCM, but not than the codec behind it.
  if (uid.starts_with(jpeg_family + "20")) return jpeg_family + "91";
  for (const std::string_view ending : words("50 51 52 53 55 57 70 80 81 90 91 92 93")) {
    if (uid == jpeg_family + std::string(ending)) return uid;
  }
  return uid == run_length_syntax ? std::optional(uid) : std::nullopt;
}

/// What a JPEG, JPEG-LS or JPEG 2000 picture says of itself, which the file's header may not.
struct Coding {
  glm::ivec2 size{0};
  int channels = 0;
  int precision = 0;
  bool is_signed = false;

  /// The bytes that a codec gives for each sample.
  [[nodiscard]] std::size_t sample_bytes() const {
    return precision <= 8 ? 1 : precision <= 16 ? 2 : 4;
  }

  /// GDCM takes any picture for the one in the header, and leaves unset what it does not fill.
  [[nodiscard]] bool fits(const PixelLayout& layout) const {
    return size == layout.size && channels == layout.channels &&
           sample_bytes() <= sample_size(layout.type);
  }
};

Coding coding_of(std::string_view picture) {
  const auto number = [&]<class T>(std::size_t at, T) {
    return number_from<T>(picture.substr(std::min(at, picture.size())), std::endian::big);
  };
  constexpr std::uint8_t byte = 0;
  constexpr std::uint16_t half = 0;
  if (!picture.starts_with("\xFF\xD8")) {
    const std::size_t at = std::min(picture.find("\xFF\x4F\xFF\x51"), picture.size());
    const int depth = number(at + 42, byte);
    return {{number(at + 8, 0U) - number(at + 16, 0U), number(at + 12, 0U) - number(at + 20, 0U)},
            number(at + 40, half),
            depth % 128 + 1,
            depth >= 128};
  }
  for (std::size_t at = 2; at < picture.size();) {
    const unsigned marker = number(at, half);
    const bool frame_header =
        marker == 0xFFF7 || ((marker & 0xFFF0) == 0xFFC0 && (marker % 4 != 0 || marker == 0xFFC0));
    if (frame_header)
      return {
          {number(at + 7, half), number(at + 5, half)}, number(at + 9, byte), number(at + 4, byte)};
    at += marker == 0xFFFF ? 1 : 2 + number(at + 2, half);
  }
  return {};
}

/// The codecs fill out a picture that ends early.
bool is_whole(std::string_view picture) {
  constexpr std::size_t most_padding = 8;
  const std::size_t content = picture.find_last_not_of('\0') + 1;
  const std::size_t end_marker = picture.rfind("\xFF\xD9");
  return end_marker != std::string_view::npos && content - end_marker <= 2 + most_padding;
}

/// Samples of the codec's size, in the larger one that the header allots them.
std::string widened(std::string_view samples, const Coding& coding, SampleType type) {
  std::string wide;
  with_sample_type(type, [&]<class T>(T) {
    const auto append_all = [&]<class Narrow>(Narrow) {
      for (std::size_t at = 0; at < samples.size(); at += sizeof(Narrow)) {
        const double value = number_from<Narrow>(samples.substr(at), std::endian::native);
        append_number(wide, static_cast<T>(static_cast<int>(value)), std::endian::native);
      }
    };
    if (coding.sample_bytes() == 1)
      return coding.is_signed ? append_all(std::int8_t{}) : append_all(std::uint8_t{});
    return coding.is_signed ? append_all(std::int16_t{}) : append_all(std::uint16_t{});
  });
  return wide;
}

DecodeRequest request_for(const Slice& slice, std::string_view picture) {
  const PixelLayout& layout = slice.layout;
  DecodeRequest request{
      .columns = layout.size.x,
      .rows = layout.size.y,
      .channels = layout.channels,
      .bits_allocated = layout.bits_allocated,
      .bits_stored = layout.bits_stored,
      .high_bit = layout.high_bit,
      .is_signed = slice.file->attributes.whole_number(Tag::pixel_representation) == 1 ? 1 : 0,
      .picture_bytes = static_cast<std::uint32_t>(picture.size())};
  const auto set = [](auto& letters, std::string_view text) {
    text.copy(letters.data(), letters.size() - 1);
  };
  set(request.transfer_syntax, syntax_of(*slice.file).value());
  set(request.photometric, layout.channels == 1 ? "MONOCHROME2" : layout.photometric);
  return request;
}

std::string picture_of(const Slice& slice) {
  std::string picture;
  for (const Fragment& part : slice.fragments) picture += read_fragment(*slice.file, part);
  return picture;
}

[[noreturn]] void refuse_frame() {
  throw Error("its compressed pixels are truncated or corrupt; copy it again");
}

}  // namespace

void check_codec(const Slice& slice) {
  const std::optional syntax = syntax_of(*slice.file);
  if (!syntax) {
    throw Error("its compression, {}, cannot be read; export the scan uncompressed",
                printable(slice.file->attributes.text(Tag::transfer_syntax)));
  }
  constexpr std::uint64_t greatest_rle_expansion = 64;
  const bool whole =
      syntax == run_length_syntax
          ? slice.fragments[0].bytes * greatest_rle_expansion * 8 >=
                slice.layout.pixels() * slice.layout.channels * slice.layout.bits_allocated
          : coding_of(read_fragment(*slice.file, slice.fragments[0])).fits(slice.layout) ||
                slice.fragments.size() > 1;
  if (!whole) throw Error("it is corrupt: its compressed pixels are not of the size expected");
}

bool is_run_length_coded(const Slice& slice) {
  return syntax_of(*slice.file) == run_length_syntax;
}

std::string read_run_length_frame(const Slice& slice) try {
  return decode_run_lengths(picture_of(slice), slice.layout);
} catch (const Error&) {
  refuse_frame();
}

/// Works on one frame at a time.
class FrameDecoder::Helper {
 public:
  Helper() try
      : process_({helper_program(decoder_program).string()},
                 {channel_.far_end(), channel_.far_end(), -1}) {
    channel_.close_far_end();
  } catch (const std::system_error& error) {
    throw Error("compressed DICOM needs the program {}, which comes with Octavo: {}",
                decoder_program, error.code().message());
  }

  /// A fault waits for `finish`, so that it is reported of its own slice.
  void begin(const Slice& slice) {
    try {
      finish_ = started(slice);
    } catch (const Error&) {
      finish_ = [](Job& /*job*/) -> std::string { refuse_frame(); };
    }
  }

  std::string finish(Job& job) { return finish_(job); }

 private:
  using Finish = std::function<std::string(Job&)>;

  Finish started(const Slice& slice) {
    const PixelLayout& layout = slice.layout;
    const std::string picture = picture_of(slice);
    DecodeRequest request = request_for(slice, picture);
    const Coding coding = coding_of(picture);
    if (!is_whole(picture) || !coding.fits(layout)) refuse_frame();
    const auto bits = static_cast<int>(8 * coding.sample_bytes());
    if (bits == layout.bits_allocated) return sent(request, picture);
    request.bits_allocated = request.bits_stored = bits;
    request.high_bit = bits - 1;
    request.is_signed = coding.is_signed ? 1 : 0;
    return [narrow = sent(request, picture), coding, type = layout.type](Job& job) {
      return widened(narrow(job), coding, type);
    };
  }

  Finish sent(const DecodeRequest& request, std::string_view picture) {
    if (!channel_.send(std::as_bytes(std::span(&request, 1))) ||
        !channel_.send(std::as_bytes(std::span(picture))))
      refuse_frame();
    return [this, size = request.answer_bytes()](Job& job) {
      std::string samples(size, '\0');
      if (channel_.receive(std::as_writable_bytes(std::span(samples)), job) < size) refuse_frame();
      return samples;
    };
  }

  Channel channel_;
  Process process_;
  Finish finish_;
};

FrameDecoder::FrameDecoder(std::vector<const Slice*> slices)
    : slices_(std::move(slices)),
      helpers_(std::min({slices_.size(), most_helpers, std::size_t(thread_count())})) {
  for (auto& helper : helpers_) helper = std::make_unique<Helper>();
  for (std::size_t i = 0; i < helpers_.size(); ++i) helpers_[i]->begin(*slices_[i]);
}

FrameDecoder::~FrameDecoder() = default;

std::string FrameDecoder::next(Job& job) {
  Helper& helper = *helpers_[next_ % helpers_.size()];
  std::string samples = helper.finish(job);
  if (const std::size_t later = next_++ + helpers_.size(); later < slices_.size())
    helper.begin(*slices_[later]);
  return samples;
}

}  // namespace octavo::dicom
