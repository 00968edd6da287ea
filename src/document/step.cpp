#include "document/step.h"

#include <atomic>

#include "document/run_command.h"

namespace octavo {
namespace {

std::atomic<std::uint64_t> steps_made = 0;

const Command* command_of(const Statement& statement) {
  if (statement.is_command()) return &command_named(statement.command);
  if (statement.is_definition()) return nullptr;
  if (statement.operands.size() == 1 && !statement.path && statement.settings.empty() &&
      (statement.operands[0] == statement.name) == statement.is_deletion())
    return nullptr;
  const char* usage = statement.is_deletion() ? "delete NAME" : "NEW = rename OLD";
  throw UsageError("the operands do not suit {}; write {}", statement.command, usage);
}

}  // namespace

Step::Step(Recipe its_recipe, Statement its_statement, const Workshop& workshop, StepResult& made)
    : recipe(std::move(its_recipe)),
      statement(std::move(its_statement)),
      command(command_of(statement)),
      serial_(++steps_made) {
  if (statement.is_deletion() || statement.is_definition()) return;
  std::vector<StepResult> operands;
  operands.reserve(recipe.operands.size());
  for (const Step* operand : recipe.operands) operands.push_back(operand->result(workshop));

  Nesting own;
  Surroundings surroundings = workshop.surroundings;
  if (surroundings.nesting == nullptr) surroundings.nesting = &own;
  const int opened_before = surroundings.nesting->opened;
  made = run(operands, surroundings, inputs, workshop.job);
  if (const int opened = surroundings.nesting->opened - opened_before; opened > 0)
    nesting = {opened, surroundings.nesting->deepest - surroundings.chain.size()};

  kind = kind_of(made->object);
  const bool is_source = !inputs.empty() || (operands.empty() && kind == ScanObject::kind);
  if (is_source && workshop.recent != nullptr) source_ = made;
}

StepResult Step::run(std::span<const StepResult> operands, const Surroundings& surroundings,
                     std::set<Path>& read, Job& job) const {
  std::vector<NamedObject> copies;
  for (const StepResult& operand : operands) copies.push_back(*operand);
  auto made = std::make_shared<const NamedObject>(
      command == nullptr
          ? NamedObject{statement.name, copies[0].object}
          : run_command(statement, std::move(copies),
                        {recipe.label, recipe.tolerance, surroundings, recipe.segments}, read,
                        job));
  const std::scoped_lock lock(mutex_);
  result_ = made;
  return made;
}

StepResult Step::result_if_held() const {
  const std::scoped_lock lock(mutex_);
  return result_.lock();
}

// Goes back through the operands as far as results that are held, and then forwards in the steps'
// order. Each result on the way is dropped after its last use.
StepResult Step::result(const Workshop& workshop) const {
  struct Wanted {
    StepResult result;
    int uses = 0;
  };
  const auto is_earlier = [](const Step* one, const Step* other) {
    return one->serial_ < other->serial_;
  };
  std::map<const Step*, Wanted, decltype(is_earlier)> wanted;
  for (std::vector<const Step*> waiting{this}; !waiting.empty();) {
    const Step* step = waiting.back();
    waiting.pop_back();
    Wanted& entry = wanted[step];
    if (entry.uses++ > 0) continue;
    entry.result = step->result_if_held();
    if (!entry.result)
      waiting.insert(waiting.end(), step->recipe.operands.begin(), step->recipe.operands.end());
  }
  for (auto& [step, entry] : wanted) {
    if (entry.result) continue;
    std::vector<StepResult> operands;
    for (const Step* operand : step->recipe.operands) {
      Wanted& used = wanted.at(operand);
      operands.push_back(--used.uses > 0 ? used.result : std::move(used.result));
      if (workshop.recent != nullptr) workshop.recent->keep(operands.back());
    }
    std::set<Path> read;
    entry.result = step->run(operands, workshop.surroundings, read, workshop.job);
  }
  return wanted.at(this).result;
}

bool Step::sets_movement() const {
  return command != nullptr &&
         (command->traits.sets_movement ||
          std::ranges::count(statement.settings, "time", &Statement::Setting::key) > 0);
}

int Step::version() const {
  if (command == nullptr || !recipe.numbers.empty() || recipe.segments == Segments::fitted)
    return 2;
  int version = std::max(command->traits.since, makes_body() ? 1 : command->traits.voxels_since);
  for (const Parameter& parameter : command->parameters) {
    if (std::ranges::count(statement.settings, parameter.key, &Statement::Setting::key) > 0)
      version = std::max(version, parameter.since);
  }
  return version;
}

}  // namespace octavo
