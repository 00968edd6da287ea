#include "compare/saved_run.h"

#include "core/error.h"
#include "core/text.h"
#include "io/output_file.h"
#include "io/text_file.h"

namespace octavo {

bool is_saved_run(const Path& path) {
  const std::string extension = extension_of(path);
  return extension == ".html" || extension == ".htm" || extension == ".json";
}

Report open_saved_run(const Path& path) {
  constexpr std::size_t most_bytes = 16'000'000;
  try {
    // One that is longer is cut short, and so refused.
    return read_report(decoded_text(read_all(*open_file(path), most_bytes)));
  } catch (const Error& error) {
    throw Error("{}: {}", path.string(), error.what());
  }
}

}  // namespace octavo
