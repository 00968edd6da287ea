// Bodies from the lines of a document.
#pragma once

#include "document/document.h"
#include "polygons/brep/shapes.h"
#include "support/files.h"

namespace octavo::test {

using Lines = std::vector<std::string>;

inline Document document_of(const Lines& lines) {
  Job job;
  Document document;
  for (const std::string& line : lines) document.run(line, job);
  return document;
}

inline Body result_of(const Lines& lines) {
  return *std::get<BodyObject>(document_of(lines).result()->object).body;
}

/// Of a result that must be sound.
inline MassProperties measured(const Lines& lines) {
  SCOPED_TRACE(lines.back());
  const Body body = result_of(lines);
  expect_sound(body);
  return mass_properties(body);
}

/// The last line must fail, with a message that has all these parts.
inline void expect_refusal(const Lines& lines, const std::vector<std::string>& parts) {
  Document document = document_of({lines.begin(), lines.end() - 1});
  Job job;
  const std::string message = error_of([&] { document.run(lines.back(), job); });
  for (const std::string& part : parts)
    EXPECT_TRUE(contains(message, part)) << lines.back() << " gave: " << message;
  EXPECT_EQ(document.lines().size(), lines.size() - 1);
}

}  // namespace octavo::test
