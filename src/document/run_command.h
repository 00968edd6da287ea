// Running one command, for documents, the library and the command line's filters alike.
#pragma once

#include "commands/command.h"

namespace octavo {

/// All but its operands that a command's result depends on.
struct CommandSetting {
  /// See Call::label. If it is empty, the result's name serves.
  std::string label{};
  std::optional<double> tolerance{};
  Surroundings surroundings{};
  Segments segments = Segments::fixed;
};

/// The statement's own names for its operands do not matter. The files that it reads are added to
/// `inputs`. Throws UsageError if the statement is wrong in itself, and Error if the work fails.
NamedObject run_command(Statement statement, std::vector<NamedObject> operands,
                        CommandSetting setting, std::set<Path>& inputs, Job& job);

}  // namespace octavo
