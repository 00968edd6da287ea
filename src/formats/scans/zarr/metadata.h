// The JSON files that describe a Zarr store, of version 2 or 3.
#pragma once

#include <nlohmann/json.hpp>

#include <optional>

#include "io/byte_source.h"

namespace octavo::zarr {

using Json = nlohmann::json;

/// A folder of the store: a group of others, or an array.
struct Node {
  Path store;
  /// From the store; empty for its root.
  Path name;
  /// The file without which it is no node.
  Path file;
  int version = 2;
  Json attributes = Json::object();
  /// Null for a group.
  Json array{};

  [[nodiscard]] Path folder() const { return store / name; }
};

bool is_node(const Path& folder);

/// Throws Error if it is missing or corrupt, or lies outside the store.
Node read_node(const Path& store, const Path& name);

/// Null if the value is no object, or has no such member.
const Json& member(const Json& value, const char* key);

/// Throws Error, which says that this part of the metadata is wrong.
[[noreturn]] void refuse_metadata(std::string_view part);

/// These refuse anything but a list of `count` finite numbers, or a string. Null is an empty
/// string.
std::vector<double> numbers_in(const Json& list, std::size_t count, std::string_view part);
std::string text_in(const Json& value, std::string_view part);

}  // namespace octavo::zarr
