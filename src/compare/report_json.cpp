// A report as JSON, and back.
#include <nlohmann/json.hpp>

#include "compare/answer.h"
#include "core/error.h"
#include "core/text.h"

namespace octavo {
namespace {

using Json = nlohmann::ordered_json;

Json sweep_as_json(const TimingSweep& sweep) {
  Json rows = Json::array();
  for (const TimingSweep::Row& row : sweep.rows) {
    Json entry{{"setting", row.setting}};
    for (std::size_t i = 0; i < row.times.size(); ++i) {
      const Spread& time = row.times[i];
      entry["times"][sweep.series[i].name] = {
          {"median", time.median}, {"q1", time.low}, {"q3", time.high}, {"runs", time.runs}};
    }
    for (const auto& [code, value, is_tie] : sweep.ratios(row)) {
      entry["matrix_over_basis"][code.empty() ? "frame" : code] = value;
      entry["within_noise"][code.empty() ? "frame" : code] = is_tie;
    }
    rows.push_back(entry);
  }
  return {{"title", sweep.title}, {"unit", sweep.unit}, {"rows", rows}};
}

Json count_as_json(const Count& count) {
  return {{"counted", count.ours}, {"paper", count.paper}};
}

void add_arithmetic(const ArithmeticCounts& counts, Json& entry) {
  constexpr std::array keys{
      "decode_additions", "decode_multiplications", "matrix_additions", "matrix_multiplications",
      "basis_additions",  "basis_multiplications",  "basis_divisions"};
  for (std::size_t i = 0; i < keys.size(); ++i) entry[keys[i]] = count_as_json(counts[i]);
}

Json counts_as_json(const OperationCounts& row) {
  Json entry{{"nodes", row.nodes},
             {"faces", row.faces},
             {"matrix_products", count_as_json(row.matrix_products)},
             {"basis_products", count_as_json(row.basis_products)}};
  if (row.arithmetic) add_arithmetic(*row.arithmetic, entry);
  return entry;
}

/// Its name tells its method and its code, as in "matrix tuned".
Series series_named(const std::string& name) {
  const std::vector<std::string_view> parts = words(name);
  Series series{name, std::nullopt, parts.size() == 2 ? std::string(parts[1]) : ""};
  for (const auto& [word, method] : method_names) {
    if (name.starts_with(word)) series.method = method;
  }
  return series;
}

TimingSweep sweep_from(const std::string& key, const Json& json) {
  TimingSweep sweep{key, json.at("title"), json.at("unit"), {}, {}};
  for (const auto& entry : json.at("rows").at(0).at("times").items())
    sweep.series.push_back(series_named(entry.key()));
  for (const Json& row : json.at("rows")) {
    sweep.rows.push_back({row.at("setting"), {}});
    for (const Series& series : sweep.series) {
      const Json& time = row.at("times").at(series.name);
      const Spread spread{time.at("median"), time.at("q1"), time.at("q3"), time.at("runs")};
      if (!(0 < spread.low && spread.low <= spread.median && spread.median <= spread.high &&
            spread.high < 1e12))
        throw Error("its time for '{}' is impossible; save the run again", printable(series.name));
      sweep.rows.back().times.push_back(spread);
    }
  }
  return sweep;
}

Machine machine_from(const Json& json) {
  return {json.at("processor"),
          static_cast<int>(std::clamp(
              parse_number(json.at("threads").get<std::string>()).value_or(1), 1.0, 1e6)),
          json.at("vectors"),
          json.at("compiler"),
          json.at("flags"),
          json.at("opengl")};
}

}  // namespace

std::string as_json(const Report& report, const Report* earlier) {
  Json json{{"answer", answer_of(report)}};
  for (const auto& [name, value] : report.machine.facts()) json["machine"][name] = value;
  json["scene"] = report.scene;
  for (const TimingSweep& sweep : report.sweeps) json["sweeps"][sweep.key] = sweep_as_json(sweep);
  for (const OperationCounts& row : report.counts) json["counts"].push_back(counts_as_json(row));
  json["matrix_over_basis"]["paper"] = paper_ratios;
  for (const auto& [code, value, is_tie] : report.headline())
    json["matrix_over_basis"][code] = value;
  for (const ExampleCounts& row : report.examples)
    add_arithmetic(row.arithmetic, json["examples"].emplace_back(Json{{"figure", row.figure}}));
  if (earlier != nullptr) {
    json["changes"] = Json::array();
    for (const TimeChange& change : changes_between(*earlier, report)) {
      json["changes"].push_back({{"sweep", change.sweep->key},
                                 {"setting", change.setting},
                                 {"series", change.series},
                                 {"earlier", change.before.median},
                                 {"now", change.after.median},
                                 {"within_noise", change.lead.is_tie}});
    }
  }
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

Report read_report(std::string_view text) {
  if (const std::size_t start = text.find(embedded_run_tag); start != std::string_view::npos) {
    text.remove_prefix(start + embedded_run_tag.size());
    text = text.substr(0, text.find("</script>"));
  }
  Report report;
  // A run nests six deep.
  const auto is_shallow = [](int depth, Json::parse_event_t, Json&) { return depth < 8; };
  try {
    const Json json = Json::parse(text, is_shallow);
    report.machine = machine_from(json.at("machine"));
    report.scene = json.at("scene");
    for (const auto& entry : json.at("sweeps").items())
      report.sweeps.push_back(sweep_from(entry.key(), entry.value()));
  } catch (const Json::exception&) {
    report.sweeps.clear();
  }
  if (report.sweeps.empty() || std::ranges::any_of(report.sweeps, [](const TimingSweep& sweep) {
        return sweep.series.empty();
      }))
    throw Error("it is not a whole run of the benchmark; give one that was saved as HTML or JSON");
  return report;
}

}  // namespace octavo
