// Changing a document's steps.
#include "document/document.h"

#include <utility>

#include "core/text.h"

namespace octavo {
namespace {

/// Whether a step's result stands for this operand from then on.
bool uses_up(const Step& step, const Step& operand) {
  return step.command != nullptr && !step.command->traits.keeps_operands && step.makes_body() &&
         operand.makes_body() && operand.statement.name != step.statement.name;
}

void rename_in(Scene& scene, const std::string& from, const std::string& to) {
  if (scene.hidden.erase(from) > 0) scene.hidden.insert(to);
  if (scene.locked.contains(from)) scene.locked.insert(to);
  if (scene.hidden_segments.contains(from)) scene.hidden_segments[to] = scene.hidden_segments[from];
  if (scene.focus == from) scene.focus = to;
  if (scene.background == from) scene.background = to;
  if (scene.volume.object == from) scene.volume.object = to;
  if (scene.fusion.object == from) scene.fusion.object = to;
  if (scene.camera_path.carrier == from) scene.camera_path.carrier = to;
  if (scene.contrasts.contains(from)) scene.contrasts[to] = scene.contrasts[from];
}

}  // namespace

std::string Document::label_for(const Statement& statement) const {
  const auto found = bindings_.find(statement.name);
  if (found == bindings_.end()) return statement.name;
  int earlier = 0;
  for (const auto& [command, count] : found->second.assignments) {
    if (command != nullptr && command->name == statement.command) earlier = count;
  }
  return fmt::format("{}.{}{}", statement.name, statement.command,
                     earlier == 0 ? "" : std::to_string(earlier + 1));
}

void Document::add(const Line& line, const KnownSteps& known, Job& job) {
  if (entries_.size() == max_document_steps) {
    throw Error("a document may have {} steps; save it, and open it as one object of a new one",
                with_commas(max_document_steps));
  }
  Step::Recipe recipe{std::string(trimmed(line.text)), "", tolerance_, {}, {}, segments_};
  Statement statement = parse_statement(recipe.line);
  if (statement.is_definition()) recipe.numbers = {value_defined(statement, numbers_)};
  if (statement.is_command()) {
    recipe.numbers = put_numbers_in(statement, numbers_);
    checked_values(command_named(statement.command), statement);
  }
  if (statement.is_renaming() && has(statement.name))
    throw Error("there is an object '{}' already; choose another name", statement.name);
  recipe.label = label_for(statement);
  for (const std::string& name : statement.operands) {
    if (!has(name)) std::ignore = at(name);  // which says what is wrong
    recipe.operands.push_back(binding_of(name)->step);
  }
  StepResult made;  // held until it is bound
  const auto same = known.find(recipe);
  std::shared_ptr<const Step> step =
      same != known.end() ? same->second
                          : std::make_shared<const Step>(std::move(recipe), std::move(statement),
                                                         workshop(job), made);
  if (!made) made = step->result_if_held();
  if (made) std::ignore = with_current_carriers(*made);  // which refuses a ring of carriers
  bind({line.remarks, std::move(step)});
}

void Document::bind(Entry entry) {
  const Step& step = *entry.step;
  const Statement& statement = step.statement;
  if (statement.is_definition()) {
    numbers_[statement.settings[0].key] = step.recipe.numbers[0];
    return entries_.push_back(std::move(entry));
  }
  for (const Step* operand : step.recipe.operands)
    bindings_[operand->statement.name].used_up |= uses_up(step, *operand);

  Binding& binding = bindings_[statement.name];
  if (binding.step == nullptr) binding.order = entries_.size();
  if (recent_) recent_->keep(binding.result);
  binding.step = statement.is_deletion() ? nullptr : &step;
  binding.result = step.result_if_held();
  binding.place = entries_.size();
  binding.used_up = false;
  binding.successor.clear();
  auto same =
      std::ranges::find(binding.assignments, step.command, &std::pair<const Command*, int>::first);
  ++(same != binding.assignments.end() ? *same : binding.assignments.emplace_back(step.command, 0))
        .second;

  if (statement.is_renaming()) {
    Binding& old = bindings_[statement.operands[0]];
    if (recent_) recent_->keep(old.result);
    binding.order = old.order;
    binding.used_up = old.used_up;
    old.step = nullptr;
    old.successor = statement.name;
    old.result = nullptr;
  }
  entries_.push_back(std::move(entry));
}

void Document::follow_in_scene(const Step& step) {
  const Statement& statement = step.statement;
  scene->hidden.erase(statement.name);
  if (statement.is_renaming()) rename_in(*scene, statement.operands[0], statement.name);
  if (step.command != nullptr && step.kind != Measurement::kind) scene->focus = statement.name;
  for (const Step* operand : step.recipe.operands) {
    if (uses_up(step, *operand)) scene->hidden.insert(operand->statement.name);
  }
}

void Document::run(std::string_view line, Job& job) {
  add({remarks_, std::string(line)}, {}, job);
  remarks_.clear();
  if (scene) follow_in_scene(*entries_.back().step);
}

Document Document::emptied() const {
  Document fresh(surroundings_, recent_);
  fresh.scene = scene;
  fresh.remarks_ = remarks_;
  fresh.tolerance_ = tolerance_;
  fresh.segments_ = segments_;
  return fresh;
}

void Document::become(Document other, Job& job) {
  for (auto& [name, binding] : other.bindings_) {
    if (binding.step != nullptr && !binding.result)
      binding.result = binding.step->result(other.workshop(job));
  }
  for (const auto& [name, binding] : bindings_) {
    const Binding* next = other.binding_of(name);
    if (recent_ && (next == nullptr || next->result != binding.result))
      recent_->keep(binding.result);
  }
  *this = std::move(other);
}

void Document::rewrite_as(Document fresh, std::span<const Line> lines, Job& job) {
  KnownSteps known;
  for (const Entry& entry : entries_) known.emplace(entry.step->recipe, entry.step);
  for (const Line& line : lines) {
    try {
      fresh.add(line, known, job);
    } catch (const Error& error) {
      throw StepError(fresh.entries_.size(), error);
    }
  }
  if (fresh.scene) {
    // What the user has shown or hidden stays so, unless its part in the steps has changed.
    for (const auto& [name, binding] : fresh.bindings_) {
      const Binding* before = binding_of(name);
      if (before != nullptr && before->used_up == binding.used_up) continue;
      binding.used_up ? void(fresh.scene->hidden.insert(name))
                      : void(fresh.scene->hidden.erase(name));
    }
  }
  become(std::move(fresh), job);
}

void Document::rewrite(std::span<const Line> lines, Job& job) {
  rewrite_as(emptied(), lines, job);
}

void Document::revise(std::size_t step, std::string_view line, Job& job) {
  if (step >= entries_.size())
    throw UsageError("there is no such step; the last is {}", entries_.size());
  std::vector<Line> lines = script();
  lines[step].text = line;
  rewrite(lines, job);
}

void Document::set_tolerance(std::optional<double> tolerance, Job& job) {
  Document fresh = emptied();
  fresh.tolerance_ = tolerance;
  rewrite_as(std::move(fresh), script(), job);
}

// Goes back through the steps that assigned the name, until one is met that another object needs.
void Document::remove(const std::string& name, Job& job) {
  std::ignore = at(name);
  std::vector<Line> lines = script();
  std::set<const Step*> needed;
  bool stays_bound = false;
  for (std::size_t place = entries_.size(); place-- > 0;) {
    const Step& step = *entries_[place].step;
    const bool ends_name = (step.statement.is_renaming() || step.statement.is_deletion()) &&
                           step.statement.operands[0] == name;
    if (ends_name) break;
    if (step.statement.name != name) {
      needed.insert(step.recipe.operands.begin(), step.recipe.operands.end());
      continue;
    }
    stays_bound = needed.contains(&step) || step.statement.is_renaming();
    if (stays_bound) break;
    if (place + 1 < lines.size()) lines[place + 1].remarks.insert(0, lines[place].remarks);
    lines.erase(lines.begin() + static_cast<std::ptrdiff_t>(place));
  }
  if (stays_bound) lines.push_back({"", fmt::format("{} {}", delete_word, name)});
  rewrite(lines, job);
}

Document::Revision Document::revision_to(const Document& other) const {
  const auto rest = std::ranges::mismatch(entries_, other.entries_).in2;
  return {static_cast<std::size_t>(rest - other.entries_.begin()),
          {rest, other.entries_.end()},
          other.tolerance_,
          scene && other.scene ? SceneChange(*scene, *other.scene) : SceneChange()};
}

void Document::apply(const Revision& revision, Job& job) {
  Document fresh = emptied();
  fresh.tolerance_ = revision.tolerance;
  fresh.recent_ = nullptr;  // results that are merely passed on the way are not recent
  for (const Entry& entry : std::span(entries_).first(revision.kept)) fresh.bind(entry);
  for (const Entry& entry : revision.entries) fresh.bind(entry);
  fresh.recent_ = recent_;
  if (fresh.scene) revision.scene.apply(*fresh.scene);
  become(std::move(fresh), job);
}

void Document::release(const std::string& name) {
  if (const Binding* binding = binding_of(name)) binding->result = nullptr;
}

void Document::add_remark(std::string_view line) {
  remarks_.append(trimmed(line)).push_back('\n');
}

}  // namespace octavo
