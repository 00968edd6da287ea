// Documents: the steps that make objects, as the window keeps them in .octavo files.
#pragma once

#include <optional>

#include "octavo/object.h"

namespace octavo::v1 {

/// A copy is cheap, and changes by itself. Whatever throws leaves the document as it was.
class OCTAVO_API Document {
 public:
  /// With no steps. The paths in its lines lead from the folder.
  explicit Document(const std::filesystem::path& folder = ".");
  Document(const Document&) = default;
  Document& operator=(const Document&) = default;

  /// Runs a file's steps. `numbers` replace those that its `let` lines name.
  static Document open(const std::filesystem::path& path, const Keys& numbers = {},
                       const Job& job = {});

  /// Adds one line, such as "bone = threshold ct range=300". `keys` are more of its keys.
  void run(std::string_view line, const Keys& keys = {}, const Job& job = {});
  /// Whole or not at all, with paths that lead from the file's folder.
  void save(const std::filesystem::path& path) const;

  /// Of its objects, in the order in which they first appeared.
  [[nodiscard]] std::vector<std::string> names() const;
  /// The latest object of that name, or with no name the one that the document stands for.
  [[nodiscard]] Object object(const std::optional<std::string>& name = {},
                              const Job& job = {}) const;
  /// The files and folders that its steps read.
  [[nodiscard]] std::vector<std::filesystem::path> inputs() const;
  /// As it would be saved, but with paths as they were given.
  [[nodiscard]] std::string text() const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

}  // namespace octavo::v1
