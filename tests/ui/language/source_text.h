// Finds the text in the program's source that the window may show.
#pragma once

#include <set>
#include <string>

namespace octavo::test {

struct SourceText {
  /// Every string literal.
  std::set<std::string> all;
  /// Those of src/ui that read as labels or sentences.
  std::set<std::string> window;
  /// The formats of errors, warnings and stages, but not those of the command line or the library.
  std::set<std::string> messages;
};

SourceText scan_source();

/// Whether it holds anything to translate, as "{:.1f} mm" and "STL" do not.
bool has_words(std::string_view text);

}  // namespace octavo::test
