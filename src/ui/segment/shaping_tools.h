// The tools that change all of a segment at a click.
#pragma once

#include "ui/segment/segment_tool.h"

namespace octavo::ui {

class ShapeTool final : public SegmentTool {
 public:
  void show(Session& session) override;

 private:
  double distance_ = 2;
};

class IslandTool final : public SegmentTool {
 public:
  void show(Session& session) override;
  void respond(Session& session, const Sight& sight, Gesture& gesture) override;
  void forget() override { pointing_ = nullptr; }
  [[nodiscard]] const char* hint() const override;

 private:
  void split(Session& session) const;

  /// In cubic millimetres.
  double least_ = 100;
  /// The command that a click will give; null if none.
  const char* pointing_ = nullptr;
};

class CombineTool final : public SegmentTool {
 public:
  void show(Session& session) override;
  void forget() override { other_.clear(); }

 private:
  std::string other_;
  double gap_ = 0.3;
};

}  // namespace octavo::ui
