#include "documents.h"

#include "core/error.h"
#include "document/open_document.h"
#include "io/text_file.h"

namespace octavo::fuzz {
namespace {

/// A count of segments or copies that is within the limits may rightly take minutes.
bool asks_for_long_work(const Command& command, const Statement& statement) {
  const std::map<std::string_view, Value> values = checked_values(command, statement);
  return std::ranges::any_of(command.parameters, [&](const Parameter& parameter) {
    if (parameter.type != ValueType::whole || !values.contains(parameter.key)) return false;
    const double count = std::get<double>(values.at(parameter.key));
    return count > 40 && count <= 100'000;
  });
}

bool is_quick(std::string_view line) {
  try {
    const Statement statement = parse_statement(line);
    if (const std::optional<Statement::Quoted>& path = statement.path) {
      require(parse_statement("a = open " + quoted_text(path->text)).path->text == path->text,
              "a path changes when it is saved");
    }
    return !asks_for_long_work(command_named(statement.command), statement);
  } catch (const Error&) {
    return true;
  }
}

/// Each makes the operands a and b.
constexpr std::array stocks{
    "a = box size=40,30,20\nb = cylinder radius=10 height=40 segments=6\n",
    "a = rectangle size=8,6 at=10,0,0\nb = wire points=10,0,0;10,0,30;20,0,40\n",
    "a = phantom size=16\nb = threshold a range=-500:3000\n",
    "b = circle radius=9 segments=6\na = drawing b\nb = move a by=4,0,0\n",
};

std::string_view value_for(const Parameter& parameter) {
  if (!parameter.choices.empty()) return parameter.choices.back();
  if (!parameter.example.empty()) return parameter.example;
  if (parameter.type == ValueType::vertices) return "@0,0,0";
  if (parameter.type == ValueType::edges) return "a.front|a.top";
  if (parameter.type == ValueType::faces) return "a.top";
  return form_of(parameter.type).starts_with("X,Y,Z") ? "1,2,3" : "4";
}

std::string setting_for(const Parameter& parameter) {
  return fmt::format(" {}={}", parameter.key, value_for(parameter));
}

/// With the keys that it needs, and then with each of the others too.
std::vector<std::string> lines_for(const Command& command) {
  constexpr std::array operands{"", " a", " a b"};
  std::vector lines{fmt::format("a = {}{}{}", command.name, operands.at(command.operands.least),
                                command.operands.has_path ? R"( "a \"b\".nii")" : "")};
  for (const Parameter& parameter : command.parameters) {
    if (parameter.need == Need::required) lines[0] += setting_for(parameter);
  }
  for (const Parameter& parameter : command.parameters) {
    if (parameter.need == Need::optional) lines.push_back(lines[0] + setting_for(parameter));
  }
  return lines;
}

}  // namespace

void parse_document(const Input& input) {
  const std::string text = decoded_text(input.bytes);
  for (Lines lines(text); const std::optional line = lines.next();) {
    if (!is_quick(*line)) return;
  }
  // Without quotation marks, no line can open another file.
  if (text.find('"') == std::string::npos)
    read_document(input.as_file(), {}, std::nullopt, input.job);
}

std::vector<std::string> document_seeds() {
  std::vector<std::string> seeds{
      "octavo 1\ntolerance 0.5\n# A remark\na = sphere radius=2\n",
      "octavo 2\na = phantom size=8\nb = rename a\nc = copy b\ndelete c\nview workspace=model "
      "object=b\n"
      "hide b\nbackground b\ncontrast b window=1 level=0\ncrosshair at=1,2,3\n"
      "camera forward=0,1,0 up=0,0,1 centre=0,0,0 pixel=1 size=9,9\nplane axial centre=0,0,0 "
      "pixel=1 size=9,9\n"};
  for (const Command& command : commands()) {
    for (const std::string& line : lines_for(command)) {
      if (command.operands.least == 0) {
        seeds.push_back(line);
        continue;
      }
      for (const char* stock : stocks) seeds.push_back(stock + line);
    }
  }
  return seeds;
}

}  // namespace octavo::fuzz
