#include "ui/session/recent_files.h"

#include <fstream>

#include "core/error.h"
#include "io/installation.h"
#include "io/output_file.h"

namespace octavo::ui {
namespace {

constexpr std::size_t most_files = 10;

Path list_path() {
  return state_folder().empty() ? Path() : state_folder() / "recent";
}

}  // namespace

Path state_folder() {
  return user_folder("XDG_STATE_HOME", ".local/state");
}

std::vector<Path> recent_files() {
  std::vector<Path> files;
  std::ifstream list(list_path());
  for (std::string line; files.size() < most_files && std::getline(list, line);) {
    if (!line.empty()) files.emplace_back(line);
  }
  return files;
}

void remember_file(const Path& path) {
  std::error_code error;
  const Path whole = std::filesystem::canonical(path, error);
  if (error) return;
  std::vector<Path> files = recent_files();
  std::erase(files, whole);
  files.insert(files.begin(), whole);
  std::filesystem::create_directories(list_path().parent_path(), error);
  std::string list;
  for (const Path& file : files) list += file.string() + '\n';
  try {
    write_file(list_path(), list);
  } catch (const Error&) {
    return;  // the old list stays, and nobody asked for this one
  }
}

void forget_files() {
  std::error_code ignored;
  std::filesystem::remove(list_path(), ignored);
}

}  // namespace octavo::ui
