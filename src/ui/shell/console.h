#pragma once

#include "ui/session/session.h"
#include "ui/widgets/window.h"

struct ImGuiInputTextCallbackData;

namespace octavo::ui {

/// The document's steps, and a line in which to type the next or to change an earlier one.
class Console {
 public:
  void toggle() { open_ = wants_focus_ = !open_; }
  [[nodiscard]] bool is_open() const { return open_; }
  void show(Session& session, const Rect& rect);

  /// Help, completions or the last error, as shown under the steps.
  [[nodiscard]] const std::string& reply() const { return reply_; }

 private:
  void show_steps(const Session& session);
  void submit(Session& session);
  void say(std::string_view reply, bool is_error = false);
  void complete(ImGuiInputTextCallbackData& field, const Document& document);
  void recall(ImGuiInputTextCallbackData& field);

  bool open_ = false;
  bool wants_focus_ = false;
  bool wants_deselecting_ = false;
  bool wants_scroll_ = false;
  std::size_t steps_shown_ = 0;
  std::string line_;
  std::string reply_;
  bool reply_is_error_ = false;
  std::vector<std::string> history_;
  /// How far back in the history the line is.
  std::size_t recalled_ = 0;
};

}  // namespace octavo::ui
