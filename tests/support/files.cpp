#include "support/files.h"

#include <sys/wait.h>
#include <zlib.h>

#include <cstdlib>
#include <fstream>

#include "core/error.h"

namespace octavo::test {
namespace {

std::string shell_word(const std::string& word) {
  std::string result = " '";
  for (const char letter : word) result += letter == '\'' ? "'\\''" : std::string(1, letter);
  return result + "'";
}

}  // namespace

Scratch::Scratch() {
  std::string name = std::filesystem::temp_directory_path() / "octavo-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw Error("cannot make a scratch folder");
  folder_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

Path Scratch::write(const std::string& name, const std::string& contents) const {
  Path path = folder_ / name;
  std::filesystem::create_directories(path.parent_path());
  std::filesystem::remove(path);  // truncating would make the file system flush
  std::ofstream(path, std::ios::binary) << contents;
  return path;
}

std::string contents_of(const Path& path) {
  return open_file(path)->read_text(size_of_file(path));
}

std::string gzipped(const std::string& bytes) {
  z_stream stream{};
  deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
  std::string input = bytes;
  std::string output(deflateBound(&stream, bytes.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(input.data());
  stream.avail_in = input.size();
  stream.next_out = reinterpret_cast<Bytef*>(output.data());
  stream.avail_out = output.size();
  deflate(&stream, Z_FINISH);
  output.resize(stream.total_out);
  deflateEnd(&stream);
  return output;
}

std::string error_of(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

Outcome run_program(const std::vector<std::string>& words) {
  const Scratch scratch;
  std::string command;
  for (const std::string& word : words) command += shell_word(word);
  command += " >" + shell_word(scratch / "output") + " 2>" + shell_word(scratch / "errors");
  const int status = std::system(command.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, contents_of(scratch / "output"),
          contents_of(scratch / "errors")};
}

Outcome run_octavo(const std::vector<std::string>& arguments, Display display,
                   const std::vector<std::string>& before) {
  const Scratch state;
  std::vector<std::string> words{"env"};
  if (display == Display::none)
    words.insert(words.end(), {"-u", "DISPLAY", "-u", "WAYLAND_DISPLAY"});
  words.push_back("XDG_STATE_HOME=" + state.folder().string());
  words.insert(words.end(), before.begin(), before.end());
  words.emplace_back(OCTAVO_PROGRAM);
  words.insert(words.end(), arguments.begin(), arguments.end());
  return run_program(words);
}

}  // namespace octavo::test
