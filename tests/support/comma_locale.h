#pragma once

#include <locale>

#include "support/files.h"

namespace octavo::test {

/// While it lives, the environment names a locale that writes 1.234,5 where C writes 1234.5.
class CommaLocale {
 public:
  CommaLocale();
  ~CommaLocale();
  CommaLocale(const CommaLocale&) = delete;
  CommaLocale& operator=(const CommaLocale&) = delete;

  /// Makes it this process's locale, as a program that embeds Octavo may.
  static void adopt();

 private:
  Scratch folder_;
  std::locale outer_;
};

}  // namespace octavo::test
