// Writing pictures.
#pragma once

#include <memory>
#include <string>

#include "core/image.h"
#include "io/byte_source.h"

namespace octavo {

void write_png(const Path& path, const Image& image);

/// One channel, bottom row first.
void write_pfm(const Path& path, const Raster<float>& values);

/// A looping animation, of frames of one size. Nothing is left behind unless finish() succeeds.
class GifWriter {
 public:
  GifWriter(const Path& path, double frames_per_second);
  ~GifWriter();
  GifWriter(const GifWriter&) = delete;
  GifWriter& operator=(const GifWriter&) = delete;

  void add(const Image& frame);
  void finish();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Writes a line of text, centred at the foot of the image.
void add_caption(Image& image, const std::string& text);

}  // namespace octavo
