#include "cli/manual.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.h"

namespace octavo::cli {
namespace {

constexpr const char* opening = R"(.TH OCTAVO 1 "" "Octavo {}" "User Commands"
.SH NAME
octavo \- {}
.SH SYNOPSIS
.B octavo
[\fIVERB\fR] [\fIFILE\fR...] [\fIOPTION\fR...]
.SH DESCRIPTION
Octavo shows scans as linear octrees, and opens, models, combines and unfolds CAD parts and
drawings. With no verb it opens the window. It is not a diagnostic device.
.PP
Lengths are millimetres and angles degrees, in patient space: +x left, +y back, +z up.
.SH VERBS
)";

constexpr const char* closing = R"(.SH EXIT STATUS
0 if the work is done, 1 for bad input or a failure, and 2 for bad usage.
.SH FILES
.TP
.I ~/.local/state/octavo
The recent files, the window's language and unsaved steps. XDG_STATE_HOME moves it.
.SH SEE ALSO
The full manual is in share/doc/octavo, under the prefix of the installation.
)";

std::string escaped(std::string_view text) {
  std::string roff = "\\&";  // so that a dot may begin it
  for (const char letter : text) {
    roff += letter == '-' ? "\\-" : letter == '\\' ? "\\e" : std::string(1, letter);
  }
  return roff;
}

std::string entry_for(const Option& option) {
  const std::string names = fmt::format("{}", fmt::join(split(option.names, ','), ", "));
  return fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", escaped(names), escaped(option.value),
                     escaped(option.help));
}

/// Options that an earlier section has explained are only named.
std::string section_for(const Verb& verb, const std::string& name, std::vector<Option>& explained) {
  std::string roff = fmt::format(".SS {}\n{}.\n", escaped(trimmed(name + " " + verb.files)),
                                 escaped(verb.summary));
  std::vector<std::string_view> known;
  for (const Option& option : verb.options) {
    if (std::ranges::count(explained, option) > 0) {
      known.push_back(split(option.names, ',').back());
    } else {
      roff += entry_for(option);
      explained.push_back(option);
    }
  }
  if (!known.empty())
    roff += ".PP\n" + escaped(fmt::format("As above: {}.", fmt::join(known, ", "))) + "\n";
  for (const Verb& filter : verb.filters)
    roff += section_for(filter, name + " " + filter.name, explained);
  return roff;
}

std::vector<std::string> values_of(const Option& option) {
  if (!option.choices.empty() || option.value != lowered(option.value)) return option.choices;
  const std::vector<std::string_view> listed = split(option.value, '|');
  return {listed.begin(), listed.end()};
}

/// Null unless it takes a value.
const Option* option_with_value(const Verb& verb, std::string_view name) {
  for (const Option& option : verb.options) {
    if (!option.value.empty() && std::ranges::count(split(option.names, ','), name) > 0)
      return &option;
  }
  return nullptr;
}

/// `before` are the words between the verb and the last.
std::vector<std::string> candidates(const Verb& verb, std::span<const std::string> before,
                                    const std::string& last) {
  if (const Option* option = before.empty() ? nullptr : option_with_value(verb, before.back()))
    return values_of(*option);
  if (!last.starts_with('-')) return before.empty() ? verb.first_words : std::vector<std::string>();
  const std::string name = last.substr(0, last.find('='));
  if (const Option* option = name == last ? nullptr : option_with_value(verb, name)) {
    std::vector<std::string> values = values_of(*option);
    for (std::string& value : values) value.insert(0, name + "=");
    return values;
  }
  std::vector<std::string> names{"--help"};
  for (const Option& option : verb.options) names.emplace_back(split(option.names, ',').back());
  return names;
}

/// The first of the verbs is meant if none is named.
std::vector<std::string> candidates(std::span<const Verb> verbs,
                                    std::span<const std::string> before, const std::string& last) {
  if (before.empty() && !last.starts_with('-')) {
    std::vector<std::string> names(verbs.size());
    std::ranges::transform(verbs, names.begin(), &Verb::name);
    return names;
  }
  const auto verb = std::ranges::find(verbs, before.empty() ? "" : before[0], &Verb::name);
  if (verb == verbs.end()) return candidates(verbs[0], before, last);
  if (!verb->filters.empty()) return candidates(verb->filters, before.subspan(1), last);
  return candidates(*verb, before.subspan(1), last);
}

}  // namespace

std::string manual_page(std::span<const Verb> verbs, std::string_view version) {
  std::string roff = fmt::format(opening, version, program_summary);
  std::vector<Option> explained;
  for (const Verb& verb : verbs) roff += section_for(verb, "octavo " + verb.name, explained);
  return roff + closing;
}

std::vector<std::string> shell_completions(std::span<const Verb> verbs,
                                           std::vector<std::string> words) {
  // Bash parts --option=value into three words.
  if (words.empty() || words.back() == "=") words.emplace_back();
  std::erase(words, "=");
  const std::string& last = words.back();
  std::vector<std::string> found =
      candidates(verbs, std::span(words).first(words.size() - 1), last);
  std::erase_if(found, [&](const std::string& word) { return !word.starts_with(last); });
  return found;
}

}  // namespace octavo::cli
