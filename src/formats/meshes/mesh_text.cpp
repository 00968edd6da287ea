#include "formats/meshes/mesh_text.h"

#include <charconv>
#include <cmath>

#include "core/error.h"
#include "core/text.h"
#include "formats/meshes/raw_mesh.h"
#include "io/text_file.h"

namespace octavo {
namespace {

/// Control characters count too: DOS ends a file with one, and some exporters pad with zeros.
bool is_space(char letter) {
  return static_cast<unsigned char>(letter) <= ' ';
}

bool is_line_end(char letter) {
  return letter == '\n' || letter == '\r';
}

int significant_digits(std::string_view number) {
  int digits = 0;
  for (const char letter : number) {
    if (letter > '9') break;
    digits += letter > '0' || (letter == '0' && digits > 0) ? 1 : 0;
  }
  return digits;
}

}  // namespace

std::optional<double> CoordinateReader::operator()(std::string_view word) {
  const std::optional<double> number = parse_local_number(word);
  if (!number || !std::isfinite(*number)) return std::nullopt;
  most_digits_ = std::max(most_digits_, significant_digits(word));
  largest_ = std::max(largest_, std::abs(*number));
  widest_gap_ = std::max(widest_gap_, std::abs(*number - static_cast<float>(*number)));
  return number;
}

double CoordinateReader::precision() const {
  if (most_digits_ < 6) return 0;
  const double rounding = 0.5 * std::pow(10, std::floor(std::log10(largest_)) + 1 - most_digits_);
  const bool were_floats = widest_gap_ <= 1.01 * rounding + 1e-15 * largest_;
  return rounding / largest_ + (were_floats ? float_precision : 0);
}

MeshText::MeshText(std::string_view bytes, Job* job)
    : text_(with_plain_spaces(decoded_text(bytes))), job_(job) {}

std::string_view MeshText::word() {
  while (true) {
    while (place_ < text_.size() && is_space(text_[place_]) && !is_line_end(text_[place_]))
      ++place_;
    if (text_[place_] == '#') skip_line();
    const std::size_t start = place_;
    while (!is_space(text_[place_])) ++place_;
    const std::string_view found(&text_[start], place_ - start);
    if (!found.ends_with('\\') || !is_line_end(text_[place_])) return found;
    while (is_line_end(text_[place_])) ++place_;
    if (found.size() > 1) return found.substr(0, found.size() - 1);
  }
}

std::string_view MeshText::any_word() {
  if (job_ && place_ >= next_report_) {
    job_->advance(static_cast<double>(place_) / static_cast<double>(text_.size() + 1));
    next_report_ = place_ + (1 << 20);
  }
  for (; place_ < text_.size(); ++place_) {
    if (const std::string_view found = word(); !found.empty()) return found;
    if (place_ == text_.size()) break;
  }
  return {};
}

void MeshText::skip_line() {
  while (place_ < text_.size() && !is_line_end(text_[place_])) ++place_;
}

double MeshText::coordinate(std::string_view word) {
  const std::optional<double> number = coordinates_(word);
  if (!number) expected("a coordinate", word);
  return *number;
}

std::int64_t MeshText::integer(std::string_view word) const {
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(word.begin(), word.end(), number);
  if (error == std::errc() && end == word.end()) return number;
  const double real = parse_number(word).value_or(0.5);
  if (real != std::rint(real) || std::abs(real) > 1e15) expected("a whole number", word);
  return static_cast<std::int64_t>(real);
}

std::uint32_t MeshText::count(std::string_view word) const {
  const std::int64_t number = integer(word);
  if (number < 0 || number >> 32 != 0) expected("a number from 0 to 4,294,967,295", word);
  return number;
}

glm::dvec3 MeshText::point_on_line() {
  return {coordinate(word()), coordinate(word()), coordinate(word())};
}

glm::dvec3 MeshText::any_point() {
  return {coordinate(any_word()), coordinate(any_word()), coordinate(any_word())};
}

void MeshText::expected(std::string_view wanted, std::string_view found) const {
  Lines lines(text_);
  while (lines.consumed() <= place_ && lines.next()) continue;
  if (place_ == text_.size() || (found.empty() && std::ranges::all_of(rest(), is_space)))
    throw Error("the file is truncated in line {}; copy or export it again", lines.number());
  throw Error("line {}: expected {}, not {}", lines.number(), wanted,
              found.empty() ? "the end of the line" : "'" + printable(found) + "'");
}

bool is_keyword(std::string_view word, std::string_view keyword) {
  return std::ranges::equal(word, keyword, [](char a, char b) { return (a | ' ') == b || a == b; });
}

}  // namespace octavo
