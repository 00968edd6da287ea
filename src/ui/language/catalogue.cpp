#include "ui/language/catalogue.h"

#include <fmt/args.h>

#include <optional>

#include "core/text.h"

namespace octavo::ui {
namespace {

/// What lies between a line's quotes.
std::string unquoted(std::string_view line) {
  std::string text;
  for (std::size_t i = line.find('"') + 1; i + 1 < line.size(); ++i) {
    const bool escaped = line[i] == '\\';
    if (escaped) ++i;
    text += escaped && line[i] == 'n' ? '\n' : line[i];
  }
  return text;
}

struct Match {
  const std::string* translation = nullptr;
  std::vector<std::string_view> fields{};
  /// Of the format's own text.
  std::size_t length = 0;
};

/// Each field takes as little as it can.
std::optional<Match> match(std::string_view format, std::string_view message) {
  if (!message.starts_with(format.substr(0, format.find('{')))) return std::nullopt;
  const std::vector<std::string_view> pieces = pieces_round_fields(format);
  Match found{.length = pieces[0].size()};
  message.remove_prefix(pieces[0].size());
  for (std::size_t i = 1; i < pieces.size(); ++i) {
    const std::size_t end =
        i + 1 < pieces.size() ? message.find(pieces[i]) : message.rfind(pieces[i]);
    if (end == std::string_view::npos) return std::nullopt;
    found.fields.push_back(message.substr(0, end));
    found.length += pieces[i].size();
    message.remove_prefix(end + pieces[i].size());
  }
  // A field that holds the colon after a file's name has swallowed the start of the message.
  const bool begins_with_field = pieces[0].empty() && !found.fields.empty();
  if (begins_with_field && !pieces[1].starts_with(':') &&
      found.fields[0].find(": ") != std::string_view::npos)
    return std::nullopt;
  return message.empty() ? std::optional(found) : std::nullopt;
}

}  // namespace

Catalogue parse_catalogue(std::string_view po) {
  std::vector<std::pair<std::string, std::string>> entries;
  std::string* continued = nullptr;
  for (const std::string_view line : split(po, '\n')) {
    if (line.starts_with("msgid ")) continued = &entries.emplace_back().first;
    if (continued == nullptr || line.starts_with('#')) continue;
    if (line.starts_with("msgstr ")) continued = &entries.back().second;
    *continued += unquoted(line);
  }
  std::erase_if(entries, [](const auto& one) { return one.first.empty() || one.second.empty(); });
  return {entries.begin(), entries.end()};
}

std::vector<std::string_view> pieces_round_fields(std::string_view format) {
  std::vector<std::string_view> pieces;
  std::size_t start = 0;
  int depth = 0;
  for (std::size_t i = 0; i < format.size(); ++i) {
    if (format[i] == '{' && depth++ == 0) pieces.push_back(format.substr(start, i - start));
    if (format[i] == '}' && --depth == 0) start = i + 1;
  }
  pieces.push_back(format.substr(start));
  return pieces;
}

std::string translated_message(const Catalogue& formats, std::string_view message) {
  Match best;
  for (const auto& [english, translation] : formats) {
    const std::optional<Match> found = match(english, message);
    if (!found || found->length <= best.length) continue;
    best = *found;
    best.translation = &translation;
  }
  if (best.translation == nullptr) {
    const std::size_t colon = message.find(": ");
    if (colon == std::string_view::npos) return std::string(message);
    return std::string(message.substr(0, colon + 2)) +
           translated_message(formats, message.substr(colon + 2));
  }
  fmt::dynamic_format_arg_store<fmt::format_context> fields;
  for (const std::string_view field : best.fields) {
    // A single word may be the user's own.
    const bool is_phrase = field.find(' ') != std::string_view::npos;
    fields.push_back(is_phrase ? translated_message(formats, field) : std::string(field));
  }
  return fmt::vformat(*best.translation, fields);
}

}  // namespace octavo::ui
