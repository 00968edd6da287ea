#include "document/releaser.h"

#include "document/scene_lines.h"

namespace octavo {
namespace {

/// Smaller objects cost less to keep than to make again.
constexpr std::size_t least_released_bytes = 1 << 15;

}  // namespace

// Goes through the lines backwards, with the set of names that later lines will look up.
Releaser::Releaser(std::span<const std::string_view> lines, const std::string& wanted)
    : last_uses_(lines.size()) {
  std::optional<Scene> scene;
  std::set<std::string> looked_up{wanted};
  std::set<std::string> assigned;
  for (std::size_t i = lines.size(); i-- > 0;) {
    if (without_comment(lines[i]).empty() || is_definition(lines[i])) continue;
    try {
      if (is_scene_line(lines[i])) {
        read_scene_line(lines[i], scene ? *scene : scene.emplace());
        continue;
      }
      const Statement statement = parse_statement(lines[i]);
      const auto stays = [&](const std::string& name) {
        const bool is_seen = scene && (scene->shows(name) || scene->background == name);
        return looked_up.contains(name) || (is_seen && !assigned.contains(name));
      };
      for (const std::string& operand :
           std::set(statement.operands.begin(), statement.operands.end())) {
        if (operand != statement.name && !stays(operand)) last_uses_[i].push_back(operand);
      }
      if (!stays(statement.name)) last_uses_[i].push_back(statement.name);
      assigned.insert(statement.name);
      looked_up.erase(statement.name);
      looked_up.insert(statement.operands.begin(), statement.operands.end());
    } catch (const Error&) {
      continue;  // it is no step, or running it will say what is wrong
    }
  }
}

void Releaser::after(std::size_t line, Document& document) {
  const std::string& made = document.entries().back().step->statement.name;
  if (made == newest_name_) newest_name_.clear();
  for (const std::string& name : last_uses_[line]) {
    const NamedObject* named = document.find(name);
    // Everything that came from a scan shares it, so releasing that would free little.
    if (named == nullptr || std::holds_alternative<ScanObject>(named->object) ||
        bytes_held(named->object) < least_released_bytes)
      continue;
    document.release(name == made ? std::exchange(newest_name_, name) : name);
  }
}

}  // namespace octavo
