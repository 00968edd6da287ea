// Words and numbers of the text formats.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "core/geometry.h"
#include "core/job.h"

namespace octavo {

/// Reads coordinates, and judges from their digits how finely they were written.
class CoordinateReader {
 public:
  /// A decimal comma is taken for a point, as exporters under some locales write it.
  std::optional<double> operator()(std::string_view word);
  /// As RawMesh::precision. Short numbers are taken to be exact.
  [[nodiscard]] double precision() const;

 private:
  int most_digits_ = 0;
  double largest_ = 0;
  /// How far any lies from a 32-bit number.
  double widest_gap_ = 0;
};

/// Lines end in any way, and go on after a backslash. A word that begins with # starts a comment.
class MeshText {
 public:
  /// Decodes the bytes. Progress is reported to the job, if there is one.
  explicit MeshText(std::string_view bytes, Job* job = nullptr);

  /// The next on this line; empty at its end.
  std::string_view word();
  /// The next on any line; empty at the end of the text.
  std::string_view any_word();
  void skip_line();
  [[nodiscard]] std::string_view rest() const { return std::string_view(text_).substr(place_); }

  /// These throw Error if the word is missing or no such thing.
  double coordinate(std::string_view word);
  [[nodiscard]] std::int64_t integer(std::string_view word) const;
  [[nodiscard]] std::uint32_t count(std::string_view word) const;
  glm::dvec3 point_on_line();
  glm::dvec3 any_point();

  /// Throws Error, which names the line, or says that the file is truncated if it ends there.
  [[noreturn]] void expected(std::string_view wanted, std::string_view found) const;

  [[nodiscard]] double precision() const { return coordinates_.precision(); }

 private:
  std::string text_;
  std::size_t place_ = 0;
  Job* job_;
  std::size_t next_report_ = 0;
  CoordinateReader coordinates_;
};

/// Ignoring the case of the first; the second is in lower case.
bool is_keyword(std::string_view word, std::string_view keyword);

}  // namespace octavo
