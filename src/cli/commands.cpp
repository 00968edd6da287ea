#include "cli/terminal.h"
#include "cli/verb.h"
#include "commands/help.h"

namespace octavo::cli {
namespace {

void run_commands(const Arguments& arguments, Job& /*job*/) {
  if (!arguments.files.empty()) return print(help_of(command_named(arguments.files[0])));
  print(arguments.has("--page") ? command_page() : command_reference());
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
          {{"--page", "", "As the manual's page, with a section for each"}},
          run_commands,
          {},
          names};
}

}  // namespace octavo::cli
