#include "cli/verb.h"

#include "core/values.h"
#include "render/view.h"

namespace octavo::cli {

std::optional<std::string> Arguments::text(const std::string& name) const {
  return parsed(name, [](std::string_view word) {
    if (word.empty()) throw UsageError("the value is empty");
    return std::string(word);
  });
}

std::optional<int> Arguments::whole_number(const std::string& name, int least, int most) const {
  return parsed(name, [&](std::string_view word) { return parse_whole_number(word, least, most); });
}

std::optional<double> Arguments::positive(const std::string& name) const {
  return parsed(name, parse_positive);
}

std::optional<glm::dvec3> Arguments::vector(const std::string& name) const {
  return parsed(name, parse_vector);
}

std::optional<glm::ivec2> Arguments::picture_size(const std::string& name) const {
  return parsed(name, [](std::string_view word) {
    const std::vector<double> sides = parse_numbers(word, "WxH", 'x');
    check_picture_size({sides[0], sides[1]});
    return glm::ivec2(sides[0], sides[1]);
  });
}

}  // namespace octavo::cli
