#include "formats/scans/dicom/series.h"

#include <map>
#include <set>

#include "core/text.h"
#include "formats/scans/dicom/stack.h"
#include "formats/scans/several_series.h"

namespace octavo::dicom {
namespace {

using Slices = std::vector<Slice>;

struct Series {
  /// Slices that could form one grid; the main stack comes first.
  std::vector<Slices> stacks;
  SeriesSummary summary;

  [[nodiscard]] const Attributes& attributes() const { return stacks[0][0].file->attributes; }
};

bool mentions(const std::string& text, std::initializer_list<const char*> parts) {
  const std::string plain = lowered(text);
  return std::ranges::any_of(
      parts, [&](const char* part) { return plain.find(part) != std::string::npos; });
}

bool is_localizer(const Slice& slice) {
  return mentions(slice.file->attributes.text(Tag::image_type), {"localizer"});
}

bool share_a_grid(const Slice& a, const Slice& b) {
  const glm::dvec2 spacing = a.spacing.value_or(glm::dvec2(1));
  return a.size == b.size && a.position.has_value() == b.position.has_value() &&
         glm::distance(a.across, b.across) < 0.005 && glm::distance(a.down, b.down) < 0.005 &&
         glm::distance(spacing, b.spacing.value_or(glm::dvec2(1))) < 0.005 * spacing.x &&
         is_localizer(a) == is_localizer(b);
}

/// The first slice of each series that has one position and no more, by the series' key.
std::map<std::string, const Slice*> lone_slices(const Slices& slices) {
  std::map<std::string, const Slice*> lone;
  std::set<std::string> stacked;
  for (const Slice& slice : slices) {
    const auto& [key, first] = *lone.emplace(series_key(*slice.file), &slice).first;
    if (!slice.position || slice.position != first->position) stacked.insert(key);
  }
  for (const std::string& key : stacked) lone.erase(key);
  return lone;
}

/// Some exporters and anonymisers give each slice a series UID of its own. Returns a common key
/// for the keys of three or more lone slices that agree in all else. A study or frame of reference
/// that no two of them share is passed over, as made up for each slice too.
std::map<std::string, std::string> rejoined_keys(const Slices& slices) {
  const std::map<std::string, const Slice*> lone = lone_slices(slices);
  std::map<std::string, int> uses;
  for (const auto& [key, slice] : lone) {
    for (const Tag tag : {Tag::study_uid, Tag::frame_of_reference})
      ++uses[slice->file->attributes.text(tag)];
  }
  std::map<std::string, std::vector<std::string>> alike;
  for (const auto& [key, slice] : lone) {
    const Attributes& attributes = slice->file->attributes;
    std::string common;
    for (const Tag tag :
         {Tag::patient_id, Tag::modality, Tag::series_number, Tag::series_description})
      common += '\n' + attributes.text(tag);
    for (const Tag tag : {Tag::study_uid, Tag::frame_of_reference})
      common += '\n' + (uses[attributes.text(tag)] > 1 ? attributes.text(tag) : "");
    alike[common].push_back(key);
  }
  std::map<std::string, std::string> rejoined;
  for (const auto& [common, keys] : alike) {
    if (keys.size() < 3) continue;
    for (const std::string& key : keys) rejoined[key] = common;
  }
  return rejoined;
}

std::vector<Series> sort_into_series(Slices slices) {
  const std::map<std::string, std::string> rejoined = rejoined_keys(slices);
  std::map<std::string, std::size_t> places;
  std::vector<Series> all;
  for (Slice& slice : slices) {
    const std::string key = series_key(*slice.file);
    const auto [place, is_new] =
        places.emplace(rejoined.contains(key) ? rejoined.at(key) : key, all.size());
    std::vector<Slices>& stacks = (is_new ? all.emplace_back() : all[place->second]).stacks;
    const auto stack = std::ranges::find_if(
        stacks, [&](const Slices& other) { return share_a_grid(other.front(), slice); });
    (stack != stacks.end() ? *stack : stacks.emplace_back()).push_back(std::move(slice));
  }
  for (Series& series : all) {
    const auto main = std::ranges::max_element(series.stacks, {}, [](const Slices& stack) {
      return std::pair(!is_localizer(stack.front()), stack.size());
    });
    std::iter_swap(series.stacks.begin(), main);
  }
  return all;
}

SeriesSummary summary_of(const Series& series) {
  const Slice& first = series.stacks[0][0];
  const StackExtent extent = extent_of(series.stacks[0]);
  return {0,
          shown_text(series.attributes(), Tag::modality),
          extent.slices,
          first.size,
          {first.spacing.value_or(glm::dvec2(1)), extent.step},
          shown_text(series.attributes(), Tag::series_description)};
}

/// Two studies on one disc reuse numbers; the series with more slices keeps its own.
void summarise(std::vector<Series>& all) {
  std::set<int> stated;
  for (Series& series : all) {
    series.summary = summary_of(series);
    stated.insert(series.attributes().whole_number(Tag::series_number).value_or(0));
  }
  std::ranges::stable_sort(all, std::greater(), [](const Series& s) { return s.summary.slices; });
  std::set<int> taken;
  int spare = 1;
  for (Series& series : all) {
    const std::optional<int> number = series.attributes().whole_number(Tag::series_number);
    while (stated.contains(spare)) ++spare;
    series.summary.number = number && taken.insert(*number).second ? *number : spare++;
  }
  std::ranges::sort(all, {}, [](const Series& series) { return series.summary.number; });
}

/// Volumes rank highest, then stacks with no place (screen captures, mostly), then the rest.
int rank_of(const Series& series) {
  constexpr int most_scout_slices = 15;
  const Slice& first = series.stacks[0][0];
  const bool like_a_scout =
      series.stacks.size() >= 3 ||
      mentions(series.attributes().text(Tag::series_description),
               {"scout", "localizer", "localiser", "survey", "topogram", "surview"});
  if (is_localizer(first) || (like_a_scout && series.summary.slices <= most_scout_slices)) return 0;
  if (series.summary.slices < 3) return first.position ? 2 : 1;
  return first.position ? 4 : 3;
}

std::string listing(const std::vector<SeriesSummary>& all) {
  std::string text;
  for (const SeriesSummary& series : all) {
    text += fmt::format("{}{} ({}{}{}x{}x{}{}{})", text.empty() ? "" : ", ", series.number,
                        series.modality, series.modality.empty() ? "" : " ", series.size.x,
                        series.size.y, series.slices, series.description.empty() ? "" : ", ",
                        series.description);
  }
  return text;
}

std::vector<SeriesSummary> summaries(const std::vector<Series>& all, int least_rank) {
  std::vector<SeriesSummary> result;
  for (const Series& series : all) {
    if (rank_of(series) >= least_rank) result.push_back(series.summary);
  }
  return result;
}

int only_volume(const std::vector<Series>& all) {
  const std::vector best = summaries(all, rank_of(*std::ranges::max_element(all, {}, rank_of)));
  if (best.size() == 1) return best.front().number;
  throw SeveralSeries(fmt::format("it holds {} series; choose one with --series NUMBER: {}",
                                  best.size(), listing(best)),
                      best);
}

}  // namespace

std::string series_key(const File& file) {
  return file.attributes.text(Tag::series_uid) + '/' + file.attributes.text(Tag::series_number);
}

std::vector<Slice> choose_series(std::vector<Slice> slices, std::optional<int> number, Job& job) {
  std::vector<Series> all = sort_into_series(std::move(slices));
  summarise(all);
  const auto chosen = std::ranges::find(all, number ? *number : only_volume(all),
                                        [](const Series& series) { return series.summary.number; });
  if (chosen == all.end()) {
    throw Error("there is no series {}; it holds {}", *number, listing(summaries(all, 0)));
  }
  std::size_t others = 0;
  for (const Slices& stack : std::span(chosen->stacks).subspan(1)) {
    if (!is_localizer(stack.front())) others += stack.size();
  }
  if (others > 0) {
    job.warn(fmt::format("passed over {} of the series' images, for another size or orientation",
                         others));
  }
  return std::move(chosen->stacks.front());
}

}  // namespace octavo::dicom
