#include "formats/scans/dicom/stack.h"

#include <cmath>
#include <map>
#include <set>

#include "core/error.h"
#include "formats/scans/stored_samples.h"

namespace octavo::dicom {
namespace {

/// Positions are written with few digits, so they may stray by this share of a step.
constexpr double even_enough = 0.1;
/// Resampling makes at most this many slices for each that there is.
constexpr double most_enlargement = 8;

/// The slices at one position, in order of time.
struct Level {
  double height = 0;
  std::vector<const Slice*> slices;
};

/// Without exact repeats, and in order of time.
std::vector<const Slice*> distinct(const std::vector<Slice>& slices) {
  std::set<std::tuple<std::string, std::array<int, 4>, double>> seen;
  std::vector<const Slice*> result;
  for (const Slice& slice : slices) {
    std::string identity = slice.file->attributes.text(Tag::instance_uid);
    if (identity.empty() && !slice.position) identity = slice.file->path;
    const double height = glm::dot(slice.position.value_or(glm::dvec3(0)), slice.normal());
    if (seen.emplace(identity, slice.order, height).second) result.push_back(&slice);
  }
  std::ranges::stable_sort(result, {}, &Slice::order);
  return result;
}

/// Slices nearer than this are at one position: a micrometre, or less in a scan as fine as that.
double same_position_within(const Slice& slice) {
  const glm::dvec2 spacing = slice.spacing.value_or(glm::dvec2(1));
  return std::min({0.01, spacing.x, spacing.y, std::abs(slice.depth.value_or(1))}) / 10;
}

std::vector<Level> levels_of(const std::vector<Slice>& slices) {
  const Slice& first = slices.front();
  const glm::dvec3 normal = first.normal();
  const double same_position = same_position_within(first);
  std::map<double, std::vector<const Slice*>> at_height;
  for (int count = 0; const Slice* slice : distinct(slices)) {
    const double height = slice->position ? glm::dot(*slice->position, normal)
                                          : count++ * std::abs(first.depth.value_or(1));
    const auto near = at_height.lower_bound(height - same_position);
    const bool shared =
        slice->position && near != at_height.end() && near->first <= height + same_position;
    (shared ? near->second : at_height[height]).push_back(slice);
  }
  std::vector<Level> levels;
  levels.reserve(at_height.size());
  for (auto& [height, here] : at_height) levels.push_back({height, std::move(here)});
  return levels;
}

/// In rising order of size.
std::vector<double> steps_between(const std::vector<Level>& levels) {
  std::vector<double> steps;
  for (std::size_t i = 1; i < levels.size(); ++i) {
    steps.push_back(levels[i].height - levels[i - 1].height);
  }
  std::ranges::sort(steps);
  return steps;
}

/// Leaves one slice at each level, and returns the number of time points. One counts if most levels
/// have it.
int keep_frame(std::vector<Level>& levels, int frame, Job& job) {
  std::vector<std::size_t> counts;
  counts.reserve(levels.size());
  for (const Level& level : levels) counts.push_back(level.slices.size());
  std::ranges::sort(counts);
  const std::size_t frames = counts[(counts.size() - 1) / 2];
  check_frame(frame, frames);
  if (frames > 1 && frame == 0) {
    job.warn(
        fmt::format("each position has {} images; the first is used, unless --frame says "
                    "otherwise",
                    frames));
  } else if (counts.back() > frames) {
    job.warn("some positions were scanned more than once; the first image of each is used");
  }
  std::erase_if(levels, [&](const Level& level) { return std::ssize(level.slices) <= frame; });
  for (Level& level : levels) level.slices = {level.slices[frame]};
  return static_cast<int>(frames);
}

/// How many even slices stand for these: as many, or enough for the finer of their usual steps.
double even_count(const std::vector<Level>& levels, std::vector<double>& places, Job& job) {
  const auto gaps = static_cast<double>(levels.size() - 1);
  const double length = levels.back().height - levels.front().height;
  const auto share = [&](const Level& level) { return (level.height - levels[0].height) / length; };
  bool even = true;
  for (int i = 1; i < gaps; ++i)
    even = even && std::abs(share(levels[i]) * gaps - i) <= even_enough;
  if (even) return gaps + 1;

  const std::vector<double> steps = steps_between(levels);
  const double new_gaps =
      std::clamp(std::round(length / steps[steps.size() / 4]), gaps,
                 std::max(gaps, std::min(most_enlargement * gaps, max_grid_side - 1.0)));
  for (const Level& level : levels) places.push_back(share(level) * new_gaps);
  job.warn(
      fmt::format("the slice spacing is uneven or slices are missing (gaps of {:.3g} to {:.3g} "
                  "mm); the scan is resampled to {:.3g} mm",
                  steps.front(), steps.back(), length / new_gaps));
  return new_gaps + 1;
}

/// One grid can hold a tilt, but not slices that wander from the line between the first and last.
void check_alignment(const std::vector<Slice>& slices, const Grid& grid, Job& job) {
  const glm::dmat4 to_index = glm::inverse(grid.index_to_patient);
  double furthest = 0;
  for (const Slice& slice : slices) {
    furthest = std::max(furthest, glm::length(glm::dvec2(map_point(to_index, *slice.position))));
  }
  if (furthest < 1) return;
  job.warn(fmt::format("some slices lie up to {:.1f} pixels to one side; they are stacked in line",
                       furthest));
}

void warn_of_guesses(const Slice& slice, std::size_t count, Job& job) {
  if (!slice.position && count > 1) {
    job.warn("the slices have no positions; they are stacked in the order of their numbers");
  }
  const File& file = *slice.file;
  const bool spread = file.attributes.whole_number(Tag::number_of_frames) > 1 &&
                      (!lists_frame_places(file) || file.attributes.has(Tag::slice_vector));
  if (!slice.spacing || (!slice.depth && (!slice.position || count == 1 || spread))) {
    job.warn("the header lacks a spacing; 1 mm is used, unless --spacing says otherwise");
  }
}

/// Sets the grid of a stack that has its slices, as `count` even ones.
void set_grid(Stack& stack, double count, Job& job) {
  const Slice& first = stack.slices.front();
  // The step follows the positions and not the normal, which keeps a tilted gantry's shear.
  const glm::dvec3 step = first.position && count > 1
                              ? (*stack.slices.back().position - *first.position) / (count - 1)
                              : first.normal() * std::abs(first.depth.value_or(1));
  const glm::dvec2 spacing = first.spacing.value_or(glm::dvec2(1));
  stack.grid = checked_grid({first.size, count < 1e18 ? count : 1e18},
                            affine({first.across * spacing.x, first.down * spacing.y, step},
                                   first.position.value_or(glm::dvec3(0))));
  if (first.position) check_alignment(stack.slices, stack.grid, job);
}

/// The step of a segmentation's planes: the first of its stated spacing, its thickness and its
/// least gap of which all its gaps are multiples.
double plane_step(const std::vector<Level>& levels, Job& job) {
  const std::vector<double> gaps = steps_between(levels);
  if (gaps.empty()) return 1;
  const Attributes attributes = attributes_of(*levels[0].slices[0]);
  const double spacing = std::abs(attributes.number(Tag::spacing_between_slices).value_or(0));
  for (const double step :
       {spacing, attributes.number(Tag::slice_thickness).value_or(0), gaps[0]}) {
    const auto is_multiple = [&](double gap) {
      return gap > step / 2 && std::abs(gap / step - std::round(gap / step)) <= even_enough;
    };
    if (step > 0 && std::ranges::all_of(gaps, is_multiple)) return step;
  }
  const double step = spacing > 0 ? std::min(spacing, gaps[0]) : gaps[0];
  job.warn(
      fmt::format("the segmentation's frames are unevenly spaced; each is put on the nearest of "
                  "planes {:.3g} mm apart",
                  step));
  return step;
}

}  // namespace

Stack stack_of(const std::vector<Slice>& slices, int frame, Job& job) {
  std::vector<Level> levels = levels_of(slices);
  Stack stack;
  stack.frames = keep_frame(levels, frame, job);
  for (const Level& level : levels) stack.slices.push_back(*level.slices.front());
  warn_of_guesses(stack.slices.front(), levels.size(), job);
  set_grid(stack, even_count(levels, stack.places, job), job);
  return stack;
}

Stack sparse_stack_of(const std::vector<Slice>& slices, Job& job) {
  const std::vector<Level> levels = levels_of(slices);
  const double step = plane_step(levels, job);
  Stack stack;
  for (const Level& level : levels) {
    for (const Slice* slice : level.slices) stack.slices.push_back(*slice);
    stack.places.resize(stack.slices.size(), std::round((level.height - levels[0].height) / step));
  }
  warn_of_guesses(stack.slices.front(), levels.size(), job);
  set_grid(stack, stack.places.back() + 1, job);
  return stack;
}

void place_by_location(std::vector<Slice>& slices, Job& job) {
  const auto location = [](const Slice& slice) {
    return slice.file->attributes.number(Tag::slice_location);
  };
  const Slice first = std::ranges::min(slices, {}, &Slice::order);
  const auto unplaced = [&](const Slice& slice) {
    return slice.frame == 0 && slice.position == first.position && location(slice);
  };
  const auto elsewhere = [&](const Slice& slice) {
    return std::abs(*location(slice) - *location(first)) > same_position_within(first);
  };
  if (!std::ranges::all_of(slices, unplaced) || std::ranges::none_of(slices, elsewhere)) return;
  // A position other than zero is taken for that of the first slice.
  const glm::dvec3 stated = first.position.value_or(glm::dvec3(0));
  const double start = stated == glm::dvec3(0) ? 0 : *location(first);
  for (Slice& slice : slices) slice.position = stated + first.normal() * (*location(slice) - start);
  job.warn(
      "the slices have no positions or share one, so their slice locations place them; check that "
      "the scan is not mirrored");
}

StackExtent extent_of(const std::vector<Slice>& slices) {
  const std::vector<double> steps = steps_between(levels_of(slices));
  return {static_cast<int>(steps.size() + 1),
          steps.empty() ? std::abs(slices.front().depth.value_or(1)) : steps[steps.size() / 2]};
}

}  // namespace octavo::dicom
