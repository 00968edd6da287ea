// What a document can be asked.
#include "core/text.h"
#include "document/document.h"

namespace octavo {

const Document::Binding* Document::binding_of(const std::string& name) const {
  const auto found = bindings_.find(name);
  return found != bindings_.end() && found->second.step != nullptr ? &found->second : nullptr;
}

const NamedObject& Document::object_of(const Binding& binding) const {
  if (Job job; !binding.result) binding.result = binding.step->result(workshop(job));
  return *binding.result;
}

const NamedObject* Document::find(const std::string& name) const {
  const Binding* binding = binding_of(name);
  return binding != nullptr ? &object_of(*binding) : nullptr;
}

const NamedObject& Document::at(const std::string& name) const {
  if (const NamedObject* found = find(name)) return *found;
  const std::vector<std::string> all = names();
  throw Error("there is no object '{}'; {}", printable(name),
              suggestion(name, std::vector<std::string_view>(all.begin(), all.end())));
}

std::vector<std::string> Document::names() const {
  std::map<std::size_t, const std::string*> by_order;
  for (const auto& [name, binding] : bindings_) {
    if (binding.step != nullptr) by_order[binding.order] = &name;
  }
  std::vector<std::string> all;
  all.reserve(by_order.size());
  for (const auto& [order, name] : by_order) all.push_back(*name);
  return all;
}

std::vector<NamedObject> Document::objects() const {
  std::vector<NamedObject> all;
  for (const std::string& name : names()) all.push_back(current(name));
  return all;
}

std::vector<NamedObject> Document::objects_in_scene() const {
  std::vector<NamedObject> found;
  for (const std::string& name : names()) {
    if (scene->shows(name) || scene->background == name || scene->fusion.object == name ||
        scene->camera_path.carrier == name || binding_of(name)->result)
      found.push_back(current(name));
  }
  return found;
}

const NamedObject* Document::latest() const {
  const Binding* last = nullptr;
  for (const auto& [name, binding] : bindings_) {
    if (binding.step != nullptr && (last == nullptr || binding.place > last->place))
      last = &binding;
  }
  return last != nullptr ? &object_of(*last) : nullptr;
}

const NamedObject* Document::shown() const {
  const Binding* best = nullptr;
  std::tuple<bool, bool, bool, bool, std::size_t> best_merit;
  for (const auto& [name, binding] : bindings_) {
    if (binding.step == nullptr) continue;
    const std::string_view kind = binding.step->kind;
    // A scene does not picture a pattern, unless that was being worked on.
    const std::tuple merit(kind != Measurement::kind, !scene || scene->shows(name),
                           scene && scene->focus == name, !scene || kind != PatternObject::kind,
                           binding.place);
    if (best == nullptr || merit > best_merit)
      std::tie(best, best_merit) = std::pair(&binding, merit);
  }
  return best != nullptr ? &object_of(*best) : nullptr;
}

std::set<std::string> Document::used_up() const {
  std::set<std::string> found;
  for (const auto& [name, binding] : bindings_) {
    if (binding.step != nullptr && binding.used_up) found.insert(name);
  }
  return found;
}

std::string Document::unused_name(std::string_view stem) const {
  const std::string base = name_from(stem, "object");
  // After a digit, a bare number would read as part of the name.
  const char* joint = std::isdigit(static_cast<unsigned char>(base.back())) != 0 ? "_" : "";
  std::string name = is_name(stem) ? std::string(stem) : base;
  for (int number = 2; has(name); ++number) name = fmt::format("{}{}{}", base, joint, number);
  return name;
}

std::vector<std::string> Document::lines() const {
  std::vector<std::string> all;
  all.reserve(entries_.size());
  for (const Entry& entry : entries_) all.push_back(entry.step->recipe.line);
  return all;
}

std::vector<Document::Line> Document::script() const {
  std::vector<Line> all;
  all.reserve(entries_.size());
  for (const auto& [remarks, step] : entries_) all.push_back({remarks, step->recipe.line});
  return all;
}

std::set<Path> Document::inputs() const {
  std::set<Path> paths;
  for (const Entry& entry : entries_)
    paths.insert(entry.step->inputs.begin(), entry.step->inputs.end());
  return paths;
}

}  // namespace octavo
