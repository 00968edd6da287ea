#pragma once

#include "render/volume/transfer.h"
#include "ui/widgets/window.h"

namespace octavo::ui {

/// A transfer function as a curve of opacity over the scan's histogram, with points to drag.
class TransferEditor {
 public:
  /// Returns whether the user has just changed the function.
  bool show(Transfer& transfer, const Histogram& histogram);

 private:
  /// Takes up a function that came from elsewhere, and looks at it.
  void adopt(const Transfer& transfer, const Histogram& histogram);
  void edit_curve(Transfer& transfer);
  void draw_curve(const Transfer& transfer, const Histogram& histogram) const;
  void edit_point(Transfer& transfer);
  /// Keeps it between its neighbours.
  void move_point(Transfer& transfer, double value, double opacity) const;

  [[nodiscard]] glm::vec2 place_of(double value, double opacity) const;
  [[nodiscard]] double value_at(float x) const;
  [[nodiscard]] double opacity_at(float y) const;

  /// As it was last left here.
  Transfer known_;
  /// The values from the curve's left to its right, and where it lies.
  glm::dvec2 range_{0, 1};
  Rect plot_;
  std::size_t chosen_ = 0;
  /// How far the function has been shifted since it was taken up, and how far it may be.
  double shift_ = 0;
  double most_shift_ = 1;
};

}  // namespace octavo::ui
