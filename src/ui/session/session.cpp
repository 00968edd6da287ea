#include "ui/session/session.h"

#include <fmt/format.h>

#include "commands/drawing_object.h"
#include "document/open_document.h"
#include "formats/input_files.h"
#include "io/output_file.h"
#include "scene/appearance.h"
#include "ui/language/translation.h"
#include "ui/session/shown_objects.h"

namespace octavo::ui {

void Session::open(const Opening& opening) {
  const auto question = std::make_shared<std::optional<SeriesQuestion>>();
  const auto edit = [opening, question](Document& document, Job& job) {
    try {
      if (opening.add) {
        document.run(document.unused_name(name_for(opening.path)) + " = " +
                         open_command(std::filesystem::absolute(opening.path), opening.options),
                     job);
        return;
      }
      Document opened =
          open_document(opening.path, opening.options, KeepScan::reduced_if_needed, job);
      if (meant_to_be_seen(opened).empty())
        throw Error("{}: it holds nothing to show", opening.path.string());
      document = std::move(opened);
    } catch (const SeveralSeries& several) {
      *question = {opening, several.series()};
    }
  };
  change(edit, [this, opening, question] {
    series_question = *question;
    if (series_question) return;
    if (!opening.add || opening_ == 0) return begin_afresh(opening.path);
    if (is_body_or_drawing(document().result()->object)) choose(document().result()->name);
  });
}

void Session::open_empty() {
  change(
      [](Document& document, Job&) { document = Document({.keep = KeepScan::reduced_if_needed}); },
      [this] { begin_afresh(""); });
}

void Session::restore(const Path& path) {
  change([path](Document& document,
                Job& job) { document = open_document(path, {}, KeepScan::reduced_if_needed, job); },
         [this, path] {
           begin_afresh("");
           saved_ = {};
           if (recovery_.keep(document())) discard_work(path);
         });
}

void Session::begin_afresh(const Path& path) {
  path_ = path;
  saved_ = document().contents();
  ++opening_;
  const std::vector<std::string> seen = meant_to_be_seen(document());
  hidden = used_up_bodies(document());
  for (const NamedObject& named : document().objects()) {
    if (!voxel_layers(named.object).empty() && std::ranges::count(seen, named.name) == 0)
      hidden.insert(named.name);
  }
  revisions_.clear();
  undone_revisions_.clear();
  if (seen.empty()) return;
  choose(seen.front());
  contrast = prepared().scan ? automatic_contrast(prepared().scan->histogram) : Contrast();
}

void Session::run(const std::string& line, const Failed& failed) {
  change([line](Document& document, Job& job) { document.run(line, job); },
         [this] {
           undone_revisions_.clear();
           choose(document().result()->name);
         },
         failed);
}

void Session::revise(std::size_t step, const std::string& line, const Failed& failed) {
  rework([=](Document& document, Job& job) { document.revise(step, line, job); }, failed);
}

void Session::set_tolerance(std::optional<double> tolerance, const Failed& failed) {
  rework([=](Document& document, Job& job) { document.set_tolerance(tolerance, job); }, failed);
}

void Session::rework(const Edit& edit, const Failed& failed) {
  const auto before = std::make_shared<Document>();
  change(
      [=](Document& document, Job& job) {
        *before = document;
        edit(document, job);
      },
      [this, before] {
        revisions_.push_back({*before, document()});
        undone_revisions_.clear();
      },
      failed);
}

void Session::apply(const std::string& command, const std::string& keys) {
  run(fmt::format("{0} = {1} {0}{2}{3}", chosen_name_, command, keys.empty() ? "" : " ", keys));
}

bool Session::can_undo() const {
  // A file's first line stays, since it is what was opened.
  return document().lines().size() > (path_.empty() ? 0 : 1) || !revisions_.empty();
}

void Session::step_through(std::vector<Revision>& from, std::vector<Revision>& to, bool back) {
  const auto make = [this, &from, &to, back] {
    if (!from.empty() &&
        (back ? from.back().after : from.back().before).contents() == document().contents()) {
      const Document other = back ? from.back().before : from.back().after;
      return changing([other](Document& document, Job&) { document = other; },
                      [&from, &to] {
                        to.push_back(std::move(from.back()));
                        from.pop_back();
                      });
    }
    return changing(
        [back, may_undo = can_undo()](Document& document, Job&) {
          if (!back) document.redo();
          if (back && may_undo) document.undo();
        },
        {});
  };
  queue_.push_back({make});
}

void Session::change(const Edit& edit, const std::function<void()>& after, const Failed& failed) {
  queue_.push_back({[=, this] { return changing(edit, after); }, Pace::normal, failed});
}

Session::Work Session::changing(const Edit& edit, const std::function<void()>& after) {
  return
      [=, this, earlier = state_, chosen = chosen_name_, depth = depth_](Job& job) -> Task::Finish {
        Document document = earlier.document();
        edit(document, job);
        return [this, after, state = PreparedDocument(document, earlier, chosen, depth, job)] {
          adopt(state);
          if (after) after();
          guard_work();
        };
      };
}

void Session::adopt(PreparedDocument state) {
  const std::set<std::string> were_used_up = used_up_bodies(document());
  state_ = std::move(state);
  ++edition_;
  const std::set<std::string> used_up = used_up_bodies(document());
  std::erase_if(hidden, [&](const std::string& name) {
    return document().find(name) == nullptr ||
           (were_used_up.contains(name) && !used_up.contains(name));
  });
  std::ranges::set_difference(used_up, were_used_up, std::inserter(hidden, hidden.end()));
  if (is_drawable(document().find(chosen_name_)) &&
      (were_used_up.contains(chosen_name_) || !used_up.contains(chosen_name_)))
    return;
  chosen_name_.clear();
  for (const std::string& name : meant_to_be_seen(document())) choose(name);
}

void Session::guard_work() {
  if (!unsaved() || document().result() == nullptr) return recovery_.discard();
  if (!recovery_.keep(document()))
    status = tr("No copy could be kept against a crash; save your steps.");
}

void Session::choose(const std::string& name) {
  hidden.erase(name);
  if (is_drawable(document().find(name))) chosen_name_ = name;
  set_depth(depth_);
}

void Session::set_depth(int depth) {
  depth_ = depth;
  const auto* body = has_voxels() ? body_shown_for(document().at(chosen_name_).object) : nullptr;
  if (body != nullptr && state_.counterpart_of(*body).depth != depth)
    change([](Document&, Job&) {});
}

void Session::save_document() {
  const std::string name = is_document(path_) ? path_.filename().string()
                           : chosen_body()    ? "part.octavo"
                                              : "inspection.octavo";
  dialog.ask_to_save("Save the document", name, [this](const Path& path) {
    std::vector<std::string> seen;
    if (!chosen_body()) seen = visible_layer_names();
    seen.erase(std::unique(seen.begin(), seen.end()), seen.end());
    start([this, path, seen, copy = document()](Job& job) mutable -> Task::Finish {
      if (extension_of(path) != ".octavo")
        throw Error("{}: a document's name must end in .octavo", path.string());
      const Document::Contents contents = copy.contents();
      // A last line records what is shown, unless the document says so already.
      if (!seen.empty() && seen != meant_to_be_seen(copy))
        copy.run(fmt::format("shown = layers {}", fmt::join(seen, " ")), job);
      copy.save(path);
      return [this, contents, path] {
        saved_ = contents;
        path_ = path;
        guard_work();
        status = tr("The document is saved.");
      };
    });
  });
}

void Session::save_as(const char* title, const std::string& suggestion,
                      const std::function<void(const Path&, Job&)>& write) {
  dialog.ask_to_save(title, suggestion, [this, write](const Path& path) {
    std::set<Path> inputs = document().inputs();
    inputs.insert(path_);
    start([this, write, path, inputs](Job& job) -> Task::Finish {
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
    failed_ ? failed_(error.what()) : report(error);
    queue_.clear();
  }
  if (was_running && !busy()) preview.reset();
  if (task_.running() || queue_.empty()) return;
  status.clear();
  pace_ = queue_.front().pace;
  failed_ = queue_.front().failed;
  task_.start(queue_.front().make());
  queue_.pop_front();
}

void Session::cancel() {
  queue_.clear();
  task_.cancel();
}

const VoxelObject& Session::chosen() const {
  const Object& object = document().at(chosen_name_).object;
  if (const auto* body = body_shown_for(object)) return state_.counterpart_of(*body).voxels;
  return voxel_layers(object).front();
}

std::shared_ptr<const PreparedBody> Session::body_named(const std::string& name) const {
  const NamedObject* named = document().find(name);
  const auto* body = named != nullptr ? body_shown_for(named->object) : nullptr;
  return body != nullptr ? state_.of(*body) : nullptr;
}

std::span<const VoxelObject> Session::shown_voxels(const NamedObject& named) const {
  if (hidden.contains(named.name)) return {};
  if (named.name == chosen_name_ && chosen_body()) return {&chosen(), 1};
  return voxel_layers(named.object);
}

Layer Session::layer_of(const VoxelObject& voxels) const {
  Layer layer{state_.of(voxels).model, layer_look(voxels), voxels.appearance.opacity};
  if (!layer.look.cuts.empty()) layer.look.contrast = contrast;
  return layer;
}

std::vector<Layer> Session::visible_layers() const {
  std::vector<Layer> layers;
  for (const NamedObject& named : document().objects()) {
    const std::size_t first = layers.size();
    for (const VoxelObject& voxels : shown_voxels(named)) layers.push_back(layer_of(voxels));
    if (preview && named.name == chosen_name_ && layers.size() > first) layers[first] = *preview;
  }
  return layers;
}

std::vector<std::string> Session::visible_layer_names() const {
  std::vector<std::string> names;
  for (const NamedObject& named : document().objects()) {
    names.insert(names.end(), shown_voxels(named).size(), named.name);
  }
  return names;
}

}  // namespace octavo::ui
