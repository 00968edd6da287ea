#include "cli/terminal.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <condition_variable>
#include <cstdio>

#include "core/error.h"
#include "core/text.h"
#include "io/system/system.h"

namespace octavo::cli {
namespace {

void clear_bar() {
  if (is_terminal(stderr)) std::fputs("\r\33[K", stderr);
}

void show_progress(const std::stop_token& stop, const Job& job) {
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any never;
  const auto pause = [&](int milliseconds) {
    never.wait_for(lock, stop, std::chrono::milliseconds(milliseconds), [] { return false; });
  };
  for (pause(400); !stop.stop_requested(); pause(100)) {
    const std::string stage = job.stage();
    if (stage.empty()) continue;
    const std::string done(static_cast<std::size_t>(24 * job.fraction()), '#');
    fmt::print(stderr, "\r\33[K[{:.<24}] {}", done, stage);
  }
  clear_bar();
}

}  // namespace

void print(std::string_view text) {
  clear_bar();
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw Error("cannot write to standard output");
  }
}

void print_json(const Json& report) {
  print(report.dump(2, ' ', false, Json::error_handler_t::replace) + '\n');
}

void complain(std::string_view level, std::string_view message) {
  clear_bar();
  std::fputs(fmt::format("octavo: {}: {}\n", level, printable(message, 4096)).c_str(), stderr);
}

ProgressBar::ProgressBar(const Job& job) {
  if (is_terminal(stderr)) thread_ = std::jthread(show_progress, std::cref(job));
}

}  // namespace octavo::cli
