#include "commands/paper_sizes.h"

#include "core/text.h"

namespace octavo {

std::optional<glm::dvec2> parse_sheet_size(std::string_view text) {
  std::string word = lowered(text);
  if (word == "none") return std::nullopt;
  for (const auto& [name, size] : paper_sizes) {
    if (lowered(name) == word) return size;
  }
  std::ranges::replace(word, 'x', ',');
  const std::vector<std::string_view> sides = split(word, ',');
  if (sides.size() == 2 && parse_number(sides[0]) && parse_number(sides[1])) {
    return glm::dvec2(*parse_number(sides[0]), *parse_number(sides[1]));
  }
  throw UsageError("'{}' is not a sheet's size; give WxH in mm, none, or one of {}",
                   printable(text), listed(paper_sizes));
}

}  // namespace octavo
