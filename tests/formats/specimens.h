// Small sound files of every format and dialect that we parse. Tests vary them, and the fuzzer
// starts from them.
#pragma once

#include <string>
#include <vector>

namespace octavo::test {

struct Specimen {
  /// Its extension names the format.
  std::string name;
  std::string bytes;
};

/// Those that are text throughout. Each has fractions among its numbers.
std::vector<Specimen> text_specimens();

std::vector<Specimen> binary_specimens();

/// Six by four pixels of so many bits, stored as given, after a palette of four bytes an entry.
std::string bmp_of(const std::string& rows, int bits, const std::string& palette = "",
                   int compression = 0, int height = 4);

/// Six by four pixels of one grey, in one channel or three.
std::string jpeg_of(int grey, int channels = 1, bool progressive = false);

/// The XML of a 3MF package, and the package that holds it.
std::string model_of_3mf();
std::string packed_as_3mf(std::string_view model);

}  // namespace octavo::test
