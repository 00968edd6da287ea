// Objects from files and commands, by way of the command table.
#include "api/access.h"
#include "commands/help.h"
#include "document/open_document.h"
#include "document/run_command.h"
#include "document/save_object.h"
#include "formats/input_files.h"

namespace octavo::v1 {
namespace {

Statement statement_of(std::string_view line, const Keys& keys) {
  const bool named = begins_with_name(line);
  Statement statement = parse_statement(fmt::format("{}{}", named ? "" : "a = ", line));
  if (!named) statement.name = statement.command;
  if (!statement.operands.empty()) {
    throw octavo::UsageError("'{}' is not a key=value; give objects in the list of operands",
                             statement.operands[0]);
  }
  for (const auto& [name, value] : keys) statement.settings.push_back({name, value});
  return statement;
}

/// Takes off the key that stands for a document's `tolerance` line, unless the command has its own.
std::optional<double> take_tolerance(Statement& statement, const Command& command) {
  auto& settings = statement.settings;
  const auto found = std::ranges::find(settings, "tolerance", &Statement::Setting::key);
  if (found == settings.end() ||
      std::ranges::count(command.parameters, "tolerance", &Parameter::key) > 0)
    return std::nullopt;
  const std::optional<double> tolerance = parse_tolerance(found->value);
  settings.erase(found);
  return tolerance;
}

Object run_statement(Statement statement, const std::vector<Object>& operands, octavo::Job& job) {
  const Command& command = command_named(statement.command);
  std::vector<NamedObject> named;
  std::set<Path> inputs;
  for (const Object& operand : operands) {
    const auto& state = Access::state(operand);
    named.push_back(state.named);
    inputs.insert(state.inputs.begin(), state.inputs.end());
  }
  const std::optional<double> tolerance = take_tolerance(statement, command);
  NamedObject made =
      run_command(statement, std::move(named), {.tolerance = tolerance}, inputs, job);
  // The working folder may have changed by the time that it is saved.
  std::set<Path> whole_paths;
  for (const Path& input : inputs) whole_paths.insert(std::filesystem::absolute(input));
  return Access::object(std::move(made), std::move(whole_paths));
}

}  // namespace

Key::Key(std::string key, std::string text) : name(std::move(key)), value(std::move(text)) {}

Key::Key(std::string key, double number) : Key(std::move(key), spelled(number)) {}

Key::Key(std::string key, const Vector& vector) : Key(std::move(key), spelled(inner(vector))) {}

Key::Key(std::string key, const std::vector<Vector>& points) : name(std::move(key)) {
  for (const Vector& point : points)
    value.append(value.empty() ? "" : ";").append(spelled(inner(point)));
}

Object run(std::string_view line, const std::vector<Object>& operands, const Keys& keys,
           const Job& job) {
  return guarded(
      [&] { return run_statement(statement_of(line, keys), operands, Access::inner(job)); });
}

Object make(std::string_view line, const Keys& keys, const Job& job) {
  return run(line, {}, keys, job);
}

Object load(const Path& path, const Keys& keys, const Job& job) {
  return guarded([&] {
    Statement statement = statement_of("open", keys);
    statement.name = name_for(path);
    statement.path = {path.string()};
    return run_statement(statement, {}, Access::inner(job));
  });
}

CommandHelp help_for(const Command& command) {
  CommandHelp help{std::string(command.name), std::string(command.help), command.operands.least,
                   command.operands.most, command.operands.has_path};
  help.keys.reserve(command.parameters.size());
  for (const Parameter& key : command.parameters) {
    help.keys.push_back({std::string(key.key),
                         std::string(form_of(key.type)),
                         meaning_of(key),
                         key.need == Need::required,
                         {key.choices.begin(), key.choices.end()}});
  }
  return help;
}

std::vector<CommandHelp> command_table() {
  std::vector<CommandHelp> table(commands().size());
  std::ranges::transform(commands(), table.begin(), help_for);
  return table;
}

std::vector<Path> inputs_of(const Object& object) {
  const std::set<Path>& inputs = Access::state(object).inputs;
  return {inputs.begin(), inputs.end()};
}

void save(const Object& object, const Path& path, const Job& job) {
  const StopScope scope(&Access::inner(job));
  guarded([&] {
    for (const Path& input : Access::state(object).inputs) check_not_input(path, input);
    save_object(path, Access::state(object).named, Access::inner(job));
  });
}

}  // namespace octavo::v1
