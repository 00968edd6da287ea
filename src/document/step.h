#pragma once

#include "commands/command.h"
#include "document/recent_results.h"

namespace octavo {

/// One line of a document, with all that is needed to run it again. It does not keep its result
/// alive: whoever wants that holds it, and it is made again if nobody has.
class Step {
 public:
  /// What decides a step's result, apart from the files that it reads.
  struct Recipe {
    std::string line;
    /// See Call::label.
    std::string label;
    std::optional<double> tolerance;
    /// The steps that made its operands. The document that holds this step holds them.
    std::vector<const Step*> operands;
    /// The values of the names and expressions in its line.
    std::vector<double> numbers{};
    Segments segments = Segments::fixed;

    auto operator<=>(const Recipe&) const = default;
  };

  /// Where steps run.
  struct Workshop {
    const Surroundings& surroundings;
    /// Is offered what is made again on the way; null if there is no undo.
    RecentResults* recent;
    Job& job;
  };

  /// Runs it for the first time, and leaves its result in `made`. Throws as run_command does.
  Step(Recipe its_recipe, Statement its_statement, const Workshop& workshop, StepResult& made);

  /// Null if nobody holds it, or the step is a deletion.
  [[nodiscard]] StepResult result_if_held() const;
  /// Runs it again if it must, and before it any operands' steps that must be run again too.
  [[nodiscard]] StepResult result(const Workshop& workshop) const;

  /// The first version of the document format that can hold it.
  [[nodiscard]] int version() const;
  /// See Traits::sets_movement.
  [[nodiscard]] bool sets_movement() const;
  [[nodiscard]] bool is_clearance() const {
    return kind == Clearance::kind && recipe.operands.size() == 2;
  }
  [[nodiscard]] bool makes_body() const {
    return kind == BodyObject::kind || kind == DrawingObject::kind;
  }

  const Recipe recipe;
  /// With the recipe's numbers in it.
  const Statement statement;
  /// Null for a renaming, a deletion or a named number.
  const Command* const command;
  /// Of its result; empty for a deletion.
  std::string_view kind;
  /// The files and folders that it read, through other documents too.
  std::set<Path> inputs;
  Nesting nesting;

 private:
  StepResult run(std::span<const StepResult> operands, const Surroundings& surroundings,
                 std::set<Path>& read, Job& job) const;

  /// Greater than that of each operand's step.
  std::uint64_t serial_;
  /// A file may change or go, so where there is undo, what was read is never let go.
  StepResult source_;
  mutable std::mutex mutex_;
  mutable std::weak_ptr<const NamedObject> result_;
};

}  // namespace octavo
