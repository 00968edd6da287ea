#pragma once

#include "core/stopwatch.h"
#include "ui/session/session.h"
#include "ui/widgets/window.h"

namespace octavo::ui {

/// Plays a scan's time points. Each is the document run again with another frame of the file, so
/// masks and measurements follow. They are made in the background and kept within a budget. Where
/// the player comes to rest is one edit of the step that opens the file.
class TimePlayer {
 public:
  /// Takes a strip off the area for its controls, if a scan in view has several frames.
  void show(Session& session, Rect& area);
  /// The stage of the frame that is being played; nothing if that is the document's own.
  [[nodiscard]] std::optional<Stage> stage(const Session& session);
  /// Whether the frame that is shown may differ from the document's.
  [[nodiscard]] bool is_away() const { return shown_.has_value(); }
  [[nodiscard]] bool animating() const { return playing_ || task_.running(); }

 private:
  struct Series {
    /// The step that opens it, from 0.
    std::size_t step;
    int frames;
    int own_frame;
    std::size_t frame_bytes;
  };
  struct Made {
    std::vector<NamedObject> objects;
    Drawables drawables;
  };

  static std::optional<Series> series_in(const Session& session);
  void show_controls(Session& session, const Rect& strip);
  void advance(Session& session);
  void make_frame(const Session& session, int frame);

  std::optional<Series> series_;
  /// Of the document that the frames were made from.
  int edition_ = -1;
  std::map<int, Made> made_;
  int wanted_ = 0;
  std::optional<int> shown_;
  bool playing_ = false;
  bool is_held_ = false;
  double frames_per_second_ = 8;
  Stopwatch since_step_;
  /// The stage is kept while nothing changes, so that its pictures are too.
  std::optional<std::tuple<int, Scene, Stage>> staged_;
  Task task_;
};

}  // namespace octavo::ui
