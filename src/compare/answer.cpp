#include "compare/answer.h"

#include <fmt/format.h>

#include "core/quantities.h"

namespace octavo {
namespace {

std::string figure_of(double value) {
  return plain_number(value, value < 1.2 ? 3 : 2);
}

const Spread* frame_time(const Report& report, const Contender& contender) {
  const TimingSweep* frames = report.sweep("frames_by_back_end");
  const auto& [pipeline, tuning] = contender.technique;
  const std::string setting = pipeline == Pipeline::front_to_back
                                  ? "front to back"
                                  : fmt::format("as published, {}", name_of(tuning_names, tuning));
  return frames != nullptr ? frames->find(setting, name_of(method_names, contender.method))
                           : nullptr;
}

const Spread* corner_time(const Report& report, std::string_view series) {
  const TimingSweep* corners = report.sweep("corners_by_faces");
  return corners != nullptr ? corners->find("3 faces", series) : nullptr;
}

void add_corner_verdicts(const Report& report, std::vector<std::string>& sentences) {
  for (const auto& [code, ratio, is_tie] : report.headline()) {
    const std::string figure = figure_of(ratio);
    if (code == "stated" && is_tie) {
      sentences.push_back(
          fmt::format("Written as the paper states them, the two methods tie at turning the "
                      "corners of every node: their ratio of {} is within the noise.",
                      figure));
    } else if (code == "stated") {
      sentences.push_back(
          fmt::format("Written as the paper states them, the basis vectors turn the corners of "
                      "every node {} times as fast as the matrix does. The paper found {} to {}.",
                      figure, paper_ratios[0], paper_ratios[1]));
    } else if (code == "tuned" && is_tie) {
      sentences.push_back(fmt::format(
          "With both tuned alike, they tie: their ratio of {} is within the noise.", figure));
    } else if (code == "tuned") {
      sentences.push_back(fmt::format(
          "With both tuned alike, the basis vectors have {} times the matrix's speed.", figure));
    }
  }
  const Spread* tuned = corner_time(report, "basis tuned");
  const Spread* limit = corner_time(report, "store only");
  if (tuned != nullptr && limit != nullptr && limit->median > 0.7 * tuned->median) {
    sentences.push_back(
        fmt::format("Merely storing the corners takes {:.0f}% of that time, so no method could be "
                    "much quicker.",
                    std::min(100 * limit->median / tuned->median, 100.0)));
  }
}

}  // namespace

std::optional<Ladder> ladder_of(const Report& report) {
  const Spread* top_by_matrix =
      frame_time(report, {Method::matrix, rungs.back().contender.technique});
  std::array<const Spread*, rungs.size()> times{};
  std::ranges::transform(rungs, times.begin(),
                         [&](const Rung& rung) { return frame_time(report, rung.contender); });
  if (top_by_matrix == nullptr || std::ranges::count(times, nullptr) > 0) return std::nullopt;
  Ladder ladder{.formula_at_top = lead_of(*times.back(), *top_by_matrix)};
  for (std::size_t i = 1; i < rungs.size(); ++i)
    ladder.gains[i] = times[i - 1]->median / times[i]->median;
  return ladder;
}

std::vector<std::string> answer_of(const Report& report) {
  std::vector<std::string> sentences;
  add_corner_verdicts(report, sentences);
  if (const std::optional<Ladder> ladder = ladder_of(report)) {
    const Spread& best = *frame_time(report, rungs.back().contender);
    const auto& [ratio, is_tie] = ladder->formula_at_top;
    sentences.push_back(fmt::format(
        "A whole frame takes {} ms, which is {} times as quick as the paper's baseline: {} times "
        "from the formula, {} from tuning, and {} from skipping hidden nodes.",
        plain_number(best.median, 2), figure_of(ladder->gain_before()), figure_of(ladder->gains[1]),
        figure_of(ladder->gains[2]), figure_of(ladder->gains[3])));
    sentences.push_back(
        is_tie ? fmt::format(
                     "In that frame the two methods tie: their ratio of {} is within the noise.",
                     figure_of(ratio))
               : fmt::format("In that frame the basis vectors have {} times the matrix's speed.",
                             figure_of(ratio)));
  }
  if (report.sweeps.front().rows.front().times.front().runs < 3)
    sentences.emplace_back(
        "Fewer than three rounds cannot show the noise, so trust no small difference here.");
  return sentences;
}

std::vector<const char*> notes_on(const TimingSweep& sweep) {
  std::vector<const char*> notes;
  const auto has_series = [&](std::string_view name) {
    return std::ranges::count(sweep.series, name, &Series::name) > 0;
  };
  if (sweep.key.starts_with("corners")) {
    notes.push_back(
        "A node is one full cube of the octree. Each time is for turning the corners of its "
        "visible faces, with nothing drawn.");
  }
  if (has_series("basis stated")) {
    notes.push_back(
        "Stated code follows the paper step by step. Scalar code is what a programmer would write "
        "first. Tuned code does several nodes in each vector instruction.");
  }
  if (has_series("bit extract")) {
    notes.push_back(
        "The quaternion takes the matrix's place. Bit extract is the scalar matrix, decoding by "
        "the processor's own instruction.");
  }
  if (has_series("store only"))
    notes.push_back(
        "Store only writes as many bytes and computes nothing, so it is the limit that memory "
        "sets.");
  if (sweep.key == "frames_by_back_end") {
    notes.push_back(
        "As published, every node is turned and drawn. Front to back, the nearest nodes come "
        "first, and hidden ones are skipped.");
  } else if (sweep.key.starts_with("frames")) {
    notes.push_back(
        "Each time is for a whole picture, drawn from the nearest node to the farthest.");
  }
  if (sweep.key.ends_with("depth"))
    notes.push_back("The depth is how often the root cube is halved. The tree is cut off there.");
  if (sweep.key.ends_with("vectors"))
    notes.push_back(
        "Each row allows the processor one set of vector instructions, the widest first.");
  return notes;
}

std::string TimeChange::verdict() const {
  if (lead.is_tie) return "within the noise";
  return lead.ratio > 1 ? fmt::format("{:.2f} times as quick", lead.ratio)
                        : fmt::format("{:.2f} times as slow", 1 / lead.ratio);
}

std::vector<TimeChange> changes_between(const Report& earlier, const Report& later) {
  std::vector<TimeChange> changes;
  for (const TimingSweep& sweep : later.sweeps) {
    const TimingSweep* old = earlier.sweep(sweep.key);
    if (old == nullptr) continue;
    for (const auto& [setting, times] : sweep.rows) {
      for (std::size_t i = 0; i < times.size(); ++i) {
        if (const Spread* before = old->find(setting, sweep.series[i].name))
          changes.push_back({&sweep, setting, sweep.series[i].name, *before, times[i],
                             lead_of(times[i], *before)});
      }
    }
  }
  return changes;
}

std::vector<std::string> summary_of_changes(const Report& earlier, const Report& later) {
  const std::vector<TimeChange> changes = changes_between(earlier, later);
  const auto quicker = std::ranges::count_if(
      changes, [](const TimeChange& one) { return !one.lead.is_tie && one.lead.ratio > 1; });
  const auto ties =
      std::ranges::count_if(changes, [](const TimeChange& one) { return one.lead.is_tie; });
  std::vector<std::string> sentences{
      fmt::format("Of the {} times that both runs have, {} are now quicker, {} are slower, and {} "
                  "are within the noise.",
                  changes.size(), quicker, std::ssize(changes) - quicker - ties, ties)};
  if (earlier.scene != later.scene)
    sentences.push_back(
        fmt::format("The runs are of different scenes, so their times measure different work. The "
                    "earlier was: {}.",
                    earlier.scene));
  const auto now = later.machine.facts();
  for (const auto& fact : earlier.machine.facts()) {
    if (std::ranges::count(now, fact) == 0)
      sentences.push_back(
          fmt::format("The earlier run differs in its {}: {}.", fact.first, fact.second));
  }
  return sentences;
}

}  // namespace octavo
