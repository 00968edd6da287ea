// The options of `octavo render` that say how scans are shown.
#pragma once

#include "cli/verb.h"
#include "document/saved_transfers.h"
#include "scene/scene.h"

namespace octavo::cli {

/// Whatever is absent is left as the scene has it.
struct LookRequest {
  explicit LookRequest(const Arguments& arguments);
  static std::vector<Option> options();

  /// Sets all that needs no scan to decide.
  void apply(Scene& scene) const;

  /// Whether a slice is drawn, and not the 3D view.
  bool is_slice;
  std::optional<Mode> mode;
  std::optional<TransferChoice> transfer;
  bool confined;
  std::optional<Contrast> window;
  std::optional<double> slab;
  /// Whether slices lie in the planes of the scan, or in the patient's.
  std::optional<bool> scan_planes;
  enum class Marks { tint, outline, none };
  std::optional<Marks> marks;
  /// A file, or an object of the document.
  std::optional<std::string> second_scan;
  std::optional<ColourMap> map;
  std::optional<double> opacity;
  std::optional<Contrast> second_window;
};

}  // namespace octavo::cli
