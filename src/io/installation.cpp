#include "io/installation.h"

#include <dlfcn.h>
#include <link.h>

namespace octavo {
namespace {

struct Home {
  Path folder;
  /// That of the installation, if this is one.
  Path prefix;
};

Home find_home() {
  Dl_info symbol{};
  link_map* file = nullptr;
  dladdr1(reinterpret_cast<void*>(&find_home), &symbol, reinterpret_cast<void**>(&file),
          RTLD_DL_LINKMAP);
  const bool in_library = file != nullptr && *file->l_name != '\0';
  std::error_code error;
  const Path folder =
      std::filesystem::canonical(in_library ? file->l_name : "/proc/self/exe", error).parent_path();
  if (in_library) return {folder, folder / OCTAVO_PREFIX_FROM_LIBRARY};
  return {folder, folder / OCTAVO_PREFIX_FROM_PROGRAM};
}

/// Found on loading, since the loader's path may lead from a working folder that later changes.
const Home home = find_home();

/// The build puts everything in one folder, and an installation in `installed_folder`.
std::optional<Path> find_own_file(const Path& name, const char* installed_folder) {
  for (const Path& path : {home.folder / name, home.prefix / installed_folder / name}) {
    if (std::error_code error; std::filesystem::exists(path, error)) return path.lexically_normal();
  }
  return std::nullopt;
}

}  // namespace

Path helper_program(const std::string& name) {
  return find_own_file(name, OCTAVO_HELPER_FOLDER).value_or(name);
}

Path user_folder(const char* variable, const char* fallback) {
  const char* named = std::getenv(variable);
  const char* user = std::getenv("HOME");
  if (named != nullptr && *named != '\0') return Path(named) / "octavo";
  return user != nullptr ? Path(user) / fallback / "octavo" : Path();
}

std::optional<Path> dataset(const std::string& name) {
  return find_own_file(Path("datasets") / name, OCTAVO_DATA_FOLDER);
}

}  // namespace octavo
