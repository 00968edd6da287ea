#include "document/document.h"

#include "commands/paths.h"
#include "core/text.h"
#include "core/values.h"
#include "formats/input_files.h"
#include "io/output_file.h"

namespace octavo {

void Document::run(std::string_view line, Job& job) {
  line = trimmed(line);
  const Statement statement = parse_statement(line);
  const Command& command = command_named(statement.command);
  std::set<Path> inputs;
  surroundings_.open_document = open_nested;
  Call call{command.name,
            statement.name,
            label_for(statement),
            {},
            statement.path ? statement.path->text : "",
            checked_values(command, statement),
            surroundings_,
            job,
            inputs,
            tolerance_};
  for (const std::string& name : statement.operands) call.operands.push_back(at(name));
  job.advance(0);
  Object object = command.run(call);
  auto step = std::make_shared<const Step>(Step{remarks_,
                                                std::string(line),
                                                command.name,
                                                statement.path,
                                                {statement.name, std::move(object)},
                                                std::move(inputs)});
  steps_.resize(done_ + 1);
  steps_[done_++] = std::move(step);
  remarks_.clear();
}

std::string Document::label_for(const Statement& statement) const {
  if (find(statement.name) == nullptr) return statement.name;
  const auto earlier = std::ranges::count_if(done(), [&](const auto& step) {
    return step->made.name == statement.name && step->command == statement.command;
  });
  return fmt::format("{}.{}{}", statement.name, statement.command,
                     earlier == 0 ? "" : std::to_string(earlier + 1));
}

void Document::replace_last(std::string_view line, Job& job) {
  Document changed = *this;
  changed.remarks_ = can_undo() ? done().back()->remarks : "";
  changed.undo();
  changed.run(line, job);
  changed.remarks_ = remarks_;
  *this = std::move(changed);
}

void Document::revise(std::size_t step, std::string_view line, Job& job) {
  if (step >= done_) throw UsageError("there is no such step; the last is {}", done_);
  Document changed = *this;
  changed.done_ = step + 1;
  changed.replace_last(line, job);
  changed.replay(*this, step + 1, job);
  *this = std::move(changed);
}

void Document::set_tolerance(std::optional<double> tolerance, Job& job) {
  Document changed(surroundings_);
  changed.tolerance_ = tolerance;
  changed.replay(*this, 0, job);
  *this = std::move(changed);
}

void Document::replay(const Document& other, std::size_t first, Job& job) {
  for (std::size_t step = first; step < other.done_; ++step) {
    try {
      remarks_ = other.steps_[step]->remarks;
      run(other.steps_[step]->line, job);
    } catch (const Error& error) {
      throw Error("step {}: {}", step + 1, error.what());
    }
  }
  remarks_ = other.remarks_;
}

void Document::undo() {
  if (can_undo()) --done_;
}

void Document::redo() {
  if (can_redo()) ++done_;
}

std::vector<NamedObject> Document::objects() const {
  std::vector<NamedObject> objects;
  std::map<std::string_view, std::size_t> places;
  for (const auto& step : done()) {
    const auto [place, is_new] = places.emplace(step->made.name, objects.size());
    if (is_new) objects.emplace_back();
    objects[place->second] = step->made;
  }
  return objects;
}

const NamedObject* Document::find(std::string_view name) const {
  for (std::size_t i = done_; i-- > 0;) {
    if (steps_[i]->made.name == name) return &steps_[i]->made;
  }
  return nullptr;
}

const NamedObject& Document::at(std::string_view name) const {
  if (const NamedObject* found = find(name)) return *found;
  const std::vector<NamedObject> all = objects();
  std::vector<std::string_view> names(all.size());
  std::ranges::transform(all, names.begin(), &NamedObject::name);
  throw Error("there is no object '{}'; {}", printable(name), suggestion(name, names));
}

const NamedObject* Document::result() const {
  return can_undo() ? &done().back()->made : nullptr;
}

std::string Document::unused_name(std::string_view stem) const {
  std::string name(stem);
  for (int number = 2; find(name) != nullptr; ++number) name = fmt::format("{}{}", stem, number);
  return name;
}

std::vector<std::string> Document::lines() const {
  std::vector<std::string> lines;
  for (const auto& step : done()) lines.push_back(step->line);
  return lines;
}

std::string Document::text(const std::function<std::string(const Step&)>& line_of) const {
  std::string text = fmt::format("octavo {}\n", document_version);
  if (tolerance_) text += fmt::format("tolerance {}\n", spelled(*tolerance_));
  for (const auto& step : done()) text += step->remarks + line_of(*step) + '\n';
  return text + remarks_;
}

std::string Document::text() const {
  return text([](const Step& step) { return step.line; });
}

void Document::save(const Path& path) const {
  for (const Path& input : inputs()) check_not_input(path, input);
  write_file(path, text([&](const Step& step) {
               if (!step.path) return step.line;
               const auto& [given, begin, end] = *step.path;
               const Path moved = rebased(given, surroundings_.folder, folder_of_document(path));
               return std::string(step.line).replace(begin, end - begin,
                                                     quoted_text(moved.native()));
             }));
}

std::set<Path> Document::inputs() const {
  std::set<Path> paths;
  for (const auto& step : done()) paths.insert(step->inputs.begin(), step->inputs.end());
  return paths;
}

void Document::add_remark(std::string_view line) {
  remarks_.append(trimmed(line)).push_back('\n');
}

std::optional<std::string_view> tolerance_in(std::string_view line) {
  const std::vector<std::string_view> parts = words(without_comment(line));
  if (parts.size() != 2 || parts[0] != "tolerance" || parts[1].starts_with('='))
    return std::nullopt;
  return parts[1];
}

std::optional<double> parse_tolerance(std::string_view text) {
  return text == "auto" ? std::nullopt : std::optional(parse_positive(text));
}

}  // namespace octavo
