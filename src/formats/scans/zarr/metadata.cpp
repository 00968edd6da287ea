#include "formats/scans/zarr/metadata.h"

#include "core/error.h"
#include "core/text.h"
#include "io/output_folder.h"
#include "io/text_file.h"

namespace octavo::zarr {
namespace {

constexpr std::uint64_t max_metadata_bytes = 64'000'000;
constexpr int max_metadata_depth = 64;

bool is_there(const Path& path) {
  std::error_code error;
  return std::filesystem::exists(path, error);
}

/// Python writes NaN and Infinity bare, which JSON does not allow.
std::string with_bare_words_quoted(std::string_view text) {
  std::string mended;
  for (bool in_string = false; !text.empty();) {
    std::size_t length = in_string && text[0] == '\\' ? 2 : 1;
    in_string ^= text[0] == '"';
    for (const std::string_view word : {"NaN", "Infinity", "-Infinity"}) {
      if (!in_string && text.starts_with(word)) length = word.size();
    }
    const std::string_view quote = length > 2 ? "\"" : "";
    mended.append(quote).append(text.substr(0, length)).append(quote);
    text.remove_prefix(std::min(length, text.size()));
  }
  return mended;
}

Json read_json(const Path& store, const Path& name) {
  const auto limit_depth = [](int depth, Json::parse_event_t, const Json&) {
    if (depth > max_metadata_depth)
      throw Error("it is nested beyond the limit of {} deep", max_metadata_depth);
    return true;
  };
  try {
    if (size_of_file(store / name) > max_metadata_bytes)
      throw Error("it is larger than the limit of {}", byte_size(max_metadata_bytes));
    Json json =
        Json::parse(with_bare_words_quoted(decoded_text(read_all(*open_file(store / name)))),
                    limit_depth, false);
    if (!json.is_object()) throw Error("it is not valid JSON; copy it again");
    return json;
  } catch (const Error& error) {
    throw Error("{}: {}", printable(name.string(), 200), error.what());
  }
}

}  // namespace

bool is_node(const Path& folder) {
  return std::ranges::any_of(std::array{"zarr.json", ".zarray", ".zgroup", ".zattrs"},
                             [&](const char* name) { return is_there(folder / name); });
}

Node read_node(const Path& store, const Path& name) {
  Node node{store, name, store / name / "zarr.json"};
  const std::string shown = printable(name.string(), 200);
  if (name.is_absolute() || name.native().find('\0') != std::string::npos ||
      std::count(name.begin(), name.end(), "..") > 0 || !lies_within(node.folder(), store))
    throw Error("its metadata names '{}', which is outside the store; move that array into it",
                shown);
  if (!is_node(node.folder()))
    throw Error("its metadata names '{}', which is missing; copy the whole store again", shown);
  if (is_there(node.file)) {
    Json all = read_json(store, name / "zarr.json");
    if (member(all, "zarr_format") != 3) refuse_metadata("zarr_format");
    node.version = 3;
    node.attributes = member(all, "attributes");
    if (member(all, "node_type") == "array") node.array = std::move(all);
    return node;
  }
  node.file = node.folder() / ".zarray";
  if (is_there(node.file)) node.array = read_json(store, name / ".zarray");
  if (is_there(node.folder() / ".zattrs")) node.attributes = read_json(store, name / ".zattrs");
  return node;
}

const Json& member(const Json& value, const char* key) {
  static const Json none;
  return value.contains(key) ? value[key] : none;
}

void refuse_metadata(std::string_view part) {
  throw Error("its metadata has no valid '{}'; write the store again", part);
}

std::vector<double> numbers_in(const Json& list, std::size_t count, std::string_view part) {
  if (!list.is_array() || list.size() != count || !std::ranges::all_of(list, &Json::is_number))
    refuse_metadata(part);
  return list.get<std::vector<double>>();
}

std::string text_in(const Json& value, std::string_view part) {
  if (!value.is_string() && !value.is_null()) refuse_metadata(part);
  return value.is_null() ? "" : value.get<std::string>();
}

}  // namespace octavo::zarr
