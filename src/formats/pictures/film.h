#pragma once

#include <memory>

#include "core/image.h"
#include "io/byte_source.h"

namespace octavo {

/// Takes opaque frames of one size. Nothing is left behind unless finish() succeeds.
class FilmWriter {
 public:
  static constexpr int frames_per_second = 25;

  FilmWriter() = default;
  virtual ~FilmWriter() = default;
  FilmWriter(const FilmWriter&) = delete;
  FilmWriter& operator=(const FilmWriter&) = delete;

  virtual void add(const Image& frame) = 0;
  virtual void finish() = 0;
};

inline constexpr int max_film_frames = 100'000;

/// One at least. Throws UsageError if there would be more than max_film_frames.
int frames_in(double seconds);

/// A GIF that loops.
std::unique_ptr<FilmWriter> gif_writer(const Path& path);

/// H.264, as slide shows and browsers play it, made by the program ffmpeg. Throws Error at once if
/// that cannot be started.
std::unique_ptr<FilmWriter> mp4_writer(const Path& path);

/// Either, by the path's extension; null for any other.
std::unique_ptr<FilmWriter> film_writer(const Path& path);

}  // namespace octavo
