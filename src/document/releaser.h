#pragma once

#include <set>

#include "document/document.h"

namespace octavo {

/// Frees large objects while a document's lines are run, once no later line uses them. A long chain
/// of edits then takes the memory of one, even if each has a name of its own.
class Releaser {
 public:
  /// `wanted` is never released, and nor is anything that the lines' scene shows.
  Releaser(std::span<const std::string_view> lines, const std::string& wanted);

  /// Call it after the line with this index has been run.
  void after(std::size_t line, Document& document);

 private:
  /// By line: the names whose objects it is the last to use.
  std::vector<std::vector<std::string>> last_uses_;
  /// Kept until another takes its place, since it may be the document's result.
  std::string newest_name_;
};

}  // namespace octavo
