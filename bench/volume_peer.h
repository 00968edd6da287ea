// What the programs that time other volume renderers share. Each is a program of its own, since
// OSPRay brings another Embree and oneTBB, and VTK needs a display.
//
// Usage: PROGRAM FILE BYTES X Y Z SPACING PIXEL MODE [VALUE RED GREEN BLUE OPACITY]...
// FILE holds X by Y by Z cubic voxels of one byte, or two with a sign. MODE is volume, perspective
// or mip. It prints the seconds of one frame, and the share of the last picture that is not black.
#pragma once

#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <numbers>
#include <stdexcept>
#include <string>
#include <vector>

namespace octavo::bench {

inline constexpr int peer_picture_side = 1024;
inline constexpr int peer_views = 6;
/// In perspective, as Octavo's camera has it.
inline constexpr double peer_field_of_view = 30;

/// Where a view of the turn looks from, and its up.
inline std::array<std::array<double, 3>, 2> peer_view(int view) {
  const double turn = (7 + 360.0 * view / peer_views) * std::numbers::pi / 180;
  const double tilt = 10 * std::numbers::pi / 180;
  return {{{std::sin(turn) * std::cos(tilt), -std::cos(turn) * std::cos(tilt), std::sin(tilt)},
           {-std::sin(turn) * std::sin(tilt), std::cos(turn) * std::sin(tilt), std::cos(tilt)}}};
}

struct PeerTask {
  explicit PeerTask(const std::vector<std::string>& words)
      : bytes(std::stoi(words.at(2))),
        size{std::stoi(words.at(3)), std::stoi(words.at(4)), std::stoi(words.at(5))},
        spacing(std::stod(words.at(6))),
        height(peer_picture_side * std::stod(words.at(7))),
        mode(words.at(8)),
        samples(static_cast<std::size_t>(bytes) * size[0] * size[1] * size[2]) {
    if (!std::ifstream(words[1], std::ios::binary).read(samples.data(), std::ssize(samples)))
      throw std::runtime_error("cannot read " + words[1]);
    for (std::size_t first = 9; first < words.size(); first += 5) {
      std::array<double, 5>& point = points.emplace_back();
      for (std::size_t i = 0; i < 5; ++i) point[i] = std::stod(words.at(first + i));
    }
  }

  /// The eye for a direction from peer_view. The scan's centre is the origin.
  [[nodiscard]] std::array<double, 3> eye(const std::array<double, 3>& from) const {
    const double distance = height / 2 / std::tan(peer_field_of_view * std::numbers::pi / 360);
    return {from[0] * distance, from[1] * distance, from[2] * distance};
  }

  /// Draws one view untimed, so that the peer has built all it needs, and then the turn.
  template <class Draw>
  [[nodiscard]] static double seconds_a_frame(Draw draw) {
    draw(0);
    const auto start = std::chrono::steady_clock::now();
    for (int view = 0; view < peer_views; ++view) draw(view);
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() /
           peer_views;
  }

  int bytes;
  std::array<int, 3> size;
  double spacing;
  /// Of the picture, in millimetres.
  double height;
  std::string mode;
  std::vector<char> samples;
  std::vector<std::array<double, 5>> points;
};

/// Of a picture with four bytes to a pixel, red first.
inline double lit_share(const unsigned char* pixels) {
  constexpr int count = peer_picture_side * peer_picture_side;
  int lit = 0;
  for (int i = 0; i < count; ++i) lit += pixels[4 * i] > 12 ? 1 : 0;
  return static_cast<double>(lit) / count;
}

/// `run` returns the two figures.
template <class Run>
int run_peer(int count, char** words, Run run) {
  try {
    PeerTask task({words, words + count});
    const auto [seconds, lit] = run(task);
    std::printf("%g %g\n", seconds, lit);
    return 0;
  } catch (const std::exception& error) {
    std::printf("%s\n", error.what());
    return 1;
  }
}

}  // namespace octavo::bench
