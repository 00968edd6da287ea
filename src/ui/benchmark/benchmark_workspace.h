#pragma once

#include <optional>

#include "compare/report.h"
#include "ui/workspace.h"

namespace octavo::ui {

/// Runs the benchmark on the chosen object, and charts what it found.
class BenchmarkWorkspace final : public Workspace {
 public:
  void show_tools(Session& session) override;
  void show_details(Session& session) override;
  void show_views(Session& session, Rect area) override;

  [[nodiscard]] const std::optional<Report>& report() const { return report_; }

 private:
  enum class Page { answer, changes, sweep, counts };

  void start(Session& session);
  void adopt(const Report& report);
  void show_saved_runs(Session& session);
  void show_saving(Session& session) const;

  int rounds_ = 5;
  int picture_side_ = 1024;
  bool with_gl_ = true;
  std::shared_ptr<GlContext> gl_context_;
  std::optional<Report> report_;
  std::optional<Report> earlier_;
  Page page_ = Page::answer;
  std::size_t sweep_ = 0;
};

}  // namespace octavo::ui
