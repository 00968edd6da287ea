#include "ui/session.h"

#include <fmt/format.h>

#include "document/open_document.h"
#include "formats/output_file.h"
#include "ui/appearance.h"
#include "ui/translation.h"

namespace octavo::ui {
namespace {

bool holds_voxels(const NamedObject* named) {
  return named != nullptr && !voxel_layers(named->object).empty();
}

/// The objects that a document means to show: its result, or a group's members by their own
/// names, so that editing one of them shows. After a measurement, it is the last voxels made.
std::vector<std::string> meant_to_be_seen(const Document& document) {
  const std::vector<NamedObject> objects = document.objects();
  const NamedObject* result = nullptr;
  for (const std::string& line : document.lines()) {
    const NamedObject* made = document.find(parse_statement(line).name);
    if (holds_voxels(made)) result = made;
  }
  if (result == nullptr) return {};
  if (!std::holds_alternative<Layers>(result->object)) return {result->name};
  std::vector<std::string> names;
  for (const VoxelObject& member : voxel_layers(result->object)) {
    const auto same = std::ranges::find_if(objects, [&](const NamedObject& named) {
      const auto* voxels = std::get_if<VoxelObject>(&named.object);
      return voxels != nullptr && voxels->octree == member.octree &&
             layer_look(*voxels) == layer_look(member) &&
             voxels->appearance.opacity == member.appearance.opacity;
    });
    if (same == objects.end()) return {result->name};
    names.push_back(same->name);
  }
  return names;
}

}  // namespace

void Session::open(const Opening& opening) {
  const auto question = std::make_shared<std::optional<SeriesQuestion>>();
  const auto edit = [opening, question](Document& document, Job& job) {
    try {
      if (opening.add && document.result() != nullptr) {
        document.run(document.unused_name("scan") + " = " +
                         open_command(std::filesystem::absolute(opening.path), opening.options),
                     job);
        return;
      }
      Document opened =
          open_document(opening.path, opening.options, KeepScan::reduced_if_needed, job);
      if (meant_to_be_seen(opened).empty())
        throw Error("{}: it holds no voxels to show", opening.path.string());
      document = std::move(opened);
    } catch (const SeveralSeries& several) {
      *question = {opening, several.series()};
    }
  };
  change(edit, [this, opening, question] {
    series_question = *question;
    if (!series_question && (!opening.add || opening_ == 0)) begin_afresh(opening.path);
  });
}

void Session::begin_afresh(const Path& path) {
  path_ = path;
  saved_lines_ = document().lines();
  ++opening_;
  const std::vector<std::string> seen = meant_to_be_seen(document());
  hidden.clear();
  for (const NamedObject& named : document().objects()) {
    if (holds_voxels(&named) && std::ranges::count(seen, named.name) == 0)
      hidden.insert(named.name);
  }
  chosen_name_ = seen.front();
  contrast = prepared().scan ? automatic_contrast(prepared().scan->histogram) : Contrast();
}

void Session::run(const std::string& line) {
  change([line](Document& document, Job& job) { document.run(line, job); },
         [this] { choose(document().result()->name); });
}

void Session::apply(const std::string& command, const std::string& keys) {
  run(fmt::format("{0} = {1} {0}{2}{3}", chosen_name_, command, keys.empty() ? "" : " ", keys));
}

void Session::undo() {
  // The first line stays, since the window has nothing to show without it.
  change([](Document& document, Job&) {
    if (document.lines().size() > 1) document.undo();
  });
}

void Session::redo() {
  change([](Document& document, Job&) { document.redo(); });
}

void Session::change(const std::function<void(Document&, Job&)>& edit,
                     const std::function<void()>& after) {
  const auto make = [=, this] {
    return [=, this, earlier = state_](Job& job) -> Task::Finish {
      Document document = earlier.document();
      edit(document, job);
      return [this, after, state = PreparedDocument(document, earlier, job)] {
        adopt(state);
        if (after) after();
      };
    };
  };
  queue_.push_back({make});
}

void Session::adopt(PreparedDocument state) {
  state_ = std::move(state);
  std::erase_if(hidden, [&](const std::string& name) { return document().find(name) == nullptr; });
  if (holds_voxels(document().find(chosen_name_))) return;
  chosen_name_.clear();
  for (const std::string& name : meant_to_be_seen(document())) choose(name);
}

void Session::choose(const std::string& name) {
  hidden.erase(name);
  if (holds_voxels(document().find(name))) chosen_name_ = name;
}

void Session::save_document() {
  dialog.ask_to_save("Save the document", "inspection.octavo", [this](const Path& path) {
    std::vector<std::string> seen = visible_layer_names();
    seen.erase(std::unique(seen.begin(), seen.end()), seen.end());
    start([this, path, seen, copy = document()](Job& job) mutable -> Task::Finish {
      if (extension_of(path) != ".octavo")
        throw Error("{}: a document's name must end in .octavo", path.string());
      const std::vector<std::string> lines = copy.lines();
      // A last line records what is shown, unless the document says so already.
      if (!seen.empty() && seen != meant_to_be_seen(copy))
        copy.run(fmt::format("shown = layers {}", fmt::join(seen, " ")), job);
      copy.save(path);
      return [this, lines] {
        saved_lines_ = lines;
        status = tr("The document is saved.");
      };
    });
  });
}

void Session::save_as(const char* title, const std::string& suggestion,
                      const std::function<void(const Path&, Job&)>& write) {
  dialog.ask_to_save(title, suggestion, [this, write](const Path& path) {
    start([this, write, path, inputs = document().inputs()](Job& job) -> Task::Finish {
      for (const Path& input : inputs) check_not_input(path, input);
      write(path, job);
      return [this, path] { status = tr("Saved {}.", path.filename().string()); };
    });
  });
}

void Session::start(std::function<Task::Finish(Job&)> work, Pace pace) {
  queue_.push_back({[work = std::move(work)] { return work; }, pace});
}

void Session::poll() {
  const bool was_running = task_.running();
  const int before = opening_;
  try {
    if (task_.poll() && (opening_ != before || !job().warnings().empty()))
      warnings = job().warnings();
  } catch (const Cancelled&) {
    status = tr("Cancelled; nothing was changed.");
  } catch (const std::bad_alloc&) {
    problem = tr("There is not enough memory for that.");
  } catch (const std::exception& error) {
    report(error);
    queue_.clear();
  }
  if (was_running && !busy()) preview.reset();
  if (task_.running() || queue_.empty()) return;
  status.clear();
  pace_ = queue_.front().pace;
  task_.start(queue_.front().make());
  queue_.pop_front();
}

void Session::cancel() {
  queue_.clear();
  task_.cancel();
}

const VoxelObject& Session::chosen() const {
  return voxel_layers(document().at(chosen_name_).object).front();
}

Layer Session::layer_of(const VoxelObject& voxels) const {
  Layer layer{state_.of(voxels).model, layer_look(voxels), voxels.appearance.opacity};
  if (!layer.look.cuts.empty()) layer.look.contrast = contrast;
  return layer;
}

std::vector<Layer> Session::visible_layers() const {
  std::vector<Layer> layers;
  for (const NamedObject& named : document().objects()) {
    if (hidden.contains(named.name)) continue;
    const std::size_t first = layers.size();
    for (const VoxelObject& voxels : voxel_layers(named.object)) layers.push_back(layer_of(voxels));
    if (preview && named.name == chosen_name_) layers[first] = *preview;
  }
  return layers;
}

std::vector<std::string> Session::visible_layer_names() const {
  std::vector<std::string> names;
  for (const NamedObject& named : document().objects()) {
    if (!hidden.contains(named.name))
      names.insert(names.end(), voxel_layers(named.object).size(), named.name);
  }
  return names;
}

}  // namespace octavo::ui
