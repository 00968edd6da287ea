// What a benchmark found, as plain values for the table, JSON, CSV and charts.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compare/machine.h"
#include "compare/operation_counts.h"
#include "voxels/transform/basis.h"

namespace octavo {

/// The median of some runs, between their quartiles.
struct Spread {
  double median = 0;
  double low = 0;
  double high = 0;
  int runs = 0;
};

/// One way of doing the work. The memory limit has no method.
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
  };
  /// Matrix time over basis time, for each kind of code in a row.
  [[nodiscard]] std::vector<Ratio> ratios(const Row& row) const;
};

struct Report {
  Machine machine;
  /// The grid and the node count. It never names the file, which may name a patient.
  std::string scene;
  std::vector<TimingSweep> sweeps;
  std::vector<OperationCounts> counts;

  /// Matrix time over basis time for the corners of three faces, for each kind of code.
  [[nodiscard]] std::vector<TimingSweep::Ratio> headline() const;
};

/// The paper's Table 4: matrix time over basis time on a 486, for its two example objects.
inline constexpr std::array<double, 2> paper_ratios{2.06, 2.3};

std::string as_text(const Report& report);
std::string as_json(const Report& report);
/// One line for each time.
std::string as_csv(const Report& report);
/// All charts, one below another.
std::string as_svg(const Report& report);

}  // namespace octavo
