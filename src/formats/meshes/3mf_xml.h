// The XML in a 3MF archive. Names are matched whatever the prefix of their namespace.
#pragma once

#include <pugixml.hpp>

#include <string>

#include "core/error.h"
#include "core/text.h"

namespace octavo::three_mf {

template <class Node>
bool is_named(const Node& node, std::string_view name) {
  const std::string_view full = node.name();
  return full.substr(full.find(':') + 1) == name;
}

inline pugi::xml_node child(const pugi::xml_node& parent, std::string_view name) {
  return parent.find_child([&](const pugi::xml_node& node) { return is_named(node, name); });
}

/// Empty if there is none.
inline std::string_view attribute(const pugi::xml_node& node, std::string_view name) {
  return node.find_attribute([&](const auto& one) { return is_named(one, name); }).value();
}

/// The text must outlive it. `name` is its file's, for the error.
inline pugi::xml_document parsed(std::string& text, std::string_view name) {
  pugi::xml_document document;
  const pugi::xml_parse_result result = document.load_buffer_inplace(text.data(), text.size());
  if (!result) throw Error("{} in it is corrupt: {}", printable(name), result.description());
  return document;
}

}  // namespace octavo::three_mf
