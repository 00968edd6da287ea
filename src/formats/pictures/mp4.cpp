// Frames go to ffmpeg as raw pixels. It writes into a file in memory, which is copied to its place
// once it is whole, so the user's path never appears among its arguments.
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

#include <optional>

#include "core/error.h"
#include "core/text.h"
#include "formats/pictures/film.h"
#include "io/output_file.h"
#include "io/process.h"

namespace octavo {
namespace {

std::string contents_of(const Descriptor& file) {
  std::string bytes(lseek(file.number(), 0, SEEK_END), '\0');
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t count =
        pread(file.number(), &bytes[done], bytes.size() - done, static_cast<off_t>(done));
    if (count <= 0) throw std::bad_alloc();
    done += count;
  }
  return bytes;
}

class Mp4Writer final : public FilmWriter {
 public:
  explicit Mp4Writer(const Path& path) : path_(path), file_(path) {
    start("-version", {-1, -1, -1});
    encoder_->wait();
    encoder_.reset();
  }

  void add(const Image& frame) override {
    if (!encoder_) start_encoding(frame.size());
    for (std::span bytes = std::as_bytes(frame.values()); !bytes.empty();) {
      // A socket, unlike a pipe, can be told not to raise a signal if the reader has gone.
      const ssize_t sent = send(pixels_->number(), bytes.data(), bytes.size(), MSG_NOSIGNAL);
      if (sent < 0 && errno != EINTR) fail();
      bytes = bytes.subspan(std::max<ssize_t>(sent, 0));
    }
  }

  void finish() override {
    pixels_.reset();
    if (!encoder_->wait()) fail();
    file_.write(contents_of(film_));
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
    std::array ends{-1, -1};
    pixels_.emplace(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0 ? ends[0]
                                                                                         : -1);
    // Players want sides that are even, and colour at half the resolution.
    start(fmt::format(
              "-v error -f rawvideo -pixel_format rgba -video_size {}x{} -framerate {} -i pipe:0 "
              "-vf pad=ceil(iw/2)*2:ceil(ih/2)*2 -pix_fmt yuv420p -crf 18 -movflags +faststart "
              "-f mp4 -y file:/dev/stdout",
              size.x, size.y, frames_per_second),
          {Descriptor(ends[1]).number(), film_.number(), complaints_.number()});
  }

  [[noreturn]] void fail() const {
    throw Error("{}: ffmpeg could not make the film ({}); save a .gif instead", path_.string(),
                printable(trimmed(contents_of(complaints_)), 200));
  }

  Path path_;
  OutputFile file_;
  Descriptor film_{memfd_create("film", MFD_CLOEXEC)};
  Descriptor complaints_{memfd_create("complaints", MFD_CLOEXEC)};
  std::optional<Descriptor> pixels_;
  std::optional<Process> encoder_;
};

}  // namespace

std::unique_ptr<FilmWriter> mp4_writer(const Path& path) {
  return std::make_unique<Mp4Writer>(path);
}

}  // namespace octavo
