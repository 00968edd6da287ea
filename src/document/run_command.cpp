#include "document/run_command.h"

#include "document/open_document.h"
#include "polygons/brep/validate.h"
#include "scene/overview.h"

namespace octavo {
namespace {

/// No command takes an invalid body without a warning, and none makes one. A file that gives one
/// still opens, so that it can be looked at and mended.
void vet(Object& result, const Command& command, const Call& call) {
  auto* made = std::get_if<BodyObject>(&result);
  bool is_new = made != nullptr;
  for (const auto& [name, object] : call.operands) {
    const auto* operand = std::get_if<BodyObject>(&object);
    if (operand == nullptr) continue;
    if (!operand->valid)
      call.job.warn(fmt::format("'{}' is not a valid body; 'resolve' remakes it", name));
    is_new = is_new && operand->body != made->body;
  }
  const std::optional<std::string> fault = is_new ? find_fault(*made->body) : std::nullopt;
  if (!fault) return;
  if (command.operands != Operands::path) {
    throw Error("the result would not be a valid body ({}); try other values, or 'resolve' first",
                *fault);
  }
  made->valid = false;
  call.job.warn(
      fmt::format("{}: it is not a valid body ({}); 'resolve' remakes it", call.path, *fault));
}

/// Commands work on objects at rest, and a result moves as the first operand does.
void pass_movement_on(Object& result, const Command& command, const Call& call) {
  if (call.operands.empty() || command.traits.sets_movement || !has_shape(result) ||
      std::holds_alternative<Layers>(result))
    return;
  const std::shared_ptr<const Movement> first = movement_of(call.operands[0].object);
  for (const auto& [name, object] : call.operands) {
    if (movement_of(object) == first) continue;
    call.job.warn(fmt::format("'{}' and '{}' move differently, and were both taken at rest",
                              call.operands[0].name, name));
  }
  if (first && !movement_of(result))
    change_movement(result, [&](const Movement&) { return *first; });
}

}  // namespace

NamedObject run_command(Statement statement, std::vector<NamedObject> operands,
                        CommandSetting setting, std::set<Path>& inputs, Job& job) {
  const Command& command = command_named(statement.command);
  statement.operands.resize(operands.size());
  setting.surroundings.open_document = open_nested;
  Call call{command.name,
            statement.name,
            setting.label.empty() ? statement.name : setting.label,
            std::move(operands),
            statement.path ? statement.path->text : "",
            checked_values(command, statement),
            setting.surroundings,
            job,
            inputs,
            setting.tolerance,
            setting.segments};
  job.advance(0);
  const StopScope scope(&job);
  for (NamedObject& operand : call.operands) {
    if (!command.traits.takes_overview)
      operand.object = at_full_resolution(std::move(operand.object), job);
  }
  Object result = command.run(call);
  vet(result, command, call);
  pass_movement_on(result, command, call);
  return {statement.name, std::move(result)};
}

}  // namespace octavo
