#pragma once

#include <optional>

#include "ui/rotate/duel.h"
#include "ui/rotate/rotate_page.h"
#include "ui/widgets/refinement.h"
#include "ui/widgets/viewport.h"

namespace octavo::ui {

/// Any two contenders turning the scene side by side, with the chosen object as voxels.
class Comparison final : public RotatePage {
 public:
  /// What the tools set.
  struct Controls {
    DuelSetting setting;
    bool playing = true;
    double degrees = 0;
    double degrees_per_second = 30;
    int depth = 0;
    bool racing = false;
    bool differences = false;
    bool basis_vectors = true;
  };

  void show_tools(Session& session) override;
  void show_details(Session& session) override;
  void show_views(Session& session, Rect area) override;
  [[nodiscard]] bool animating() const override { return controls_.playing || owed_frames_ > 0; }
  void take_keys(Session& session) override;
  void record(Scene& scene) const override;
  [[nodiscard]] std::string hint() const override;

  [[nodiscard]] const Controls& controls() const { return controls_; }
  [[nodiscard]] const std::optional<LocationCode>& picked() const { return picked_; }
  [[nodiscard]] const Duel::Side& side(int index) { return duel_.sides()[index]; }

 private:
  void show_playback_tools(Session& session);
  void show_comparison_tools();
  void show_motion_tools();
  void show_view_tools(Session& session);
  void show_contender_tools();
  void step(double degrees);
  void reset(Session& session);

  void follow(const Session& session);
  /// Puts the model back, unturned, with its pivot in the middle.
  void reset_pose(const Session& session);
  void draw_frames(Scene& scene);
  /// Once all rests.
  void refine();
  /// Of the chosen object, or its first copy, at the present time.
  [[nodiscard]] glm::dmat4 own_pose() const;
  void show_side(Session& session, std::size_t index, const Rect& rect);
  void show_basis_vectors(const Overlay& overlay, const Rect& rect) const;

  Controls controls_;
  /// Whose contender the tools set.
  enum class Sides { both, left, right } sides_ = Sides::both;
  int opening_ = 0;
  Sphere ball_;
  std::shared_ptr<const Model> whole_;
  /// The same, cut off at the depth that is set.
  std::shared_ptr<const Model> coarse_;
  Duel duel_;
  /// What the pictures now show.
  std::optional<Controls> drawn_;
  std::array<GlPicture, 2> pictures_;
  Refinement refinement_;
  bool is_refined_ = false;
  std::uint64_t differing_ = 0;
  std::optional<LocationCode> picked_;
  int corner_ = 7;
  /// Even while paused, one frame is too few to time.
  int owed_frames_ = 0;
};

}  // namespace octavo::ui
