// Making files for tests, and running the program on them.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "io/byte_source.h"

namespace octavo::test {

/// A folder that is removed with all that is in it.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  [[nodiscard]] const Path& folder() const { return folder_; }
  [[nodiscard]] Path operator/(const std::string& name) const { return folder_ / name; }
  /// Returns the file's path. Folders in the name are made.
  Path write(const std::string& name, const std::string& contents) const;

 private:
  Path folder_;
};

std::string contents_of(const Path& path);
std::string gzipped(const std::string& bytes);

template <class T>
std::string bytes_of(const std::vector<T>& values) {
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)};
}

/// The message of the Error that the work throws; empty if it throws none.
std::string error_of(const std::function<void()>& work);

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

struct Outcome {
  int status = 0;
  std::string output;
  std::string errors;
};

enum class Display { none, inherited };

Outcome run_program(const std::vector<std::string>& words);

/// Runs the built program. `before` is what `env` takes before it: variables, or a wrapper.
Outcome run_octavo(const std::vector<std::string>& arguments, Display display = Display::none,
                   const std::vector<std::string>& before = {});

}  // namespace octavo::test
