#pragma once

#include <string>
#include <utility>
#include <vector>

namespace octavo {

/// What a reader needs in order to judge a time.
struct Machine {
  std::string processor;
  int threads = 1;
  std::string vectors;
  std::string compiler;
  std::string flags;
  /// Empty if OpenGL took no part.
  std::string gl_device;

  [[nodiscard]] std::vector<std::pair<std::string, std::string>> facts() const;
};

Machine this_machine();

}  // namespace octavo
