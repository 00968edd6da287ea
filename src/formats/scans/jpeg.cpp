#include "formats/scans/jpeg.h"

#include <cerrno>
#include <csetjmp>
#include <cstdio>
#include <system_error>

// This needs the declarations above.
#include <jpeglib.h>
// And this needs libjpeg's configuration.
#include <jerror.h>

#include "core/error.h"

namespace octavo {
namespace {

/// A progressive picture is gone over once for each scan. Real ones have about ten.
constexpr int max_jpeg_scans = 100;

/// libjpeg, made to throw instead of printing, and to refuse a picture that it would fill out.
class JpegFile {
 public:
  /// Reads the header.
  explicit JpegFile(const Path& path) : file_(std::fopen(path.c_str(), "rb"), &std::fclose) {
    if (!file_) throw Error("cannot open it: {}", std::generic_category().message(errno));
    library_.info.err = jpeg_std_error(&errors_);
    library_.info.client_data = this;
    errors_.error_exit = fail;
    errors_.emit_message = [](j_common_ptr info, int level) {
      const int code = info->err->msg_code;
      if (level < 0 && code != JWRN_JFIF_MAJOR && code != JWRN_EXTRANEOUS_DATA) fail(info);
    };
    progress_.progress_monitor = [](j_common_ptr info) {
      if (reinterpret_cast<j_decompress_ptr>(info)->input_scan_number > max_jpeg_scans) fail(info);
    };
    guarded([&](j_decompress_ptr info) {
      jpeg_create_decompress(info);
      info->progress = &progress_;
      jpeg_stdio_src(info, file_.get());
      jpeg_read_header(info, TRUE);
    });
  }
  JpegFile(const JpegFile&) = delete;
  JpegFile& operator=(const JpegFile&) = delete;

  [[nodiscard]] glm::i64vec2 size() const {
    return {library_.info.image_width, library_.info.image_height};
  }
  [[nodiscard]] int channels() const { return library_.info.num_components; }

  void decode(std::span<std::uint8_t> samples) {
    if (size().x * size().y != std::ssize(samples))
      throw Error("it changed while it was being read");
    guarded([&](j_decompress_ptr info) {
      info->out_color_space = JCS_GRAYSCALE;
      jpeg_start_decompress(info);
      while (info->output_scanline < info->output_height) {
        JSAMPROW row = &samples[std::size_t{info->output_scanline} * info->output_width];
        jpeg_read_scanlines(info, &row, 1);
      }
      jpeg_finish_decompress(info);
    });
  }

 private:
  struct Library {
    ~Library() { jpeg_destroy_decompress(&info); }

    jpeg_decompress_struct info{};
  };

  [[noreturn]] static void fail(j_common_ptr info) {
    std::longjmp(static_cast<JpegFile*>(info->client_data)->failed_, 1);
  }

  /// libjpeg fails by longjmp, so `calls` must hold nothing that has a destructor.
  template <class Calls>
  void guarded(Calls calls) {
    if (setjmp(failed_) == 0) return calls(&library_.info);
    const int code = errors_.msg_code;
    if (code == JERR_BAD_PRECISION || code == JERR_SOF_UNSUPPORTED ||
        code == JERR_CONVERSION_NOTIMPL) {
      throw Error(
          "only 8-bit grey or RGB JPEG files with lossy coding can be read; save it as TIFF or "
          "PNG");
    }
    throw Error("the JPEG file is truncated or corrupt; copy it again");
  }

  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
  jpeg_error_mgr errors_{};
  jpeg_progress_mgr progress_{};
  std::jmp_buf failed_{};
  Library library_;
};

}  // namespace

bool is_jpeg(std::string_view start) {
  return start.starts_with("\xFF\xD8\xFF");
}

Picture jpeg_picture(const Path& path) {
  constexpr std::uint64_t most_pixels_in_a_byte = 4096;
  const JpegFile file(path);
  if (file.size().x * file.size().y / most_pixels_in_a_byte > size_of_file(path)) {
    throw Error("the JPEG file is truncated or corrupt; copy it again");
  }
  return {file.size(), SampleType::u8, file.channels() > 1, [path](std::span<std::byte> bytes) {
            JpegFile(path).decode(as_samples<std::uint8_t>(bytes));
          }};
}

}  // namespace octavo
