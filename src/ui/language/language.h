// Which language the window speaks.
#pragma once

#include "core/names.h"
#include "ui/language/catalogue.h"

namespace octavo::ui {

enum class Language { english, korean };

inline constexpr Names<Language, 2> language_codes{
    {{"en", Language::english}, {"ko", Language::korean}}};

/// English until it is set.
Language language();
void set_language(Language language);

/// The one that was remembered, or else that of LANGUAGE, LC_ALL, LC_MESSAGES or LANG.
Language preferred_language();
/// In $XDG_STATE_HOME/octavo/language. Failing to store it is not worth an error.
void remember_language(Language language);

/// The window's own text, and the formats of other modules' messages.
const Catalogue& korean_window();
const Catalogue& korean_messages();

}  // namespace octavo::ui
