#include "commands/paths.h"

#include <algorithm>

#include "core/text.h"

namespace octavo {
namespace {

namespace fs = std::filesystem;

bool is_there(const Path& path) {
  std::error_code error;
  return fs::exists(path, error);
}

bool names_phantom(const Path& given, const Path& folder) {
  return split(given.native(), ':').front() == "phantom" && !is_there(folder / given);
}

/// With links followed, since ".." leads to a folder's true parent.
Path true_folder(const Path& folder) {
  std::error_code error;
  const Path whole = fs::absolute(folder.empty() ? "." : folder, error);
  const Path found = fs::weakly_canonical(whole, error);
  return error ? whole : found;
}

}  // namespace

Path folder_of_document(const Path& path) {
  std::error_code error;
  return (fs::is_symlink(path, error) ? fs::weakly_canonical(path, error) : path).parent_path();
}

Path resolved(const Path& given, const Path& folder) {
  if (names_phantom(given, folder)) return given;
  if (is_there(folder / given)) return folder / given;
  std::string from_windows = given;
  std::ranges::replace(from_windows, '\\', '/');
  return is_there(folder / from_windows) ? folder / from_windows : folder / given;
}

Path rebased(const Path& given, const Path& from, const Path& to) {
  if (names_phantom(given, from)) return given;
  const Path place = resolved(given, from);
  Path target = (true_folder(place.parent_path()) / place.filename()).lexically_normal();
  const Path base = true_folder(to);
  const auto top = [](const Path& path) {
    const Path below_root = path.relative_path();
    return below_root.empty() ? below_root : *below_root.begin();
  };
  if (top(target) != top(base)) return target;
  return target.lexically_relative(base);
}

}  // namespace octavo
