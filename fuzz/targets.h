// One target for each parser that we wrote. A parser may refuse its input with Error, and stop
// when it is cancelled. Whatever else it throws, or a result that is unsound, is a finding.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/job.h"
#include "io/byte_source.h"

namespace octavo::fuzz {

struct Input {
  std::string_view bytes;
  /// A name with the format's extension, for parsers that need their input as a file.
  const Path& file;
  Job& job;

  /// Writes the bytes there.
  [[nodiscard]] const Path& as_file() const;
};

/// Makes a finding of a result that is not sound.
void require(bool sound, const char* fault);

struct Target {
  /// For a file's format, its extension without the dot.
  std::string_view name;
  void (*parse)(const Input&);
};

std::span<const Target> targets();

/// Sound inputs to start from.
std::vector<std::string> seeds_for(const Target& target);

}  // namespace octavo::fuzz
