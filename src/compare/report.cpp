#include "compare/report.h"

#include <nlohmann/json.hpp>

#include "core/text.h"

namespace octavo {
namespace {

using Json = nlohmann::ordered_json;

std::string wrapped(std::string_view text, std::size_t width) {
  std::string lines;
  std::string line;
  for (const std::string_view word : words(text)) {
    if (line.size() + word.size() >= width) lines += std::exchange(line, "") + '\n';
    line.append(line.empty() ? "" : " ").append(word);
  }
  return lines + line + '\n';
}

std::string sweep_as_text(const TimingSweep& sweep) {
  const std::size_t setting_width = 2 + std::ranges::max(sweep.rows, {}, [](const auto& row) {
                                          return row.setting.size();
                                        }).setting.size();
  std::string text = fmt::format("\n{}, {}\n{:{}}", sweep.title, sweep.unit, "", setting_width);
  for (const Series& series : sweep.series) text += fmt::format("{:>15}", series.name);
  text += "   matrix/basis\n";
  for (const TimingSweep::Row& row : sweep.rows) {
    text += fmt::format("{:{}}", row.setting, setting_width);
    for (const Spread& time : row.times) {
      text += fmt::format("{:9.2f} ±{:<4}", time.median,
                          fmt::format("{:.0f}%", 50 * (time.high - time.low) / time.median));
    }
    text += " ";
    for (const TimingSweep::Ratio& ratio : sweep.ratios(row))
      text += fmt::format("  {:.2f}", ratio.value);
    text += '\n';
  }
  return text;
}

std::string counts_as_text(const std::vector<OperationCounts>& counts) {
  const auto pair = [](const Count& count) {
    return fmt::format("{:>13}", fmt::format("{} ({})", count.ours, count.paper));
  };
  std::string text = fmt::format(
      "\nThe paper's Table 1: matrix products, counted (printed)\nnodes faces{:>13}{:>13}\n",
      "matrix", "basis");
  for (const OperationCounts& row : counts) {
    text += fmt::format("{:5}{:6}{}{}\n", row.nodes, row.faces, pair(row.matrix_products),
                        pair(row.basis_products));
  }
  text += "\nThe paper's Table 2: arithmetic at depth 2, counted (printed)\nnodes faces";
  for (const char* heading : arithmetic_headings) text += fmt::format("{:>13}", heading);
  for (const OperationCounts& row : counts) {
    if (!row.arithmetic) continue;
    text += fmt::format("\n{:5}{:6}", row.nodes, row.faces);
    for (const Count& count : *row.arithmetic) text += pair(count);
  }
  return text + "\n" + wrapped(count_differences, 100);
}

Json sweep_as_json(const TimingSweep& sweep) {
  Json rows = Json::array();
  for (const TimingSweep::Row& row : sweep.rows) {
    Json entry{{"setting", row.setting}};
    for (std::size_t i = 0; i < row.times.size(); ++i) {
      const Spread& time = row.times[i];
      entry["times"][sweep.series[i].name] = {
          {"median", time.median}, {"q1", time.low}, {"q3", time.high}, {"runs", time.runs}};
    }
    for (const auto& [code, value] : sweep.ratios(row))
      entry["matrix_over_basis"][code.empty() ? "frame" : code] = value;
    rows.push_back(entry);
  }
  return {{"title", sweep.title}, {"unit", sweep.unit}, {"rows", rows}};
}

Json counts_as_json(const OperationCounts& row) {
  const auto pair = [](const Count& count) {
    return Json{{"counted", count.ours}, {"paper", count.paper}};
  };
  Json entry{{"nodes", row.nodes},
             {"faces", row.faces},
             {"matrix_products", pair(row.matrix_products)},
             {"basis_products", pair(row.basis_products)}};
  constexpr std::array keys{
      "decode_additions", "decode_multiplications", "matrix_additions", "matrix_multiplications",
      "basis_additions",  "basis_multiplications",  "basis_divisions"};
  for (std::size_t i = 0; row.arithmetic && i < keys.size(); ++i)
    entry[keys[i]] = pair((*row.arithmetic)[i]);
  return entry;
}

/// Quoted, and kept from being read as a formula, as compiler flags would be.
std::string csv_field(std::string_view text) {
  std::string field = text.find_first_of("=+-@\t\r") == 0 ? "\"'" : "\"";
  for (const char letter : text) field.append(letter == '"' ? 2 : 1, letter);
  return field + '"';
}

}  // namespace

std::vector<TimingSweep::Ratio> TimingSweep::ratios(const Row& row) const {
  std::vector<Ratio> result;
  for (std::size_t i = 0; i + 1 < series.size(); ++i) {
    if (series[i].method == Method::matrix && series[i + 1].method == Method::basis) {
      result.push_back({series[i].code, row.times[i].median / row.times[i + 1].median});
    }
  }
  return result;
}

std::vector<TimingSweep::Ratio> Report::headline() const {
  const TimingSweep& by_faces = sweeps.front();
  return by_faces.ratios(by_faces.rows.back());
}

std::string as_text(const Report& report) {
  std::string text;
  for (const auto& [name, value] : report.machine.facts())
    text += fmt::format("{:<11}{}\n", name, value);
  text += fmt::format("{:<11}{}\n", "scene", report.scene);
  text += "Times are medians of interleaved runs, ± half the range between the quartiles.\n";
  for (const TimingSweep& sweep : report.sweeps) text += sweep_as_text(sweep);
  text += counts_as_text(report.counts);
  text += fmt::format(
      "\nThe paper's Table 4: matrix time / basis time was {} and {} on a 486.\nHere, for three "
      "faces:",
      paper_ratios[0], paper_ratios[1]);
  for (const auto& [code, value] : report.headline())
    text += fmt::format("  {} {:.2f}", code, value);
  return text + '\n';
}

std::string as_json(const Report& report) {
  Json json;
  for (const auto& [name, value] : report.machine.facts()) json["machine"][name] = value;
  json["scene"] = report.scene;
  for (const TimingSweep& sweep : report.sweeps) json["sweeps"][sweep.key] = sweep_as_json(sweep);
  for (const OperationCounts& row : report.counts) json["counts"].push_back(counts_as_json(row));
  json["matrix_over_basis"]["paper"] = paper_ratios;
  for (const auto& [code, value] : report.headline()) json["matrix_over_basis"][code] = value;
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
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
