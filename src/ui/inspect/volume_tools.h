#pragma once

#include "ui/inspect/transfer_editor.h"
#include "ui/inspect/transfer_gallery.h"

namespace octavo::ui {

/// How the 3D view shows the scene: its mode, colours, light and camera.
class VolumeTools {
 public:
  void show(Session& session);

 private:
  void show_transfer(Session& session, const Histogram& histogram);

  TransferGallery gallery_;
  TransferEditor editor_;
};

}  // namespace octavo::ui
