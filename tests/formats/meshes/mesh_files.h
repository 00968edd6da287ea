// Writing a mesh file and reading it back.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>

#include "formats/meshes/open_mesh.h"
#include "formats/meshes/save_mesh.h"
#include "formats/reading.h"
#include "support/files.h"
#include "support/meshes.h"

namespace octavo::test {

class MeshFiles : public testing::Test {
 protected:
  OpenedMesh open(const std::string& name, const std::string& contents,
                  const MeshOptions& options = {}) {
    Job job;
    OpenedMesh opened = open_mesh(scratch.write(name, contents), options, job);
    warnings = job.warnings();
    return opened;
  }
  MeshMeasures measures(const std::string& name, const std::string& contents,
                        const MeshOptions& options = {}) {
    return measure(open(name, contents, options).shape.mesh);
  }
  double volume(const std::string& name, const std::string& contents,
                const MeshOptions& options = {}) {
    return measures(name, contents, options).volume;
  }
  std::string error(const std::string& name, const std::string& contents) {
    return error_of([&] { open(name, contents); });
  }
  std::string saved(const std::string& name, const MixedMesh& shape) {
    Job job;
    save_mesh(scratch / name, shape, job);
    warnings = job.warnings();
    return contents_of(scratch / name);
  }
  [[nodiscard]] bool warned(const std::string& part) const {
    return std::ranges::any_of(warnings, [&](const auto& one) { return contains(one, part); });
  }
  static std::string sample(const std::string& name) {
    return contents_of(Path(OCTAVO_SOURCE_DIR) / "tests/samples" / name);
  }

  Scratch scratch;
  std::vector<std::string> warnings;
};

}  // namespace octavo::test
