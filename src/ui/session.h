#pragma once

#include <deque>
#include <set>

#include "formats/several_series.h"
#include "ui/file_dialog.h"
#include "ui/prepared.h"
#include "ui/task.h"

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

  void open(const Opening& opening);
  /// Runs a command line as one step.
  void run(const std::string& line);
  /// Runs `NAME = COMMAND NAME KEYS` on the chosen object.
  void apply(const std::string& command, const std::string& keys = "");
  void undo();
  void redo();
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
  [[nodiscard]] bool has_voxels() const { return !chosen_name_.empty(); }
  [[nodiscard]] bool unsaved() const { return document().lines() != saved_lines_; }
  /// Rises with each new document, so that views know to start afresh.
  [[nodiscard]] int opening() const { return opening_; }
  [[nodiscard]] const Path& path() const { return path_; }

  [[nodiscard]] const std::string& chosen_name() const { return chosen_name_; }
  void choose(const std::string& name);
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
  struct Queued {
    /// Called when its turn comes, so that it sees the changes before it.
    std::function<std::function<Task::Finish(Job&)>()> make;
    Pace pace = Pace::normal;
  };

  void change(const std::function<void(Document&, Job&)>& edit,
              const std::function<void()>& after = {});
  void adopt(PreparedDocument state);
  void begin_afresh(const Path& path);
  [[nodiscard]] Layer layer_of(const VoxelObject& voxels) const;

  PreparedDocument state_;
  Path path_;
  std::vector<std::string> saved_lines_;
  int opening_ = 0;
  std::string chosen_name_;
  std::deque<Queued> queue_;
  Pace pace_ = Pace::normal;
  Task task_;
};

}  // namespace octavo::ui
