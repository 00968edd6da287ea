#pragma once

#include <functional>
#include <string>
#include <vector>

#include "io/byte_source.h"

namespace octavo::ui {

/// A modal box for choosing a file or folder to open, or a name to save under.
class FileDialog {
 public:
  using Chosen = std::function<void(const Path&)>;

  void ask_to_open(Chosen chosen);
  void ask_to_add(Chosen chosen) {
    ask_to_save("Add a file or a folder to the scene", "", std::move(chosen));
  }
  /// A name without an extension gets the suggestion's.
  void ask_to_save(const char* title, const std::string& suggestion, Chosen chosen);

  /// Where the next dialog begins.
  void start_in(const Path& folder) { folder_ = folder; }
  void show();

 private:
  struct Entry {
    std::string name;
    std::string shown;
    bool folder;
  };

  void enter(const Path& folder);
  void show_contents();
  void show_entries();
  /// Returns whether Enter was pressed in it.
  bool show_name();
  void accept(const Path& path);

  const char* title_ = nullptr;  ///< null while closed
  Chosen chosen_;
  std::string extension_;  ///< empty when opening
  Path folder_;
  std::vector<Entry> entries_;
  std::string name_;
  /// Until it is typed over, or clicked a second time, the suggested name stays selected.
  std::string suggestion_;
  int name_clicks_ = 0;
  std::string problem_;
  Path may_replace_;
};

}  // namespace octavo::ui
