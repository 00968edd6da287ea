// The command table. Each operation is declared once, beside its function; the script reader,
// the console, the help and the reference page all derive from that.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <span>
#include <string>

#include "commands/parameter.h"
#include "commands/statement.h"
#include "core/job.h"
#include "formats/open.h"
#include "scene/object.h"

namespace octavo {

struct Call;

/// Of documents that open documents.
struct Nesting {
  int opened = 0;
  std::size_t deepest = 0;
};

/// Where a document's commands find their files.
struct Surroundings {
  /// Relative paths begin here; empty for the working folder.
  Path folder{};
  KeepScan keep = KeepScan::yes;
  /// The documents that are being opened, the outermost first.
  std::vector<Path> chain{};
  /// What the outermost one has opened so far; null outside any.
  Nesting* nesting = nullptr;
  /// How `open` reads a document, of which commands know nothing. Whoever runs them sets it.
  Object (*open_document)(const Call&, const Path&) = nullptr;
};

/// How many a circle has, unless its command says: 32 as in version 1 of documents, or as many as
/// the chord tolerance asks.
enum class Segments { fixed, fitted };

struct BodyParts;

/// A command's operands and values, already checked against its declaration.
struct Call {
  std::string_view command;
  /// That of the object to be made.
  std::string name;
  /// What the names of new faces begin with: the same, unless an earlier line had that name too.
  std::string label;
  std::vector<NamedObject> operands;
  std::string path;
  std::map<std::string_view, Value> values;
  const Surroundings& surroundings;
  Job& job;
  /// The command adds the files that it reads, so that nothing is saved over them.
  std::set<Path>& inputs;
  /// The document's chord tolerance, if it has one.
  std::optional<double> chord{};
  Segments segments = Segments::fixed;

  /// T is the type that the parameter's ValueType names.
  template <class T>
  [[nodiscard]] std::optional<T> find(std::string_view key) const {
    const auto found = values.find(key);
    if (found == values.end()) return std::nullopt;
    return std::get<T>(found->second);
  }
  template <class T>
  [[nodiscard]] T get(std::string_view key) const {
    return std::get<T>(values.at(key));
  }
  [[nodiscard]] glm::dvec3 vector(std::string_view key) const { return get<glm::dvec3>(key); }
  [[nodiscard]] glm::dvec3 vector_or(std::string_view key, const glm::dvec3& otherwise) const {
    return find<glm::dvec3>(key).value_or(otherwise);
  }
  /// How many a whole circle has, unless the command says.
  [[nodiscard]] int segments_for(double radius) const;
  [[nodiscard]] int whole_or(std::string_view key, int otherwise) const;
  template <class T, std::size_t N>
  [[nodiscard]] std::optional<T> choice(std::string_view key, const Names<T, N>& names) const {
    const auto word = find<std::string>(key);
    return word ? std::optional(value_named(names, *word)) : std::nullopt;
  }

  /// These throw Error if the operand is of another kind.
  [[nodiscard]] const VoxelObject& voxels(std::size_t operand = 0) const;
  [[nodiscard]] std::span<const VoxelObject> layers(std::size_t operand = 0) const;
  [[nodiscard]] const BodyObject& body(std::size_t operand = 0) const;
  /// The values behind the operand's voxels.
  [[nodiscard]] const std::shared_ptr<const Volume>& scan(std::size_t operand = 0) const;
  /// The same, for a command that needs them all in memory.
  [[nodiscard]] const Volume& whole_scan() const;
  /// A body that looks as the first operand does, and may have parts of its NURBS.
  [[nodiscard]] BodyObject changed_body(Body changed) const;
  /// The first operand's vertices, edges or faces that a key refers to, in the order given.
  template <class Kind>
  [[nodiscard]] std::vector<Kind> picked(std::string_view key) const;
  /// Those of all three kinds: see with_parts.
  [[nodiscard]] BodyParts parts() const;
  /// The first operand, with the tool applied to it or to each of its layers. A segmentation stays
  /// one; a scan gives plain voxels.
  [[nodiscard]] Object each_layer(const std::function<VoxelObject(VoxelObject)>& tool) const;
  /// The same for a tool that leaves the choice of voxels as it is, so that a scan stays one too.
  [[nodiscard]] Object each_layer_in_kind(
      const std::function<VoxelObject(VoxelObject)>& tool) const;
  /// The same for a tool that may add voxels, which have no labels: a segmentation gives plain
  /// voxels, with a warning.
  [[nodiscard]] Object each_layer_unlabelled(
      const std::function<VoxelObject(VoxelObject)>& tool) const;
  [[nodiscard]] bool flag(std::string_view key) const { return find<bool>(key).value_or(false); }
};

/// What a command is applied to.
struct Operands {
  /// As help shows them.
  std::string_view form;
  /// How many objects.
  std::size_t least = 0;
  std::size_t most = 0;
  bool has_path = false;

  static const Operands none, path, none_or_one, one, one_and_path, one_or_two, two, several;
  bool operator==(const Operands&) const = default;
};

inline constexpr Operands Operands::none{""};
inline constexpr Operands Operands::path{R"( "PATH")", 0, 0, true};
inline constexpr Operands Operands::none_or_one{" [A]", 0, 1};
inline constexpr Operands Operands::one{" A", 1, 1};
inline constexpr Operands Operands::one_and_path{R"( A "PATH")", 1, 1, true};
inline constexpr Operands Operands::one_or_two{" A [B]", 1, 2};
inline constexpr Operands Operands::two{" A B", 2, 2};
inline constexpr Operands Operands::several{" A B...", 2, ~std::size_t{0}};

/// Where the Model workspace offers a command's form.
enum class Shelf {
  none,
  solid,
  flat,
  sweep,
  place,
  edit,
  counterpart,
  free_form,
  reshape,
  blend,
  local,
  feature
};

struct Traits {
  /// Whether bodies that are its operands stay in view. Otherwise its result stands for them.
  bool keeps_operands = false;
  /// Whether a form offers a new name for the result, and not that of the first operand.
  bool makes_another = false;
  /// The first version of the document format that has it.
  int since = 1;
  /// The same for when its result is voxels.
  int voxels_since = 1;
  /// Whether all that it changes is how its first operand moves. That also holds of any command
  /// that is given time=.
  bool sets_movement = false;
  /// Whether it takes an overview as it is. Otherwise its operands are first read at full
  /// resolution.
  bool takes_overview = false;
  /// Whether a form fills at= with the place at which its face was clicked.
  bool takes_click = false;
};

struct Command {
  std::string_view name;
  Operands operands;
  std::string_view help;
  std::vector<Parameter> parameters;
  /// Fails by throwing.
  Object (*run)(const Call&);
  Shelf shelf = Shelf::none;
  Traits traits{};
};

/// The keys, and then faces=, edges= and vertices=.
std::vector<Parameter> with_parts(std::vector<Parameter> keys);

std::span<const Command> commands();

/// The same commands, under the manual's headings.
struct CommandGroup {
  std::string_view title;
  std::vector<std::vector<Command> (*)()> sections;
};
std::span<const CommandGroup> command_groups();

/// Throws UsageError, with the nearest name, if there is no such command.
const Command& command_named(std::string_view name);

/// The statement's values. Throws UsageError if its operands or keys do not suit the command.
std::map<std::string_view, Value> checked_values(const Command& command,
                                                 const Statement& statement);

/// The table's sections, each in a file of its own.
std::vector<Command> source_commands();
std::vector<Command> shape_commands();
std::vector<Command> sweep_commands();
std::vector<Command> feature_commands();
std::vector<Command> assembly_commands();
std::vector<Command> free_form_commands();
std::vector<Command> reshape_commands();
std::vector<Command> edit_commands();
std::vector<Command> boolean_commands();
std::vector<Command> selection_commands();
std::vector<Command> painting_commands();
std::vector<Command> morphology_commands();
std::vector<Command> segment_commands();
std::vector<Command> scan_commands();
std::vector<Command> placement_commands();
std::vector<Command> motion_commands();
std::vector<Command> repeating_commands();
std::vector<Command> fitting_commands();
std::vector<Command> counterpart_commands();
std::vector<Command> unfold_commands();
std::vector<Command> display_commands();
std::vector<Command> measuring_commands();
std::vector<Command> drawing_commands();

}  // namespace octavo
