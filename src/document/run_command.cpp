#include "document/run_command.h"

#include "document/open_document.h"

namespace octavo {

NamedObject run_command(Statement statement, std::vector<NamedObject> operands,
                        CommandSetting setting, std::set<Path>& inputs, Job& job) {
  const Command& command = command_named(statement.command);
  statement.operands.resize(operands.size());
  setting.surroundings.open_document = open_nested;
  const Call call{command.name,
                  statement.name,
                  setting.label.empty() ? statement.name : setting.label,
                  std::move(operands),
                  statement.path ? statement.path->text : "",
                  checked_values(command, statement),
                  setting.surroundings,
                  job,
                  inputs,
                  setting.tolerance};
  job.advance(0);
  return {statement.name, command.run(call)};
}

}  // namespace octavo
