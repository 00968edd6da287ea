// Translations, from the text of a gettext .po file. The C library's gettext is no use here, since
// it translates nothing unless the machine has generated a locale.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace octavo::ui {

/// From English.
using Catalogue = std::map<std::string, std::string, std::less<>>;

/// Knows only msgid, msgstr and comments, and leaves out entries with no translation.
Catalogue parse_catalogue(std::string_view po);

/// A format's text, in the pieces before, between and after its fields in braces.
std::vector<std::string_view> pieces_round_fields(std::string_view format);

/// For text that was formatted where no language is known. It is matched with the English formats,
/// and what filled their fields is put in the translation's. What matches none stays as it is.
std::string translated_message(const Catalogue& formats, std::string_view message);

}  // namespace octavo::ui
