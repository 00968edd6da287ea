// Opening and saving.
#include "core/text.h"
#include "document/first_scene.h"
#include "document/open_document.h"
#include "document/save_document.h"
#include "formats/input_files.h"
#include "formats/segments/structure_set.h"
#include "io/output_file.h"
#include "ui/language/hangul.h"
#include "ui/language/translation.h"
#include "ui/session/session.h"

namespace octavo::ui {
namespace {

/// A file's or a folder's own name, without its extensions, as an object may be called.
std::string object_name_for(const Path& path) {
  std::error_code error;
  const Path whole = std::filesystem::absolute(path, error).lexically_normal();
  Path name = whole.has_filename() ? whole.filename() : whole.parent_path().filename();
  if (name == "DICOMDIR" || name == "zarr.json" || name == ".zattrs")
    name = whole.parent_path().filename();
  if (std::filesystem::is_regular_file(path, error)) {
    if (extension_of(name) == ".gz") name = name.stem();
    name = name.stem();
  }
  while (extension_of(name) == ".zarr" || extension_of(name) == ".ome") name = name.stem();
  return name_from(legible(name.string()), name_for(path));
}

Purpose editing(const Path& path) {
  return {.recent = std::make_shared<RecentResults>(), .name = object_name_for(path)};
}

/// A new scan goes behind the slices. Labels lie within their anatomy, whose surface would hide
/// them.
void make_room_for(const NamedObject& added, Document& document) {
  const bool is_scan = std::holds_alternative<ScanObject>(added.object);
  if (!is_scan && !std::holds_alternative<SegmentationObject>(added.object)) return;
  Scene& scene = *document.scene;
  if (is_scan) scene.background = added.name;
  const std::vector<NamedObject> objects = document.objects();
  const auto shows_labels = [&](const NamedObject& named) {
    return std::holds_alternative<SegmentationObject>(named.object) && scene.shows(named.name);
  };
  if (std::ranges::none_of(objects, shows_labels)) return;
  for (const NamedObject& named : objects) {
    if (std::holds_alternative<ScanObject>(named.object)) scene.hidden.insert(named.name);
  }
}

/// The object that was in focus stays so.
void lay_over(const NamedObject& added, const std::string& focus, Document& document) {
  if (!scan_behind(added.object))
    throw Error("that file holds no scan's values; to show it as it is, use Add a file");
  Scene& scene = *document.scene;
  scene.fusion.object = added.name;
  scene.hidden.insert(added.name);
  scene.focus = focus;
}

}  // namespace

void Session::replace_document(const std::function<Document(Job&)>& make,
                               const std::function<void()>& after, const Failed& failed) {
  const auto replace = [make](Document& document, Job& job) {
    document = make(job);
    if (!document.scene) document.scene = first_scene(document);
  };
  const auto done = [this, after](const Document& /*before*/, const Document& opened) {
    history_ = {};
    ++opening_;
    restored_view_ = opened.scene->framing.aim != Framing::Aim::none;
    if (!restored_view_) reset_camera();
    after();
    guard_work();
  };
  queue_.push_back(
      {[=, this] { return changing(replace, done, Scope::new_document); }, Pace::normal, failed});
}

void Session::open(const Opening& opening) {
  const auto question = std::make_shared<std::optional<SeriesQuestion>>();
  const auto asking = [opening, question](const auto& read) {
    try {
      return read();
    } catch (const SeveralSeries& several) {
      *question = {opening, several.series()};
      throw;
    }
  };
  const auto failed = [this, question](const std::string& message) {
    series_question = *question;
    if (!series_question) problem = message;
  };
  const Path path = opening.path;
  if (opening.add) {
    const auto add = [=, anatomy = anatomy_name()](Document& document, Job& job) {
      const std::string name = document.unused_name(object_name_for(path));
      const std::string focus = document.scene->focus;
      const bool is_there = std::filesystem::exists(path);
      const Path whole = is_there ? std::filesystem::absolute(path) : path;
      const bool on_scan = !anatomy.empty() && (opening.as_segments || is_structure_set(path));
      const std::string command =
          on_scan ? fmt::format("read {} {}", anatomy, quoted_text(whole.native()))
                  : open_command(whole, opening.options);
      asking([&] { document.run(name + " = " + command, job); });
      opening.over ? lay_over(document.at(name), focus, document)
                   : make_room_for(document.at(name), document);
    };
    edit(add, failed);
    return start([this](Job&) {
      return [this] {
        if (ball_ && scene().framing.aim != Framing::Aim::fixed) scene().framing.fit(*ball_);
      };
    });
  }
  using Origin = DocumentFile::Origin;
  replace_document(
      [=](Job& job) {
        return asking([&] {
          return open_document(path, opening.options, KeepScan::or_paged, job, editing(path));
        });
      },
      [=, this] {
        file_.match(document(), path,
                    opening.is_sample   ? Origin::sample
                    : is_document(path) ? Origin::document
                                        : Origin::other);
        if (!opening.is_sample)
          dialog.start_in(std::filesystem::absolute(path / "").parent_path().parent_path());
      },
      failed);
}

void Session::open_empty() {
  replace_document([](Job&) { return new_document(); },
                   [this] { file_.match(document(), "", DocumentFile::Origin::none); });
}

void Session::restore(const Path& path) {
  replace_document(
      [path](Job& job) { return open_document(path, {}, KeepScan::or_paged, job, editing(path)); },
      [this, path] {
        file_.match(Document(), "", DocumentFile::Origin::none);
        if (file_.guard(document())) discard_work(path);
      });
}

void Session::save(const Scene& seen, bool ask_for_name, const std::function<void()>& then) {
  const auto write = [=, this, shown = scene()](const Path& path) {
    // Made when its turn comes, so that it holds the edits that were waiting.
    queue_.push_back({[=, this]() -> Work {
      Document copy = document();
      SceneChange(shown, scene()).apply(copy.scene.emplace(seen));
      return [=, this](Job&) -> Task::Finish {
        save_document(copy, path);
        return [=, this] {
          file_.match(copy, path, DocumentFile::Origin::document);
          status = tr("Saved {}.", legible(path.filename().string()));
          guard_work();
          if (then) then();
        };
      };
    }});
  };
  if (!ask_for_name && file_.can_save_in_place()) return write(file_.path());
  const std::string stem = !file_.path().empty() ? object_name_for(file_.path())
                           : has_voxels()        ? chosen_name_
                                                 : "part";
  const bool keeps_name =
      file_.origin() == DocumentFile::Origin::document && extension_of(file_.path()) == ".octavo";
  dialog.ask_to_save("Save the document",
                     keeps_name ? file_.path().filename().string() : stem + ".octavo",
                     [=, this](const Path& path) {
                       if (extension_of(path) == ".octavo") return write(path);
                       report(Error("{}: a document's name must end in .octavo", path.string()));
                     });
}

void Session::export_file(const char* title, const std::string& suggestion,
                          const std::function<void(const Path&, Job&)>& write) {
  dialog.ask_to_save(title, suggestion, [this, write](const Path& path) {
    std::set<Path> inputs = document().inputs();
    inputs.insert(file_.path());
    start([this, write, path, inputs](Job& job) -> Task::Finish {
      for (const Path& input : inputs) check_not_input(path, input);
      write(path, job);
      return [this, path, notes = job.warnings()] {
        warnings = notes;
        status = tr("Saved {}.", legible(path.filename().string()));
        if (!notes.empty()) status += ' ' + capitalised(tr_message(notes.front()));
      };
    });
  });
}

}  // namespace octavo::ui
