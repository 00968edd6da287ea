#pragma once

#include "compare/tally.h"
#include "ui/rotate/gap_plot.h"
#include "ui/rotate/rotate_page.h"
#include "ui/tools/handles.h"
#include "ui/widgets/stage_picture.h"

namespace octavo::ui {

/// The scene in motion: a time line, the tools that make things move, clearances and films.
class Animator final : public RotatePage {
 public:
  /// One clearance at the present time.
  struct Reading {
    std::string owner;
    std::optional<double> gap{};
    /// Of the latest searches, by Method.
    std::array<Tally, 2> times{Tally(60), Tally(60)};
  };

  void show_tools(Session& session) override;
  void show_details(Session& session) override;
  void show_views(Session& session, Rect area) override;
  void take_keys(Session& session) override;
  [[nodiscard]] bool animating() const override { return playing_; }
  [[nodiscard]] std::string hint() const override;

  [[nodiscard]] const std::vector<Reading>& readings() const { return readings_; }
  [[nodiscard]] const Frame& picture() const { return picture_.frame(); }

 private:
  enum class Mover { object, camera };

  // The view and the time line; see animator.cpp.
  void follow(Session& session);
  /// Pauses there.
  void go_to(Session& session, double time);
  void pose_stage(const Session& session);
  void measure(const StagedClearance& clearance, double time, Reading& reading);
  void show_view(Session& session, const Rect& rect);
  void show_handles(Session& session, const Shot& shot, const Rect& rect, Gesture& gesture);
  void show_transport(Session& session, const Rect& rect);
  [[nodiscard]] std::vector<double> key_times(const Session& session) const;

  // The tools; see animator_tools.cpp.
  /// The chosen object's, as the user is changing it.
  [[nodiscard]] Movement movement(const Session& session) const;
  /// Its pose at the present time, as a key about its own middle.
  [[nodiscard]] Key present_key(const Session& session) const;
  void set_key(const Session& session, const Key& key);
  /// Makes steps of the draft.
  void commit(Session& session);
  void show_key_tools(Session& session);
  void show_spin_tools(Session& session);
  void show_company_tools(Session& session);
  void show_camera_tools(Session& session) const;
  void show_output_tools(Session& session);

  int opening_ = 0;
  bool playing_ = false;
  Mover mover_ = Mover::object;
  Handles handles_;
  /// Shown in place of the chosen object's movement, until the steps for it have run.
  std::shared_ptr<const Movement> draft_;
  bool is_draft_sent_ = false;
  /// The key as it was when a handle was taken.
  std::optional<Key> dragged_key_;
  glm::dvec3 spin_axis_{0, 0, 1};

  /// What `posed_` was made from.
  Stage at_rest_;
  double posed_time_ = -1;
  Stage posed_;
  std::vector<Reading> readings_;
  GapPlot plot_;
  StagePicture picture_;
  Tally frames_{60};
};

}  // namespace octavo::ui
