#include "cli/terminal.h"
#include "cli/verb.h"
#include "commands/help.h"

namespace octavo::cli {
namespace {

void run_commands(const Arguments& arguments, Job& /*job*/) {
  print(arguments.files.empty() ? command_reference() : help_of(command_named(arguments.files[0])));
}

}  // namespace

Verb commands_verb() {
  std::vector<std::string> names(commands().size());
  std::ranges::transform(commands(), names.begin(), &Command::name);
  return {"commands",
          "List the commands of .octavo documents, or explain one",
          "COMMAND",
          0,
          1,
          {},
          run_commands,
          {},
          names};
}

}  // namespace octavo::cli
