#pragma once

#include <map>

#include "render/gl/objects.h"
#include "ui/session/session.h"
#include "ui/widgets/refinement.h"

namespace octavo::ui {

/// The presets that suit a scan and the user's own functions, each as a small picture of that scan.
class TransferGallery {
 public:
  /// Returns the one that has just been clicked. The stage must have a volume.
  std::optional<Transfer> show(Session& session, const Histogram& histogram);
  /// A name and a button, which keep a function among the user's own.
  void show_saving(Session& session, const Transfer& transfer);

 private:
  struct Entry {
    std::string name;
    Transfer transfer;
    bool is_users;

    bool operator==(const Entry&) const = default;
  };

  void list(Session& session, const Histogram& histogram);
  /// Starts on the pictures, if the entries or the volume differ from those of the last.
  void follow(const Stage& stage, const glm::ivec2& size);
  /// Returns whether it was clicked.
  bool show_entry(Session& session, std::size_t index, const glm::vec2& size);
  void store(Session& session, const std::string& name, const std::optional<Transfer>& transfer);

  /// Read when it is first wanted, and after each change.
  std::optional<std::map<std::string, Transfer>> saved_;
  std::vector<Entry> entries_;
  std::vector<Entry> pictured_;
  std::optional<VolumeLayer> pictured_layer_;
  Refinement drawing_;
  /// All the pictures, one under another.
  GlPicture strip_;
  bool has_strip_ = false;
  std::string name_;
};

}  // namespace octavo::ui
