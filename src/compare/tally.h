// Summing up frames, and holding one method's against the other's.
#pragma once

#include <string_view>
#include <vector>

#include "render/frame.h"
#include "voxels/transform/basis.h"

namespace octavo {

/// A method's name as a heading.
constexpr const char* title_of(Method method) {
  return method == Method::basis ? "Basis vectors" : "Matrix";
}

/// The figures of one method's frames.
class Tally {
 public:
  Tally() = default;
  /// Keeps only the latest frames.
  explicit Tally(std::size_t capacity) : capacity_(capacity) {}

  void add(const FrameStats& stats);
  void clear() { frames_.clear(); }
  /// Oldest first.
  [[nodiscard]] const std::vector<FrameStats>& frames() const { return frames_; }

  /// Medians; zero with no frames.
  [[nodiscard]] double frame_ms() const;
  [[nodiscard]] double transform_ms() const;
  [[nodiscard]] double mean(std::uint64_t FrameStats::*count) const;

 private:
  std::size_t capacity_ = SIZE_MAX;
  std::vector<FrameStats> frames_;
};

/// How many times as quick one way is as another, from frames that they drew in turn.
struct Lead {
  double ratio = 1;
  /// Whether the middle half of the frames' own ratios takes in 1, or the lead is under 3%.
  bool is_tie = true;
};

/// Of their latest frames, as many as both have.
Lead lead_of(const Tally& one, const Tally& other,
             double FrameStats::*time = &FrameStats::total_ms);

/// A lead that is smaller than this share counts as a tie, however steady the times.
inline constexpr double least_lead = 0.03;

/// Of two images of one size.
std::uint64_t differing_pixels(const Image& a, const Image& b);

/// Fades both images, and marks round each pixel in which they differ, boldly enough to be seen.
void mark_differences(Image& a, Image& b, Colour background);

}  // namespace octavo
