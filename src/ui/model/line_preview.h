#pragma once

#include "core/located_error.h"
#include "core/stopwatch.h"
#include "ui/session/session.h"

namespace octavo::ui {

/// What a line would make, worked out on a copy of the document, away from the window's thread.
class LinePreview {
 public:
  /// Call it in each frame. It catches up with the line as soon as it can.
  void follow(const std::string& line, const Session& session);
  /// Stops any work too.
  void clear();

  /// Null if the line fails, or makes no body.
  [[nodiscard]] const std::shared_ptr<const BodyDrawable>& body() const { return body_; }
  /// Empty unless it fails.
  [[nodiscard]] const std::string& problem() const { return problem_; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }
  /// Where it fails, if that is known.
  [[nodiscard]] const std::optional<Spot>& spot() const { return spot_; }
  [[nodiscard]] bool running() const { return task_.running(); }
  /// Whether it has been at work so long that its last outcome is no longer shown.
  [[nodiscard]] bool lagging() const;

 private:
  void forget_outcome();

  /// The line that was last tried, and on which edition of the document.
  std::pair<std::string, int> tried_;
  /// Whether what is running was started before the last clear().
  bool stale_ = false;
  std::shared_ptr<const BodyDrawable> body_;
  std::string problem_;
  std::vector<std::string> warnings_;
  std::optional<Spot> spot_;
  Stopwatch started_;
  Task task_;
};

}  // namespace octavo::ui
