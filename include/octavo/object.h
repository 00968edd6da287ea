// Objects, and the ways to make them. All throw Error for bad input, and then change nothing.
#pragma once

#include <filesystem>
#include <span>
#include <string_view>
#include <type_traits>

#include "octavo/job.h"
#include "octavo/values.h"

namespace octavo::v1 {

/// Voxels, a body, a flat pattern, a drawing, or whatever else a command makes. An object never
/// changes, is cheap to copy, and may be used from several threads at once. Each question throws
/// Error for a kind that its comment does not name.
class OCTAVO_API Object {
 public:
  Object(const Object&) = default;
  Object& operator=(const Object&) = default;

  /// "voxels", "body", "pattern", "drawing", "layers" or "measurement". More may be added.
  [[nodiscard]] std::string_view kind() const;

  /// Of voxels or a body.
  [[nodiscard]] double volume() const;
  /// Of a body's faces, a pattern without its tabs, or a drawing's parts.
  [[nodiscard]] double area() const;
  /// Of voxels, a body, or a drawing's parts.
  [[nodiscard]] Vector centroid() const;
  /// Of a body or a drawing; all zero if it is empty.
  [[nodiscard]] Bounds bounds() const;

  /// Of voxels.
  [[nodiscard]] Grid grid() const;
  /// Of voxels, in the order of their location codes.
  [[nodiscard]] std::vector<Node> nodes() const;
  /// A body's solids and sheets, or the smooth surface of voxels.
  [[nodiscard]] Mesh mesh(const Job& job = {}) const;
  /// Of a drawing or a flat body, or a pattern's pieces with their tabs. The largest is first.
  [[nodiscard]] std::vector<Part> parts(const Job& job = {}) const;
  /// Of a pattern.
  [[nodiscard]] std::vector<Fold> folds() const;

 private:
  friend struct Access;
  struct State;
  explicit Object(std::shared_ptr<State> state) : state_(std::move(state)) {}
  std::shared_ptr<State> state_;
};

/// One key=value of a command. Numbers keep every digit, whatever the locale.
struct OCTAVO_API Key {
  Key(std::string key, double number);
  Key(std::string key, const Vector& vector);
  Key(std::string key, const std::vector<Vector>& points);
  /// As a document spells it, but never in quotes.
  Key(std::string key, std::string text);
  template <class Flag>
    requires std::is_same_v<Flag, bool>
  Key(std::string key, Flag flag) : Key(std::move(key), std::string(flag ? "yes" : "no")) {}

  std::string name;
  std::string value;
};

using Keys = std::vector<Key>;

/// Any file or folder that Octavo reads, with the keys of the command `open`.
OCTAVO_API Object load(const std::filesystem::path& path, const Keys& keys = {},
                       const Job& job = {});

/// In the format of the extension; a body becomes voxels, or voxels a surface, if that needs it.
/// The file appears whole or not at all, and never replaces one that the object was made from.
OCTAVO_API void save(const Object& object, const std::filesystem::path& path, const Job& job = {});

/// Runs any command of documents. `line` is "[NAME =] COMMAND [key=value...]", and `keys` are more.
/// The names of new faces begin with NAME, or without one with COMMAND.
///
///     run("rotate axis=0,0,1", {part}, {{"angle", degrees}})
OCTAVO_API Object run(std::string_view line, const std::vector<Object>& operands,
                      const Keys& keys = {}, const Job& job = {});

/// The same for a command that takes no object: make("box size=30,20,10").
OCTAVO_API Object make(std::string_view line, const Keys& keys = {}, const Job& job = {});

/// The octree of the samples within a range. They run along rows, then columns, then slices, and
/// are copied, for shading and for later thresholds.
OCTAVO_API Object build_voxels(const Grid& grid, std::span<const std::uint8_t> samples,
                               const Range& range, const Job& job = {});
OCTAVO_API Object build_voxels(const Grid& grid, std::span<const std::int16_t> samples,
                               const Range& range, const Job& job = {});
OCTAVO_API Object build_voxels(const Grid& grid, std::span<const std::uint16_t> samples,
                               const Range& range, const Job& job = {});
OCTAVO_API Object build_voxels(const Grid& grid, std::span<const float> samples, const Range& range,
                               const Job& job = {});

/// The body of triangles, repaired as those of a file are. What is closed becomes a solid.
OCTAVO_API Object build_body(const Mesh& mesh, const Job& job = {});

/// The drawing of loose curves, which may cross. Ends within `tolerance` are joined.
OCTAVO_API Object extract_loops(const std::vector<Curve>& curves, double tolerance = 0.001,
                                const Job& job = {});

}  // namespace octavo::v1
