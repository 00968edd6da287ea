// What a benchmark found, as plain values for the table, JSON, CSV and charts.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compare/machine.h"
#include "compare/operation_counts.h"
#include "compare/tally.h"

namespace octavo {

/// The median of some runs, between their quartiles.
struct Spread {
  double median = 0;
  double low = 0;
  double high = 0;
  int runs = 0;
};

/// How many times as long one piece of work takes as another. They tie if their quartiles overlap,
/// or the difference is under least_lead.
Lead lead_of(const Spread& quicker, const Spread& slower);

/// One way of doing the work. The memory limit and the further rivals have no method.
struct Series {
  std::string name;
  std::optional<Method> method;
  /// The kind of code: "stated", "scalar" or "tuned"; empty for frames.
  std::string code;
};

/// The times of several ways of doing one job, as one thing varies.
struct TimingSweep {
  struct Row {
    std::string setting;
    std::vector<Spread> times;  ///< one for each series
  };

  std::string key;
  std::string title;
  std::string unit;
  std::vector<Series> series;
  std::vector<Row> rows;

  struct Ratio {
    std::string code;
    double value;
    bool is_tie;
  };
  /// Matrix time over basis time, for each kind of code in a row.
  [[nodiscard]] std::vector<Ratio> ratios(const Row& row) const;
  /// Null if there is no such row or series.
  [[nodiscard]] const Spread* find(std::string_view setting, std::string_view series_name) const;
};

struct Report {
  Machine machine;
  /// The grid and the node count. It never names the file, which may name a patient.
  std::string scene;
  std::vector<TimingSweep> sweeps;
  std::vector<OperationCounts> counts = count_operations();
  std::vector<ExampleCounts> examples = count_examples();

  /// Null if there is none.
  [[nodiscard]] const TimingSweep* sweep(std::string_view key) const;
  /// Matrix time over basis time for the corners of three faces, for each kind of code.
  [[nodiscard]] std::vector<TimingSweep::Ratio> headline() const;
};

/// The paper's Table 4: matrix time over basis time on a 486, for its two example objects.
inline constexpr std::array<double, 2> paper_ratios{2.06, 2.3};

/// These three begin with the answer. Given an earlier run, they also say what has changed since.
std::string as_text(const Report& report, const Report* earlier = nullptr);
std::string as_json(const Report& report, const Report* earlier = nullptr);
/// One page that needs no other file.
std::string as_html(const Report& report, const Report* earlier = nullptr);
/// One line for each time.
std::string as_csv(const Report& report);
/// All charts, one below another.
std::string as_svg(const Report& report);

/// In a page, the run follows this as JSON.
inline constexpr std::string_view embedded_run_tag = R"(<script type="application/json" id="run">)";

/// Reads what as_json or as_html wrote. Throws Error if it is neither.
Report read_report(std::string_view text);

}  // namespace octavo
