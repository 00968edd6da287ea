#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <algorithm>
#include <span>

#include "cli/manual.h"
#include "cli/terminal.h"
#include "cli/verb.h"
#include "core/memory.h"
#include "core/text.h"
#include "io/numbered_files.h"
#include "io/output_file.h"

namespace octavo::cli {
namespace {

enum ExitStatus { done = 0, failed = 1, bad_usage = 2 };

/// Shows a verb's files just as it declares them.
class Help : public CLI::Formatter {
  std::string make_option_usage(const CLI::Option* files) const override {
    return files->get_description();
  }
  std::string make_positionals(const CLI::App* /*verb*/) const override { return ""; }
};

void declare(CLI::App& program, const Verb& verb, Arguments& arguments) {
  CLI::App* command = program.add_subcommand(verb.name, verb.summary);
  if (!verb.filters.empty()) {
    command->require_subcommand(0, 1);
    for (const Verb& filter : verb.filters) declare(*command, filter, arguments);
    return;
  }
  command->add_option("FILE", arguments.files, verb.files)->type_name("");
  for (const Option& option : verb.options) {
    const std::string key(split(option.names, ',').back());
    if (option.value.empty()) {
      command->add_flag_callback(
          option.names, [&arguments, key] { arguments.set(key, ""); }, option.help);
    } else {
      const auto keep = [&arguments, key](const std::string& text) { arguments.set(key, text); };
      command->add_option_function<std::string>(option.names, keep, option.help)
          ->type_name(option.value)
          ->multi_option_policy(option.repeats ? CLI::MultiOptionPolicy::Join
                                               : CLI::MultiOptionPolicy::Throw);
    }
  }
}

/// The words in the reversed order that CLI11 takes, with the verb `view` if none is given.
std::vector<std::string> words_for_parser(std::span<char*> given, std::span<const Verb> verbs) {
  std::vector<std::string> words;
  for (const std::string word : given) {
    // CLI11 would take the next word as the value of "--option=".
    const bool empty_value = word.starts_with("--") && word.find('=') == word.size() - 1;
    words.push_back(empty_value ? word.substr(0, word.size() - 1) : word);
    if (empty_value) words.emplace_back();
  }
  const std::string first = words.empty() ? "" : words.front();
  const bool general = first == "-h" || first == "--help" || first == "--version";
  if (!general && std::ranges::find(verbs, first, &Verb::name) == verbs.end())
    words.insert(words.begin(), "view");
  std::ranges::reverse(words);
  return words;
}

/// Such as 500, 500M or 2GB.
double parse_megabytes(std::string_view text) {
  const std::size_t digits = std::min(text.find_first_of("MGTmgt"), text.size());
  const std::string unit = lowered(text.substr(digits));
  const double number = parse_number(trimmed(text.substr(0, digits))).value_or(0);
  if (!(number > 0 && number < infinity) || (unit.size() > 1 && unit.substr(1) != "b"))
    throw UsageError("'{}' is not a size above zero; give megabytes, as 500, or gigabytes, as 2G",
                     printable(text));
  return unit.empty() ? number : number * std::pow(1000, std::string_view("mgt").find(unit[0]));
}

void run_verb(const Verb& verb, const std::string& name, const Arguments& arguments, Job& job) {
  if (std::ssize(arguments.files) < verb.least_files ||
      std::ssize(arguments.files) > verb.most_files) {
    throw UsageError("'octavo {}' takes {}, but was given: {}", name, verb.files,
                     arguments.files.empty()
                         ? "nothing"
                         : printable(fmt::format("{}", fmt::join(arguments.files, " "))));
  }
  if (const auto output = arguments.text("--output"); output && *output != "-")
    check_writable(is_numbered(*output) ? numbered(*output, 1) : *output);
  const std::optional<double> megabytes = arguments.parsed("--memory", parse_megabytes);
  const BudgetScope budget(
      megabytes ? static_cast<std::size_t>(std::clamp(*megabytes * 1e6, 1.0, 1e18)) : 0);
  const ProgressBar bar(job);
  verb.run(arguments, job);
}

/// Answers --manual and --complete, which packaging and shells ask. False for anything else.
bool explain_self(std::span<char*> given, std::span<const Verb> verbs) {
  const std::string_view first = given.empty() ? "" : given[0];
  if (first == "--manual") print(manual_page(verbs, OCTAVO_VERSION));
  if (first != "--complete") return first == "--manual";
  for (const std::string& word : shell_completions(verbs, {given.begin() + 1, given.end()}))
    print(word + "\n");
  return true;
}

void parse_and_run(std::span<char*> given, Job& job) {
  const std::vector verbs{view_verb(),     info_verb(),  render_verb(),  convert_verb(),
                          segments_verb(), pores_verb(), compare_verb(), boolean_verb(),
                          unfold_verb(),   loops_verb(), bench_verb(),   commands_verb()};
  if (explain_self(given, verbs)) return;
  CLI::App program(fmt::format("Octavo: {}.", program_summary), "octavo");
  program.set_version_flag("--version", "octavo " OCTAVO_VERSION);
  program.formatter(std::make_shared<Help>());
  program.require_subcommand(1);
  Arguments arguments;
  for (const Verb& verb : verbs) declare(program, verb, arguments);
  // Only now, or each verb would inherit it.
  program.footer("With no verb, 'view' is meant. 'octavo VERB --help' lists a verb's options.");
  try {
    program.parse(words_for_parser(given, verbs));
  } catch (const CLI::Success& request) {
    program.exit(request);
    return;
  } catch (const CLI::ParseError& error) {
    throw UsageError("{}; see --help", error.what());
  }
  for (const Verb& verb : verbs) {
    if (!program.got_subcommand(verb.name)) continue;
    if (verb.filters.empty()) return run_verb(verb, verb.name, arguments, job);
    const std::vector<CLI::App*> chosen = program.get_subcommands()[0]->get_subcommands();
    if (chosen.empty()) throw UsageError("name a filter; 'octavo {} --help' lists them", verb.name);
    const std::string filter = chosen[0]->get_name();
    run_verb(*std::ranges::find(verb.filters, filter, &Verb::name), verb.name + " " + filter,
             arguments, job);
  }
}

ExitStatus run(std::span<char*> given) {
  Job job;
  try {
    parse_and_run(given, job);
    for (const std::string& warning : job.warnings()) complain("warning", warning);
    return done;
  } catch (const UsageError& error) {
    complain("error", error.what());
    return bad_usage;
  } catch (const std::bad_alloc&) {
    complain("error", "there is not enough memory; try a smaller picture or scan");
  } catch (const std::exception& error) {
    complain("error", error.what());
  }
  return failed;
}

}  // namespace
}  // namespace octavo::cli

int main(int count, char** words) {
  return octavo::cli::run(std::span(words, count).subspan(1));
}
