#include "compare/machine.h"

#include <fstream>

#include "core/parallel.h"
#include "core/text.h"
#include "core/vector_target.h"

namespace octavo {
namespace {

std::string processor_name() {
  std::ifstream info("/proc/cpuinfo");
  std::string family;
  for (std::string line; std::getline(info, line);) {
    const std::vector<std::string_view> parts = split(line, ':');
    if (parts[0] == "cpu family") family = " (family " + std::string(parts.back()) + ")";
    if (parts[0] == "model name") return std::string(parts.back()) + family;
  }
  return "unknown";
}

}  // namespace

std::vector<std::pair<std::string, std::string>> Machine::facts() const {
  return {{"processor", processor}, {"threads", std::to_string(threads)},
          {"vectors", vectors},     {"compiler", compiler},
          {"flags", flags},         {"opengl", gl_device.empty() ? "not used" : gl_device}};
}

Machine this_machine() {
  return {processor_name(),
          thread_count(),
          vector_targets().front().name,
          OCTAVO_COMPILER,
          std::string(trimmed(OCTAVO_FLAGS)),
          ""};
}

}  // namespace octavo
