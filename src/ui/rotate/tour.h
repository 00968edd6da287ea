#pragma once

#include "compare/ladder.h"
#include "ui/rotate/duel.h"
#include "ui/rotate/rotate_page.h"
#include "ui/widgets/viewport.h"

namespace octavo::ui {

/// Five steps, each live on the chosen object, with one sentence and one measured figure.
class Tour final : public RotatePage {
 public:
  enum class Stop { octree, experiment, tuned, front_to_back, crowd };
  static constexpr int stop_count = 5;

  /// A number, and what it is of.
  struct Figure {
    std::string number;
    std::string caption;
    std::string detail;
  };

  void show_tools(Session& session) override;
  void show_details(Session& session) override;
  void show_views(Session& session, Rect area) override;
  void take_keys(Session& session) override;
  [[nodiscard]] bool animating() const override { return playing_ || is_measuring(); }
  [[nodiscard]] std::string hint() const override;

  [[nodiscard]] Stop stop() const { return stop_; }
  /// At which the tree is cut off.
  [[nodiscard]] int depth() const;
  [[nodiscard]] Figure figure() const;
  /// Nothing until every rung has been timed.
  [[nodiscard]] std::optional<Ladder> ladder() const;
  [[nodiscard]] bool is_measuring() const;

 private:
  /// Frames that a figure needs before it is shown.
  static constexpr std::size_t least_frames = 5;

  // What is drawn and timed; see tour.cpp.
  void go_to(int stop);
  void follow(const Session& session);
  void set_stage();
  void draw(const glm::ivec2& size);
  void time_rungs();
  [[nodiscard]] bool is_duel() const { return stop_ != Stop::octree && stop_ != Stop::crowd; }

  // What is shown round it; see tour_page.cpp.
  void show_sentence(Rect& area) const;
  void show_figure(const Rect& whole);
  void show_view(std::size_t index, const Rect& rect);
  void show_ladder() const;

  Stop stop_ = Stop::octree;
  bool playing_ = true;
  /// Since this stop was reached.
  double seconds_ = 0;
  double degrees_ = 0;
  /// The chosen object, at rest.
  VoxelInstance subject_;
  /// By depth, each made when it is first shown.
  std::map<int, std::shared_ptr<const Model>> cut_off_;
  std::shared_ptr<const Movement> crowd_;
  /// The tour has a camera of its own, and leaves the scene's alone.
  Framing framing_;
  Sphere ball_;
  DuelSetting setting_;
  std::optional<DuelSetting> drawn_;
  Duel duel_;
  std::array<GlPicture, 2> pictures_;
  /// The rungs and then the last by matrix, all of which draw the same views in turn.
  std::array<Tally, rungs.size() + 1> rung_times_;
  /// A stop that sets a rung against the one before gives the ladder its own figure.
  std::array<std::optional<double>, rungs.size()> shown_gains_;
  /// Their picture is that of the last duel.
  std::optional<DuelSetting> rung_setting_;
  Frame spare_;
};

}  // namespace octavo::ui
