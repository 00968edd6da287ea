// A report in plain words, and what differs between two.
#pragma once

#include "compare/ladder.h"
#include "compare/report.h"

namespace octavo {

/// Which method is quicker, by how much and why, in a few sentences.
std::vector<std::string> answer_of(const Report& report);

/// Nothing if the report lacks some rung.
std::optional<Ladder> ladder_of(const Report& report);

/// What a sweep times, and what its terms mean.
std::vector<const char*> notes_on(const TimingSweep& sweep);

inline constexpr const char* noise_note =
    "Each time is the median of runs that were interleaved. Two times tie, and their difference is "
    "noise, if the middle halves of their runs overlap or they are within 3 per cent.";

/// One case that two runs share.
struct TimeChange {
  const TimingSweep* sweep;
  std::string setting;
  std::string series;
  Spread before;
  Spread after;
  /// Of the later run.
  Lead lead;

  /// Such as "1.25 times as quick".
  [[nodiscard]] std::string verdict() const;
};

/// They refer to `later`.
std::vector<TimeChange> changes_between(const Report& earlier, const Report& later);

/// How many cases changed, and whatever differs between the two scenes and machines.
std::vector<std::string> summary_of_changes(const Report& earlier, const Report& later);

}  // namespace octavo
