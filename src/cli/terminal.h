// What the verbs show on standard output and standard error.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include <string_view>
#include <thread>

#include "core/job.h"

namespace octavo::cli {

using Json = nlohmann::ordered_json;

/// Writes to standard output, after clearing any progress bar.
void print(std::string_view text);
void print_json(const Json& report);
/// Writes "octavo: LEVEL: MESSAGE" to standard error, on one line.
void complain(std::string_view level, std::string_view message);

/// While it lives, shows the job's progress, if it is slow and standard error is a terminal.
class ProgressBar {
 public:
  explicit ProgressBar(const Job& job);

 private:
  std::jthread thread_;
};

}  // namespace octavo::cli
