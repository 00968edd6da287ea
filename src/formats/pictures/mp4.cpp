// Frames go to ffmpeg as raw pixels. It writes into a file in memory, which is copied to its place
// once it is whole, so the user's path never appears among its arguments.
#include <optional>

#include "core/error.h"
#include "core/text.h"
#include "formats/pictures/film.h"
#include "io/output_file.h"
#include "io/process.h"

namespace octavo {
namespace {

class Mp4Writer final : public FilmWriter {
 public:
  explicit Mp4Writer(const Path& path) : path_(path), file_(path) {
    start("-version", {-1, -1, -1});
    encoder_->wait();
    encoder_.reset();
  }

  void add(const Image& frame) override {
    if (!encoder_) start_encoding(frame.size());
    if (!pixels_->send(std::as_bytes(frame.values()))) fail();
  }

  void finish() override {
    pixels_.reset();
    if (!encoder_->wait()) fail();
    file_.write(film_.contents());
    file_.commit();
  }

 private:
  void start(std::string_view arguments, const std::array<int, 3>& streams) {
    std::vector<std::string> command{"ffmpeg"};
    for (const std::string_view word : words(arguments)) command.emplace_back(word);
    try {
      encoder_.emplace(std::move(command), streams);
    } catch (const std::system_error& error) {
      throw Error("{}: an MP4 needs the program ffmpeg ({}); install it, or save a .gif",
                  path_.string(), error.code().message());
    }
  }

  void start_encoding(const glm::ivec2& size) {
    pixels_.emplace();
    // Players want sides that are even, and colour at half the resolution.
    start(fmt::format(
              "-v error -f rawvideo -pixel_format rgba -video_size {}x{} -framerate {} -i pipe:0 "
              "-vf pad=ceil(iw/2)*2:ceil(ih/2)*2 -pix_fmt yuv420p -crf 18 -movflags +faststart "
              "-f mp4 -y file:/dev/stdout",
              size.x, size.y, frames_per_second),
          {pixels_->far_end(), film_.number(), complaints_.number()});
    pixels_->close_far_end();
  }

  [[noreturn]] void fail() const {
    throw Error("{}: ffmpeg could not make the film ({}); save a .gif instead", path_.string(),
                printable(trimmed(complaints_.contents()), 200));
  }

  Path path_;
  OutputFile file_;
  MemoryFile film_;
  MemoryFile complaints_;
  std::optional<Channel> pixels_;
  std::optional<Process> encoder_;
};

}  // namespace

std::unique_ptr<FilmWriter> mp4_writer(const Path& path) {
  return std::make_unique<Mp4Writer>(path);
}

}  // namespace octavo
