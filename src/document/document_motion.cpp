// What a document adds to movements: carriers and clearances follow the latest object of a name.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include "commands/motion_commands.h"
#include "document/document.h"

namespace octavo {
namespace {

/// Each pose goes through the whole chain.
constexpr std::size_t max_carriers = 64;

}  // namespace

std::string Document::present_name(std::string name) const {
  // A name that is renamed to loses its own successor, so this comes to an end.
  while (!name.empty() && !has(name)) {
    const auto old = bindings_.find(name);
    name = old != bindings_.end() ? old->second.successor : "";
  }
  return name;
}

Movement Document::with_current_carrier(Movement movement, std::vector<std::string> carried) const {
  if (!movement.carrier) return movement;
  auto& [name, its_movement] = *movement.carrier;
  const std::string present = name == carried.front() ? name : present_name(name);
  if (present.empty()) {
    name.clear();
    return movement;
  }
  if (std::ranges::count(carried, present) > 0) {
    throw Error("'{}' would carry itself ({} on {}); let one of them go uncarried", present,
                fmt::join(carried, " on "), present);
  }
  if (carried.size() > max_carriers)
    throw Error("more than {} objects carry one another in a row; shorten the chain", max_carriers);
  name = carried.emplace_back(present);
  its_movement = movement_of(at(name).object);
  if (its_movement && its_movement->carrier)
    its_movement = std::make_shared<const Movement>(with_current_carrier(*its_movement, carried));
  return movement;
}

Object Document::with_current_carriers(const NamedObject& named) const {
  Object object = named.object;
  change_movement(object,
                  [&](Movement own) { return with_current_carrier(std::move(own), {named.name}); });
  return object;
}

NamedObject Document::current(const std::string& name) const {
  NamedObject named{name, with_current_carriers(at(name))};
  auto* clearance = std::get_if<Clearance>(&named.object);
  if (clearance == nullptr) return named;
  for (std::shared_ptr<const NamedObject>& party : clearance->parties) {
    const NamedObject* present = find(present_name(party->name));
    if (present != nullptr && has_shape(present->object))
      party = std::make_shared<const NamedObject>(current(present->name));
  }
  return named;
}

// Goes back through the steps that set the movement, until one is met that made the object, or that
// a step needs for more than its name.
void Document::set_movement(const std::string& name, const Movement& movement, Job& job) {
  std::vector<Line> lines = script();
  std::set<const Step*> needed;
  std::string remarks;
  for (std::size_t place = entries_.size(); place-- > 0;) {
    const Step& step = *entries_[place].step;
    if (step.statement.name != name) {
      if (step.is_clearance()) continue;
      const std::size_t count = step.sets_movement() ? 1 : step.recipe.operands.size();
      needed.insert(step.recipe.operands.begin(),
                    step.recipe.operands.begin() + static_cast<std::ptrdiff_t>(count));
      continue;
    }
    if (!step.sets_movement() || step.statement.operands[0] != name || needed.contains(&step))
      break;
    remarks.insert(0, lines[place].remarks);
    lines.erase(lines.begin() + static_cast<std::ptrdiff_t>(place));
  }
  Document changed = *this;
  changed.rewrite(lines, job);
  std::vector<std::string> added = movement_lines(name, movement);
  if (movement_of(changed.at(name).object))
    added.insert(added.begin(), fmt::format("{0} = rest {0}", name));
  changed.remarks_.insert(0, remarks);
  for (const std::string& line : added) changed.run(line, job);
  *this = std::move(changed);
}

}  // namespace octavo
