// A part of the suite: some work to time, and the table that is made of the times.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/vector_target.h"

namespace octavo::bench {

/// Each run's seconds for one item, by the benchmark's name.
using Results = std::map<std::string, std::vector<double>>;

/// Turns a study's results into Markdown, for its place in docs/performance.md.
using Summary = std::function<std::string(const Results&)>;

/// Registers work of a millisecond or more, on all threads.
void add_case(const std::string& name, std::function<void()> work);
/// The same with fresh pages for every run, as the program has. Otherwise a small case finds its
/// pages ready and a large one does not, since malloc keeps no large blocks.
void add_cold_case(const std::string& name, std::function<void()> work);
/// The same for work of many seconds, which is run only once.
void add_long_case(const std::string& name, std::function<void()> work);

/// For work that times itself, and returns its seconds. Slow work may ask for fewer `runs`.
void add_self_timed_case(const std::string& name, std::function<double()> work,
                         std::optional<int> runs = {});

/// The widest target, under the name "widest", and AVX2.
std::vector<VectorTarget> reported_targets();

/// The median time of one case over another's, or a dash if either did not run.
std::string ratio_text(const Results& results, const std::string& over, const std::string& under);

/// The time of one case over another's.
struct Comparison {
  std::string work;
  std::string over;
  std::string under;
};

/// Markdown, with both times and their ratio. Cells whose cases did not run hold a dash.
std::string comparison_table(const std::vector<Comparison>& comparisons, const Results& results);

/// The median of some runs, times `scale`, and half their interquartile range.
std::string time_text(const std::vector<double>& runs, double scale);

}  // namespace octavo::bench
