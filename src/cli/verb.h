// Each verb declares its options once. Parsing and help derive from that, in main.cpp.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/geometry.h"
#include "core/job.h"
#include "core/names.h"

namespace octavo::cli {

struct Option {
  std::string names;  ///< "--size", or "-o,--output"; the last is the key in Arguments
  std::string value;  ///< how the help shows the value; empty for a flag
  std::string help;
  /// For a shell to complete, if `value` does not list them.
  std::vector<std::string> choices{};
  /// Whether it may be given again. Its values are then lines of one text.
  bool repeats = false;

  bool operator==(const Option&) const = default;
};

template <class T, std::size_t N>
std::vector<std::string> words_of(const Names<T, N>& names) {
  std::vector<std::string> words(N);
  std::ranges::transform(names, words.begin(), &Named<T>::name);
  return words;
}

/// What the user typed. The getters throw UsageError, naming the option, for a bad value.
class Arguments {
 public:
  std::vector<std::string> files;

  void set(const std::string& name, std::string value) { values_[name] = std::move(value); }
  [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }

  /// Applies `parse` to the option's text, if it was given.
  template <class Parse>
  [[nodiscard]] auto parsed(const std::string& name, Parse parse) const
      -> std::optional<decltype(parse(""))> {
    if (!has(name)) return std::nullopt;
    try {
      return parse(values_.at(name));
    } catch (const UsageError& error) {
      throw UsageError("{}: {}", name, error.what());
    }
  }

  [[nodiscard]] std::optional<std::string> text(const std::string& name) const;
  [[nodiscard]] std::optional<int> whole_number(const std::string& name, int least, int most) const;
  [[nodiscard]] std::optional<double> positive(const std::string& name) const;
  [[nodiscard]] std::optional<glm::dvec3> vector(const std::string& name) const;
  [[nodiscard]] std::optional<glm::ivec2> picture_size(const std::string& name) const;

  template <class T, std::size_t N>
  [[nodiscard]] std::optional<T> choice(const std::string& name, const Names<T, N>& names) const {
    return parsed(name, [&](std::string_view word) { return value_named(names, word); });
  }

 private:
  std::map<std::string, std::string> values_;
};

struct Verb {
  std::string name;
  std::string summary;
  std::string files;  ///< how the help shows them
  int least_files = 0;
  int most_files = 0;
  std::vector<Option> options;
  /// Fails by throwing.
  void (*run)(const Arguments&, Job&) = nullptr;
  /// If there are any, one of them follows the verb and does the work.
  std::vector<Verb> filters{};
  /// For a shell to complete, if the first operand is one of these and not a file.
  std::vector<std::string> first_words{};
};

Verb view_verb();
Verb info_verb();
Verb render_verb();
Verb bench_verb();
Verb boolean_verb();
Verb convert_verb();
Verb segments_verb();
Verb pores_verb();
Verb compare_verb();
Verb unfold_verb();
Verb loops_verb();
Verb commands_verb();

}  // namespace octavo::cli
