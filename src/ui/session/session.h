#pragma once

#include <deque>
#include <set>

#include "commands/counterpart.h"
#include "formats/scans/several_series.h"
#include "ui/session/prepared.h"
#include "ui/session/recovery.h"
#include "ui/session/task.h"
#include "ui/widgets/file_dialog.h"

namespace octavo::ui {

/// What all workspaces share: the document, which of its objects are shown, and the work that is
/// under way. Every change runs on a copy, away from the window's thread, and takes effect only
/// if it succeeds.
class Session {
 public:
  struct Opening {
    Path path;
    ReadOptions options{};
    /// As one more object, in place of a new document.
    bool add = false;
  };
  struct SeriesQuestion {
    Opening opening;
    std::vector<SeriesSummary> series;
  };
  enum class Pace { normal, alone };

  /// Takes an error's message, in place of the box that would show it.
  using Failed = std::function<void(const std::string&)>;

  void open(const Opening& opening);
  void open_empty();
  /// Opens what abandoned_work() found, as steps that are not saved.
  void restore(const Path& path);
  /// Runs a command line as one step.
  void run(const std::string& line, const Failed& failed = {});
  /// See Document::revise. It is undone as one step.
  void revise(std::size_t step, const std::string& line, const Failed& failed = {});
  /// See Document::set_tolerance. It too is undone as one step.
  void set_tolerance(std::optional<double> tolerance, const Failed& failed = {});
  /// Runs `NAME = COMMAND NAME KEYS` on the chosen object.
  void apply(const std::string& command, const std::string& keys = "");
  [[nodiscard]] bool can_undo() const;
  [[nodiscard]] bool can_redo() const {
    return document().can_redo() || !undone_revisions_.empty();
  }
  void undo() { step_through(revisions_, undone_revisions_, true); }
  void redo() { step_through(undone_revisions_, revisions_, false); }
  /// Removes the copy that is kept against a crash.
  void give_up_unsaved() { recovery_.discard(); }
  void save_document();
  /// Asks for a name, and then writes in the background.
  void save_as(const char* title, const std::string& suggestion,
               const std::function<void(const Path&, Job&)>& write);

  /// Queues any long work. While work runs `alone`, the window should leave it the processor.
  void start(std::function<Task::Finish(Job&)> work, Pace pace = Pace::normal);
  /// Call it once a frame. It finishes what has ended, and starts what is next.
  void poll();
  void cancel();
  [[nodiscard]] bool busy() const { return task_.running() || !queue_.empty(); }
  [[nodiscard]] bool working_alone() const { return task_.running() && pace_ == Pace::alone; }
  [[nodiscard]] const Job& job() const { return task_.job(); }

  [[nodiscard]] const Document& document() const { return state_.document(); }
  /// Whether an object is chosen. A body has voxels too: its counterpart.
  [[nodiscard]] bool has_voxels() const { return !chosen_name_.empty(); }
  [[nodiscard]] bool unsaved() const { return document().contents() != saved_; }
  /// Rises with each new document, so that views know to start afresh.
  [[nodiscard]] int opening() const { return opening_; }
  /// Rises with each change to the document.
  [[nodiscard]] int edition() const { return edition_; }
  /// Empty until a new document is saved.
  [[nodiscard]] const Path& path() const { return path_; }

  [[nodiscard]] const std::string& chosen_name() const { return chosen_name_; }
  void choose(const std::string& name);
  /// Null unless that object is a body.
  [[nodiscard]] std::shared_ptr<const PreparedBody> body_named(const std::string& name) const;
  [[nodiscard]] std::shared_ptr<const PreparedBody> chosen_body() const {
    return body_named(chosen_name_);
  }
  /// Of the chosen body's counterpart.
  [[nodiscard]] int depth() const { return depth_; }
  void set_depth(int depth);
  /// These three need has_voxels(). Of a group, they give the first member.
  [[nodiscard]] const VoxelObject& chosen() const;
  [[nodiscard]] const Prepared& prepared() const { return state_.of(chosen()); }
  [[nodiscard]] Layer chosen_layer() const { return layer_of(chosen()); }
  [[nodiscard]] std::vector<Layer> visible_layers() const;
  /// The name of the object that each of those belongs to.
  [[nodiscard]] std::vector<std::string> visible_layer_names() const;

  void report(const std::exception& error) { problem = error.what(); }

  std::set<std::string> hidden;
  Contrast contrast;
  /// Shown in place of the chosen object during a drag, until the command that follows has run.
  std::optional<Layer> preview;
  FileDialog dialog;
  /// For the user to read or answer; each is cleared by the part of the window that shows it.
  std::string problem;
  std::optional<SeriesQuestion> series_question;
  std::string status;
  std::vector<std::string> warnings;

 private:
  using Work = std::function<Task::Finish(Job&)>;
  using Edit = std::function<void(Document&, Job&)>;
  struct Queued {
    /// Called when its turn comes, so that it sees the changes before it.
    std::function<Work()> make;
    Pace pace = Pace::normal;
    Failed failed{};
  };
  struct Revision {
    Document before;
    Document after;
  };

  void change(const Edit& edit, const std::function<void()>& after = {}, const Failed& failed = {});
  /// A change to steps that are done, which is kept so that it can be undone.
  void rework(const Edit& edit, const Failed& failed);
  Work changing(const Edit& edit, const std::function<void()>& after);
  /// Undoes or redoes a revision, if that is what is next, and otherwise a line.
  void step_through(std::vector<Revision>& from, std::vector<Revision>& to, bool back);
  /// Keeps a copy of unsaved steps, or removes one that is no longer needed.
  void guard_work();
  [[nodiscard]] std::span<const VoxelObject> shown_voxels(const NamedObject& named) const;
  void adopt(PreparedDocument state);
  void begin_afresh(const Path& path);
  [[nodiscard]] Layer layer_of(const VoxelObject& voxels) const;

  PreparedDocument state_;
  Path path_;
  Document::Contents saved_;
  int opening_ = 0;
  int edition_ = 0;
  std::string chosen_name_;
  int depth_ = default_depth;
  std::vector<Revision> revisions_;
  std::vector<Revision> undone_revisions_;
  RecoveryFile recovery_;
  Failed failed_;
  std::deque<Queued> queue_;
  Pace pace_ = Pace::normal;
  Task task_;
};

}  // namespace octavo::ui
