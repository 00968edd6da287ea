#include "compare/report.h"

namespace octavo {
namespace {

/// Quoted, and kept from being read as a formula, as compiler flags would be.
std::string csv_field(std::string_view text) {
  std::string field = text.find_first_of("=+-@\t\r") == 0 ? "\"'" : "\"";
  for (const char letter : text) field.append(letter == '"' ? 2 : 1, letter);
  return field + '"';
}

}  // namespace

Lead lead_of(const Spread& quicker, const Spread& slower) {
  const double ratio = slower.median / quicker.median;
  return {ratio, std::abs(ratio - 1) < least_lead ||
                     (quicker.low <= slower.high && slower.low <= quicker.high)};
}

std::vector<TimingSweep::Ratio> TimingSweep::ratios(const Row& row) const {
  std::vector<Ratio> result;
  for (std::size_t i = 0; i + 1 < series.size(); ++i) {
    if (series[i].method == Method::matrix && series[i + 1].method == Method::basis) {
      const Lead lead = lead_of(row.times[i + 1], row.times[i]);
      result.push_back({series[i].code, lead.ratio, lead.is_tie});
    }
  }
  return result;
}

std::vector<TimingSweep::Ratio> Report::headline() const {
  const TimingSweep& by_faces = sweeps.front();
  return by_faces.ratios(by_faces.rows.back());
}

const Spread* TimingSweep::find(std::string_view setting, std::string_view series_name) const {
  const auto row = std::ranges::find(rows, setting, &Row::setting);
  const auto column = std::ranges::find(series, series_name, &Series::name);
  return row != rows.end() && column != series.end() ? &row->times[column - series.begin()]
                                                     : nullptr;
}

const TimingSweep* Report::sweep(std::string_view key) const {
  const auto found = std::ranges::find(sweeps, key, &TimingSweep::key);
  return found != sweeps.end() ? &*found : nullptr;
}

std::string as_csv(const Report& report) {
  std::string text = "sweep,setting,series,unit,median,q1,q3,runs,scene";
  std::string context = csv_field(report.scene);
  for (const auto& [name, value] : report.machine.facts()) {
    text += ',' + name;
    context += ',' + csv_field(value);
  }
  text += '\n';
  for (const TimingSweep& sweep : report.sweeps) {
    for (const TimingSweep::Row& row : sweep.rows) {
      for (std::size_t i = 0; i < row.times.size(); ++i) {
        const Spread& time = row.times[i];
        text += fmt::format("{},{},{},{},{:.4f},{:.4f},{:.4f},{},{}\n", sweep.key,
                            csv_field(row.setting), sweep.series[i].name, sweep.unit, time.median,
                            time.low, time.high, time.runs, context);
      }
    }
  }
  return text;
}

}  // namespace octavo
