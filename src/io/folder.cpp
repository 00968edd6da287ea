#include "io/folder.h"

#include <algorithm>

#include "core/error.h"
#include "core/text.h"

namespace octavo {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t max_files = 500'000;

/// Pads each number to one width, so that plain comparison orders them by value.
std::string sorting_key(std::string_view name) {
  constexpr std::size_t width = 24;
  std::string key;
  while (!name.empty()) {
    const std::size_t digits = std::min(name.find_first_not_of("0123456789"), name.size());
    if (digits > 0) key.append(width - std::min(digits, width), '0');
    key += name.substr(0, std::max<std::size_t>(digits, 1));
    name.remove_prefix(std::max<std::size_t>(digits, 1));
  }
  return lowered(key);
}

bool is_hidden(const Path& path) {
  return path.filename().native().starts_with('.') || path.filename() == "__MACOSX";
}

}  // namespace

std::vector<Path> files_under(const Path& folder, Job& job) {
  std::vector<std::pair<std::string, Path>> found;
  std::error_code error;
  const fs::directory_iterator readable(folder, error);
  fs::recursive_directory_iterator entry;
  if (!error)
    entry = fs::recursive_directory_iterator(folder, fs::directory_options::skip_permission_denied,
                                             error);
  for (; !error && entry != fs::end(entry); entry.increment(error)) {
    job.advance(0);
    std::error_code broken_link;
    if (is_hidden(entry->path())) {
      entry.disable_recursion_pending();
    } else if (entry->is_regular_file(broken_link)) {
      found.emplace_back(sorting_key(entry->path().native()), entry->path());
    }
    if (found.size() > max_files) {
      throw Error("the folder holds more than {} files; choose one nearer to the scan",
                  with_commas(max_files));
    }
  }
  if (error) throw Error("cannot read the folder: {}", error.message());
  std::ranges::sort(found);
  std::vector<Path> files;
  files.reserve(found.size());
  for (auto& [key, path] : found) files.push_back(std::move(path));
  return files;
}

}  // namespace octavo
