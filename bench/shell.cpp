#include "shell.h"

#include <cstdio>

#include "core/error.h"
#include "core/text.h"

namespace octavo::bench {

std::vector<double> numbers_from(const Path& folder, const std::string& command) {
  const Path before = std::filesystem::current_path();
  std::filesystem::current_path(folder);
  // NOLINTNEXTLINE(bugprone-command-processor): every command is written out in the suite.
  std::FILE* pipe = popen(command.c_str(), "r");
  std::filesystem::current_path(before);
  std::string output(4096, ' ');
  output.resize(pipe != nullptr ? std::fread(output.data(), 1, output.size(), pipe) : 0);
  if (pipe == nullptr || pclose(pipe) != 0) throw Error("{} failed: {}", command, output);
  std::vector<double> numbers;
  for (const std::string_view word : words(output)) numbers.push_back(parse_number(word).value());
  return numbers;
}

}  // namespace octavo::bench
