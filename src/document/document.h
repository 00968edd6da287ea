#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "commands/command.h"

namespace octavo {

/// The version of the .octavo format that is written, and the newest that is read.
inline constexpr int document_version = 1;

/// What `open` gives for a document: its result, or the object that the call names.
Object open_nested(const Call& call, const Path& path);

/// A history of command lines, and the objects that they made. A copy is cheap and shares
/// nothing that changes, so it may run commands on another thread.
class Document {
 public:
  Document() = default;
  explicit Document(Surroundings surroundings) : surroundings_(std::move(surroundings)) {}

  /// Runs one line as one step, and forgets what could be redone. If it throws, nothing has
  /// changed; a UsageError means that the line is wrong in itself.
  void run(std::string_view line, Job& job);
  /// The same, in place of the last step: a whole drag is one step.
  void replace_last(std::string_view line, Job& job);
  /// Runs it in place of any step, from 0, and then the later ones again. An Error from one of
  /// those begins with its number, from 1.
  void revise(std::size_t step, std::string_view line, Job& job);

  /// How far facets may stray from free-form shapes and fillets, in millimetres. With none, each
  /// shape takes a share of its own size.
  [[nodiscard]] std::optional<double> tolerance() const { return tolerance_; }
  /// Runs every step again, and fails as `revise` does.
  void set_tolerance(std::optional<double> tolerance, Job& job);

  [[nodiscard]] bool can_undo() const { return done_ > 0; }
  [[nodiscard]] bool can_redo() const { return done_ < steps_.size(); }
  /// Each does nothing if it cannot.
  void undo();
  void redo();

  /// The latest object of each name, in the order in which the names first appeared.
  [[nodiscard]] std::vector<NamedObject> objects() const;
  /// Null if there is none. It lives as long as its step does, in any copy.
  [[nodiscard]] const NamedObject* find(std::string_view name) const;
  /// Throws Error, with the nearest name, if there is none.
  [[nodiscard]] const NamedObject& at(std::string_view name) const;
  /// The last line's object; null if there are no lines.
  [[nodiscard]] const NamedObject* result() const;
  /// `stem`, or else the first of stem2, stem3 and so on that names nothing.
  [[nodiscard]] std::string unused_name(std::string_view stem) const;

  /// One for each step that is not undone.
  [[nodiscard]] std::vector<std::string> lines() const;
  /// All that decides its objects, but for the files that it opens.
  using Contents = std::pair<std::vector<std::string>, std::optional<double>>;
  [[nodiscard]] Contents contents() const { return {lines(), tolerance_}; }
  /// The whole file, with paths as they were given.
  [[nodiscard]] std::string text() const;
  /// Writes the file whole or not at all, with paths that lead from its folder. Throws Error.
  void save(const Path& path) const;

  /// The files and folders that the lines open, through other documents too.
  [[nodiscard]] std::set<Path> inputs() const;

  /// Keeps a comment or blank line, to be saved before the next step.
  void add_remark(std::string_view line);
  void set_surroundings(Surroundings surroundings) { surroundings_ = std::move(surroundings); }

 private:
  struct Step {
    std::string remarks;
    std::string line;
    std::string_view command;
    std::optional<Statement::Quoted> path;
    NamedObject made;
    std::set<Path> inputs;
  };

  [[nodiscard]] std::span<const std::shared_ptr<const Step>> done() const {
    return std::span(steps_).first(done_);
  }
  /// Adds the other's steps from `first` on, by running them again.
  void replay(const Document& other, std::size_t first, Job& job);
  /// See Call::label.
  [[nodiscard]] std::string label_for(const Statement& statement) const;
  [[nodiscard]] std::string text(const std::function<std::string(const Step&)>& line_of) const;

  Surroundings surroundings_;
  std::vector<std::shared_ptr<const Step>> steps_;
  std::size_t done_ = 0;
  std::string remarks_;
  std::optional<double> tolerance_;
};

/// What follows the word in a line "tolerance MM" or "tolerance auto"; nothing for any other line.
std::optional<std::string_view> tolerance_in(std::string_view line);
/// Nothing for "auto". Throws UsageError.
std::optional<double> parse_tolerance(std::string_view text);

}  // namespace octavo
