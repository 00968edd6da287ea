#include "ui/session/edits.h"

namespace octavo::ui {
namespace {

std::string line_for(const std::string& result, const std::string& command,
                     const std::string& operand, const std::string& keys) {
  return fmt::format("{} = {} {}{}{}", result, command, operand, keys.empty() ? "" : " ", keys);
}

}  // namespace

void apply(Session& session, const std::string& command, const std::string& keys) {
  session.run(line_for(session.chosen_name(), command, session.chosen_name(), keys));
}

void apply_to_voxels(Session& session, const std::string& command, const std::string& keys,
                     const std::string& used) {
  session.edit([=, name = session.chosen_name()](Document& document, Job& job) {
    const bool is_scan = std::holds_alternative<ScanObject>(document.at(name).object);
    document.run(
        line_for(is_scan ? document.unused_name(name + "_mask") : name, command, name, keys), job);
    if (is_scan) document.scene->hidden.insert(name);
    if (!used.empty()) document.scene->hidden.insert(used);
  });
}

void pose_voxels(Session& session, const std::string& keys) {
  const std::string& name = session.chosen_name();
  const bool holds_anatomy = session.stage().backdrop.owner == name && !session.chosen().labels &&
                             !std::holds_alternative<ScanObject>(session.chosen_object());
  session.edit([=](Document& document, Job& job) {
    if (holds_anatomy) {
      const std::string scan = document.unused_name(name + "_scan");
      document.run(line_for(scan, "scan", name, ""), job);
      Scene& scene = *document.scene;
      scene.hidden.insert(scan);
      scene.background = scan;
      if (scene.contrasts.contains(name)) scene.contrasts[scan] = scene.contrasts[name];
    }
    document.run(line_for(name, "pose", name, keys), job);
  });
}

void rename_object(Session& session, const std::string& name, const std::string& new_name) {
  session.run(line_for(new_name, std::string(rename_word), name, ""));
}

void duplicate_object(Session& session, const std::string& name) {
  session.edit([=](Document& document, Job& job) {
    document.run(line_for(document.unused_name(name), "copy", name, ""), job);
    title_by_name(document, job);
  });
}

void title_by_name(Document& document, Job& job) {
  const NamedObject made = *document.latest();
  const auto* voxels = std::get_if<VoxelObject>(&made.object);
  if (voxels != nullptr && !voxels->title.empty())
    document.run(fmt::format("{0} = title {0} name={0}", made.name), job);
}

void delete_object(Session& session, const std::string& name) {
  session.edit([=](Document& document, Job& job) { document.remove(name, job); });
}

std::optional<std::size_t> origin_of(const Document& document, const std::string& name,
                                     const std::function<bool(const Step&)>& accepts) {
  const Step* wanted = nullptr;
  for (std::size_t number = document.entries().size(); number-- > 0;) {
    const Step& step = *document.entries()[number].step;
    if (wanted != nullptr ? &step != wanted : step.statement.name != name) continue;
    if (accepts(step)) return number;
    if (step.recipe.operands.empty()) break;
    wanted = step.recipe.operands[0];
  }
  return std::nullopt;
}

void revise_step(Session& session, std::size_t step, const std::string& line,
                 const Session::Failed& failed) {
  session.edit([=](Document& document, Job& job) { document.revise(step, line, job); }, failed);
}

void set_tolerance(Session& session, std::optional<double> tolerance,
                   const Session::Failed& failed) {
  session.edit([=](Document& document, Job& job) { document.set_tolerance(tolerance, job); },
               failed);
}

}  // namespace octavo::ui
