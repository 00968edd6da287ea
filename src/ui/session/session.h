#pragma once

#include <deque>

#include "commands/counterpart.h"
#include "core/located_error.h"
#include "document/history.h"
#include "formats/scans/several_series.h"
#include "ui/session/document_file.h"
#include "ui/session/prepared.h"
#include "ui/session/task.h"
#include "ui/widgets/file_dialog.h"

namespace octavo::ui {

/// What all workspaces share: the open document, which of its objects is chosen, and the work that
/// is under way. Every edit runs on a copy, away from the window's thread, and takes effect only if
/// it succeeds. The edits that tools make are in edits.h.
class Session {
 public:
  struct Opening {
    Path path;
    ReadOptions options{};
    /// As one more object, in place of a new document.
    bool add = false;
    bool is_sample = false;
    /// With `add`: as the second scan of the slices, and nothing else.
    bool over = false;
    /// With `add`: as segments of the scan behind the slices.
    bool as_segments = false;
  };
  struct SeriesQuestion {
    Opening opening;
    std::vector<SeriesSummary> series;
  };
  enum class Pace { normal, alone };
  /// Takes an error's message, in place of the box that would show it.
  using Failed = std::function<void(const std::string&)>;
  using Edit = std::function<void(Document&, Job&)>;

  Session();

  // Files; see session_files.cpp.
  void open(const Opening& opening);
  void open_empty();
  /// Opens what abandoned_work() found, as steps that are not saved.
  void restore(const Path& path);
  /// Writes the document with this scene: where it lies if it can, and otherwise after asking for a
  /// name. `then` follows if that succeeds.
  void save(const Scene& seen, bool ask_for_name, const std::function<void()>& then = {});
  /// Asks for a name, and then writes in the background.
  void export_file(const char* title, const std::string& suggestion,
                   const std::function<void(const Path&, Job&)>& write);
  [[nodiscard]] const DocumentFile& file() const { return file_; }
  [[nodiscard]] bool unsaved() const { return file_.differs_from(document()); }
  void give_up_unsaved() { file_.give_up_unsaved(); }

  // Edits and other work; see session_tasks.cpp.
  /// However many steps it adds or changes, one undo takes it back.
  void edit(const Edit& change, const Failed& failed = {});
  void run(const std::string& line, const Failed& failed = {});
  [[nodiscard]] bool can_undo() const { return history_.can_undo(document()); }
  [[nodiscard]] bool can_redo() const { return history_.can_redo(); }
  void undo() { travel(History::Move::undo); }
  void redo() { travel(History::Move::redo); }
  /// Queues any long work. While work runs `alone`, the window should leave it the processor.
  void start(std::function<Task::Finish(Job&)> work, Pace pace = Pace::normal);
  /// Call it once a frame. It finishes what has ended, and starts what is next.
  void poll();
  void cancel();
  [[nodiscard]] bool busy() const { return task_.running() || !queue_.empty(); }
  [[nodiscard]] bool working_alone() const { return task_.running() && pace_ == Pace::alone; }
  [[nodiscard]] const Job& job() const { return task_.job(); }
  void report(const std::exception& error) { problem = error.what(); }

  // The document and its scene.
  [[nodiscard]] const Document& document() const { return state_.document; }
  [[nodiscard]] std::span<const NamedObject> objects() const { return state_.objects; }
  /// Rises with each new document, so that views know to start afresh.
  [[nodiscard]] int opening() const { return opening_; }
  /// Rises with each change to the steps.
  [[nodiscard]] int edition() const { return edition_; }
  /// Whether the document came with a camera of its own.
  [[nodiscard]] bool restored_view() const { return restored_view_; }
  [[nodiscard]] const Scene& scene() const { return *state_.document.scene; }
  /// Call `restage` after changing what it hides, its scans, its volume or its edges.
  [[nodiscard]] Scene& scene() { return *state_.document.scene; }
  void restage();
  void set_shown(const std::string& name, bool shown);
  void set_contrast(const Contrast& contrast);
  /// Looks at all that is shown, from the side that suits it.
  void reset_camera();

  /// What the scene shows, at rest.
  [[nodiscard]] const Stage& stage() const { return stage_; }
  /// Round all that it shows, wherever that goes in time; nothing if it shows nothing.
  [[nodiscard]] const std::optional<Sphere>& ball() const { return ball_; }
  /// The stage with any preview or draft.
  [[nodiscard]] Stage live_stage() const;
  /// The stage with the chosen object first and as voxels, even if it is a body or is not shown.
  [[nodiscard]] Stage voxel_stage() const;
  /// Null unless they are shown or chosen.
  [[nodiscard]] const PreparedVoxels* prepared(const VoxelObject& voxels) const {
    return state_.prepared.holds(voxels) ? &state_.prepared.of(voxels) : nullptr;
  }
  [[nodiscard]] const Drawables& drawables() const { return state_.prepared.drawables; }
  /// The object whose scan is behind the slices; empty if there is none, or it is a label map.
  [[nodiscard]] std::string anatomy_name() const;
  /// Of the background's scan; null if there is none.
  [[nodiscard]] const Histogram* background_histogram() const { return histogram_.get(); }

  /// Of a scan that is on the stage.
  [[nodiscard]] std::shared_ptr<const Histogram> histogram_of(
      const std::shared_ptr<const Volume>& scan) {
    return state_.prepared.drawables.histogram(scan);
  }

  // The selection.
  /// Whether an object is chosen. It is one that has a shape, and so voxels: a body's are its
  /// counterpart.
  [[nodiscard]] bool has_voxels() const { return !chosen_name_.empty(); }
  [[nodiscard]] const std::string& chosen_name() const { return chosen_name_; }
  /// It takes effect once the object is prepared, which one that is shown always is.
  void choose(const std::string& name);
  /// Null unless it is a body or a drawing.
  [[nodiscard]] std::shared_ptr<const PreparedBody> chosen_body() const;
  [[nodiscard]] bool chosen_is_empty() const { return chosen_is_empty_; }
  /// Of the chosen body's counterpart.
  [[nodiscard]] int depth() const { return depth_; }
  void set_depth(int depth);
  /// These four need has_voxels(). Of a group, the last three give the first member.
  [[nodiscard]] const Object& chosen_object() const { return document().at(chosen_name_).object; }
  [[nodiscard]] const VoxelObject& chosen() const;
  [[nodiscard]] const PreparedVoxels& prepared() const;
  [[nodiscard]] VoxelInstance chosen_layer() const;
  /// With its carrier as that is now; null if it keeps still.
  [[nodiscard]] std::shared_ptr<const Movement> chosen_movement() const;

  /// Shown in place of the chosen object during a drag, until the edit that follows has run. For a
  /// body, only its opacity counts.
  std::optional<Layer> preview;
  /// Shown in place of the whole stage, while changes to steps are being tried.
  std::optional<Stage> draft;
  /// Where the changes to steps, or the last command, were refused.
  std::optional<Spot> refusal;
  FileDialog dialog;
  /// For the user to read or answer; each is cleared by the part of the window that shows it.
  std::string problem;
  std::optional<SeriesQuestion> series_question;
  std::string status;
  std::vector<std::string> warnings;

 private:
  /// What a task takes a copy of, and gives back.
  struct State {
    Document document;
    std::vector<NamedObject> objects{};
    Prepared prepared{};
  };
  using Work = std::function<Task::Finish(Job&)>;
  /// Runs on the window's thread, with the document as it was and as the edit left it.
  using Done = std::function<void(const Document& before, const Document& after)>;
  struct Queued {
    /// Called when its turn comes, so that it sees the changes before it.
    std::function<Work()> make;
    Pace pace = Pace::normal;
    Failed failed{};
  };
  enum class Scope { same_document, new_document };

  [[nodiscard]] Work changing(const Edit& change, const Done& done,
                              Scope scope = Scope::same_document);
  void travel(History::Move move);
  /// Prepares what is shown or about to be chosen, and changes no step.
  void prepare_later(const std::string& to_choose = "");
  void adopt(State state, const std::string& choice);
  void set_chosen(const std::string& name);
  void replace_document(const std::function<Document(Job&)>& make,
                        const std::function<void()>& after, const Failed& failed = {});
  void guard_work();

  State state_;
  History history_;
  DocumentFile file_;
  Stage stage_;
  std::optional<Sphere> ball_;
  std::shared_ptr<const Histogram> histogram_;
  int opening_ = 0;
  int edition_ = 0;
  bool restored_view_ = false;
  std::string chosen_name_;
  bool chosen_is_empty_ = false;
  int depth_ = default_depth;
  Failed failed_;
  std::deque<Queued> queue_;
  Pace pace_ = Pace::normal;
  Task task_;
};

}  // namespace octavo::ui
