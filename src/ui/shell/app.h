#pragma once

#include "core/stopwatch.h"
#include "formats/demo.h"
#include "ui/benchmark/benchmark_workspace.h"
#include "ui/drawing/drawing_workspace.h"
#include "ui/inspect/inspect_workspace.h"
#include "ui/model/model_workspace.h"
#include "ui/rotate/rotate_workspace.h"
#include "ui/segment/segment_workspace.h"
#include "ui/shell/console.h"
#include "ui/shell/object_list.h"
#include "ui/shell/step_editor.h"
#include "ui/unfold/unfold_workspace.h"

namespace octavo::ui {

/// The whole window: tabs on top, objects on the left, views in the middle, tools on the right and
/// a console and a status line below.
class App {
 public:
  /// A scale of zero takes the display's.
  App(const glm::ivec2& size, float scale) : window(size, scale) {}

  enum class Pacing {
    /// Sleep while nothing moves, and never draw faster than a display shows.
    thrifty,
    flat_out,
  };
  void frame(Pacing pacing, Image* screenshot = nullptr);
  [[nodiscard]] bool finished() const { return finished_; }

  // In this order, so that work stops before what it uses goes, and GL objects go before GL.
  Window window;
  RotateWorkspace rotate;
  InspectWorkspace inspect;
  SegmentWorkspace segment;
  ModelWorkspace model;
  UnfoldWorkspace unfold;
  DrawingWorkspace drawing;
  BenchmarkWorkspace benchmark;
  Console console;
  ObjectList objects;
  StepEditor steps;
  Session session;
  Tab tab = Tab::rotate;
  /// In a bar, until the user hides it or turns to work of their own.
  bool offers_samples = false;
  /// Set it to have the user asked whether to restore it.
  std::optional<Path> abandoned;

 private:
  [[nodiscard]] Workspace& workspace();
  [[nodiscard]] bool shows_workspace() {
    return session.has_voxels() || !workspace().needs_an_object();
  }
  /// The bars, and the workspace between them.
  void show_all(Rect area);
  void show_workspace(Rect area);
  void show_notice(Rect& area) const;
  void show_top_bar(const Rect& rect);
  void show_opening_buttons(float spare);
  void show_file_buttons();
  void show_samples(const Rect& rect);
  void show_status(Rect rect);
  void show_help_buttons(const Rect& rect);
  void take_requests();
  void open(const Path& path, bool add);
  void save(bool ask_for_name, const std::function<void()>& then = {});
  void open_sample(const Sample& sample);
  /// Runs the action now, or once the user agrees to lose unsaved steps.
  void unless_unsaved(const std::function<void()>& action);
  void show_questions();

  std::vector<Sample> samples_ = samples();
  std::function<void()> awaiting_consent_;
  /// A save that runs at the end of the frame.
  std::function<void()> pending_save_;
  int opening_ = 0;
  bool lists_shortcuts_ = false;
  Stopwatch since_frame_;
  double busy_ms_ = 0;
  bool finished_ = false;
};

}  // namespace octavo::ui
