#include "ui/session/document_file.h"

namespace octavo::ui {

void DocumentFile::match(const Document& document, const Path& path, Origin origin) {
  std::error_code error;
  path_ = path;
  origin_ = origin;
  written_ = std::filesystem::last_write_time(path, error);
  entries_ = document.entries();
  tolerance_ = document.tolerance();
  camera_keys_ = camera_keys_of(document);
}

bool DocumentFile::can_save_in_place() const {
  std::error_code error;
  return origin_ == Origin::document &&
         std::filesystem::last_write_time(path_, error) == written_ && !error;
}

bool DocumentFile::guard(const Document& document) {
  if (differs_from(document) && !document.entries().empty()) return recovery_.keep(document);
  recovery_.discard();
  return true;
}

}  // namespace octavo::ui
