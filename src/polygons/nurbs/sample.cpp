#include "polygons/nurbs/sample.h"

#include <cmath>
#include <utility>

#include "core/error.h"
#include "core/job.h"
#include "polygons/nurbs/evaluate.h"

namespace octavo::nurbs {
namespace {

constexpr double most_turn = glm::radians(15.0);
/// In one pass. A span that bends unevenly then gets its points where it bends.
constexpr double most_pieces = 12;
/// Samples miss the furthest point by a little.
constexpr double share_of_chord = 0.95;

/// How far part of a curve is from being straight.
struct Bend {
  double sag = 0;
  double turn = 0;
  double length = 0;

  void widen(const Bend& other) {
    *this = {std::max(sag, other.sag), std::max(turn, other.turn), std::max(length, other.length)};
  }

  /// Sag falls with the square of their number. A cusp turns however short its pieces are.
  [[nodiscard]] double pieces(double chord) const {
    return std::max(std::sqrt(sag / chord), length > 4 * chord ? turn / most_turn : 0);
  }
};

/// `at` takes a share from 0 to 1.
template <class At>
Bend bend_of(At at, int degree) {
  const int steps = 2 * std::max(2, (degree + 1) / 2);
  const glm::dvec3 start = at(0);
  const glm::dvec3 along = at(1) - start;
  const double square = glm::dot(along, along);
  Bend bend;
  glm::dvec3 last_offset(0);
  glm::dvec3 last_leg(0);
  for (int i = 1; i <= steps; ++i) {
    const glm::dvec3 offset = i == steps ? along : at(static_cast<double>(i) / steps) - start;
    const double share = square > 0 ? std::clamp(glm::dot(offset, along) / square, 0.0, 1.0) : 0;
    const glm::dvec3 leg = offset - std::exchange(last_offset, offset);
    bend.sag = std::max(bend.sag, glm::distance(offset, share * along));
    bend.length += glm::length(leg);
    if (i > 1)
      bend.turn += std::atan2(glm::length(glm::cross(last_leg, leg)), glm::dot(last_leg, leg));
    last_leg = leg;
  }
  bend.turn *= steps / (steps - 1.0);
  return bend;
}

/// Cuts each interval evenly into at least its number of pieces. Returns whether any was cut.
bool subdivide(std::vector<double>& parameters, std::span<const double> pieces) {
  const double least_step = 1e-9 * (parameters.back() - parameters.front());
  std::vector<double> finer;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    heed_stop();
    // An interval that only just passed would be halved in the next pass.
    const bool passes = !(pieces[i] > 1) || parameters[i + 1] - parameters[i] < least_step;
    const double count = passes ? 1 : std::min(std::ceil(1.05 * pieces[i]), most_pieces);
    for (int k = 0; k < count; ++k)
      finer.push_back(glm::mix(parameters[i], parameters[i + 1], k / count));
  }
  finer.push_back(parameters.back());
  std::swap(parameters, finer);
  return parameters.size() > finer.size();
}

void check_samples(std::size_t count, double chord) {
  if (count <= max_samples) return;
  throw Error("a tolerance of {:g} mm takes more than {} points here; give a coarser one", chord,
              max_samples);
}

/// Into how many pieces a cell must be cut along u and along v.
template <class At>
glm::dvec2 pieces_of_cell(At at, const glm::ivec2& degrees, double chord) {
  std::array<Bend, 2> bends;
  for (const double across : {0.0, 0.5, 1.0}) {
    bends[0].widen(bend_of([&](double along) { return at({along, across}); }, degrees[0]));
    bends[1].widen(bend_of([&](double along) { return at({across, along}); }, degrees[1]));
  }
  // Two triangles stray from a twisted cell by half the distance between its diagonals.
  const std::array corners{at({0, 0}), at({1, 0}), at({1, 1}), at({0, 1})};
  const glm::dvec3 normal = glm::cross(corners[2] - corners[0], corners[3] - corners[1]);
  const glm::dvec3 warp = corners[0] + corners[2] - corners[1] - corners[3];
  const double twist =
      glm::length(normal) > 0 ? std::abs(glm::dot(glm::normalize(normal), warp)) / 4 : 0;
  // The fold between them is four times that, over the cell's width.
  const double width = std::min(bends[0].length, bends[1].length);
  const double fold = width > 4 * chord ? 4 * twist / width / most_turn : 0;

  const double stray = bends[0].sag + bends[1].sag + twist;
  glm::dvec2 pieces(0);
  for (int way = 0; way < 2; ++way) {
    pieces[way] = bends[way].pieces(chord);
    const bool is_longer = bends[way].length >= bends[1 - way].length;
    if (is_longer) pieces[way] = std::max(pieces[way], fold);
    const double share = bends[way].sag + (is_longer ? twist : 0);
    if (stray > chord && share >= stray / 4)
      pieces[way] = std::max(pieces[way], std::sqrt(stray / chord));
  }
  return pieces;
}

}  // namespace

std::vector<double> samples_of(const Curve& curve, double chord, Job& job) {
  const auto point_at = point_finder(curve);
  std::vector<double> parameters = curve.basis.breaks();
  std::vector<double> pieces;
  do {
    check_samples(parameters.size(), chord);
    job.advance(0);
    pieces.resize(parameters.size() - 1);
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      const auto at = [&](double share) {
        return point_at(glm::mix(parameters[i], parameters[i + 1], share));
      };
      pieces[i] = bend_of(at, curve.basis.degree).pieces(share_of_chord * chord);
    }
  } while (subdivide(parameters, pieces));
  return parameters;
}

std::array<std::vector<double>, 2> samples_of(const Surface& surface, double chord, Job& job) {
  const auto point_at = point_finder(surface);
  const glm::ivec2 degrees(surface.bases[0].degree, surface.bases[1].degree);
  std::vector<double> u = surface.bases[0].breaks();
  std::vector<double> v = surface.bases[1].breaks();
  for (bool was_cut = true; was_cut;) {
    check_samples(u.size() * v.size(), chord);
    std::vector<double> columns(u.size() - 1);
    std::vector<double> rows(v.size() - 1);
    for (std::size_t j = 0; j < rows.size(); ++j) {
      heed_stop();
      job.advance(static_cast<double>(j) / static_cast<double>(rows.size()));
      for (std::size_t i = 0; i < columns.size(); ++i) {
        const auto at = [&](const glm::dvec2& shares) {
          return point_at(glm::mix(glm::dvec2(u[i], v[j]), glm::dvec2(u[i + 1], v[j + 1]), shares));
        };
        const glm::dvec2 pieces = pieces_of_cell(at, degrees, share_of_chord * chord);
        columns[i] = std::max(columns[i], pieces[0]);
        rows[j] = std::max(rows[j], pieces[1]);
      }
    }
    was_cut = subdivide(u, columns);
    was_cut |= subdivide(v, rows);
  }
  return {u, v};
}

}  // namespace octavo::nurbs
