#include "formats/demo.h"

namespace octavo {

std::optional<Path> dataset(const std::string& name) {
  std::error_code error;
  const Path path =
      std::filesystem::read_symlink("/proc/self/exe", error).parent_path() / "datasets" / name;
  if (!std::filesystem::exists(path, error)) return std::nullopt;
  return path;
}

Path demo_scan() {
  return dataset("skull.nhdr").value_or("phantom");
}

}  // namespace octavo
