#include "support/comma_locale.h"

#include <clocale>
#include <cstdlib>

#include "core/error.h"

namespace octavo::test {

CommaLocale::CommaLocale() {
  // Compiled here, since few machines have it installed.
  const std::string command = "localedef -i de_DE -f ISO-8859-1 " + (folder_ / "de_DE").string();
  if (std::system(command.c_str()) != 0) throw Error("localedef failed; install 'locales'");
  setenv("LOCPATH", folder_.folder().c_str(), 1);
  setenv("LC_ALL", "de_DE", 1);
}

void CommaLocale::adopt() {
  std::locale::global(std::locale(""));
  if (*std::localeconv()->decimal_point != ',') throw Error("the locale has no decimal comma");
}

CommaLocale::~CommaLocale() {
  std::locale::global(outer_);
  unsetenv("LC_ALL");
  unsetenv("LOCPATH");
}

}  // namespace octavo::test
