#pragma once

#include <nlohmann/json.hpp>

#include "cli/terminal.h"
#include "scene/object.h"

namespace octavo::cli {

/// The same facts for programs and for people.
struct Description {
  Json json = Json::object();
  std::string text;

  template <class... Args>
  void line(std::string_view title, fmt::format_string<Args...> format, Args&&... args) {
    text += fmt::format("{:<11}{}\n", title, fmt::format(format, std::forward<Args>(args)...));
  }
};

template <class T>
Json triple(const glm::vec<3, T>& vector) {
  return {vector.x, vector.y, vector.z};
}

/// As `info` does.
Description describe_object(const Object& object, Job& job);
Description describe_body(const BodyObject& object);
Description describe_pattern(const PatternObject& object);

}  // namespace octavo::cli
