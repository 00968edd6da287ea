#pragma once

#include "ui/session/recovery.h"

namespace octavo::ui {

/// Where the open document came from, and whether its steps are safe.
class DocumentFile {
 public:
  enum class Origin {
    none,    ///< a new document
    sample,  ///< which is never written over
    other,   ///< a scan, a part or a drawing
    document,
  };

  /// Notes that the document is just as this file holds it.
  void match(const Document& document, const Path& path, Origin origin);

  [[nodiscard]] const Path& path() const { return path_; }
  [[nodiscard]] Origin origin() const { return origin_; }
  /// Whether it is a document of the user's that no other program has changed since.
  [[nodiscard]] bool can_save_in_place() const;
  /// Only steps and the camera's keys count. The rest of the scene is saved with them, but is not
  /// work to be lost.
  [[nodiscard]] bool differs_from(const Document& document) const {
    return document.entries() != entries_ || document.tolerance() != tolerance_ ||
           camera_keys_of(document) != camera_keys_;
  }

  /// Keeps a copy of unsaved steps against a crash, or removes one that is no longer needed.
  /// Returns false if one is needed and cannot be written.
  bool guard(const Document& document);
  void give_up_unsaved() { recovery_.discard(); }

 private:
  static std::vector<CameraKey> camera_keys_of(const Document& document) {
    return document.scene ? document.scene->camera_path.keys : std::vector<CameraKey>();
  }

  Path path_;
  Origin origin_ = Origin::none;
  std::filesystem::file_time_type written_;
  std::vector<Document::Entry> entries_;
  std::optional<double> tolerance_;
  std::vector<CameraKey> camera_keys_;
  RecoveryFile recovery_;
};

}  // namespace octavo::ui
