#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>

#include "core/text.h"
#include "formats/binary.h"
#include "formats/meshes/cad_report.h"
#include "formats/meshes/mesh_formats.h"
#include "formats/text_file.h"

namespace octavo {
namespace {

constexpr const char* reader_name = "octavo-cad";

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {
    if (number < 0) throw Error("cannot start {}: {}", reader_name, std::strerror(errno));
  }
  ~Descriptor() { close(number_); }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

  [[nodiscard]] int number() const { return number_; }

 private:
  int number_;
};

/// Beside this program, or failing that on the search path.
std::string reader_program() {
  std::error_code error;
  const Path beside =
      std::filesystem::read_symlink("/proc/self/exe", error).replace_filename(reader_name);
  return std::filesystem::exists(beside, error) ? beside.string() : reader_name;
}

/// Ends the process when it goes.
class ReaderProcess {
 public:
  ReaderProcess(std::array<std::string, 4> command, int input, int output) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    std::array<char*, 5> words{};
    std::ranges::transform(command, words.begin(), [](std::string& word) { return word.data(); });
    const int error = posix_spawnp(&process_, words[0], &actions, nullptr, words.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error == 0) return;
    throw Error("STEP and IGES need the program {} beside this one: {}", reader_name,
                std::strerror(error));
  }
  ~ReaderProcess() {
    kill(process_, SIGKILL);
    while (waitpid(process_, nullptr, 0) < 0 && errno == EINTR) continue;
  }
  ReaderProcess(const ReaderProcess&) = delete;
  ReaderProcess& operator=(const ReaderProcess&) = delete;

 private:
  pid_t process_ = 0;
};

std::string run_reader(const char* format, std::string_view text, const MeshOptions& options,
                       Job& job) {
  const Descriptor input(memfd_create(format, MFD_CLOEXEC));
  while (!text.empty()) {
    const ssize_t written = write(input.number(), text.data(), text.size());
    if (written < 0) throw std::bad_alloc();
    text.remove_prefix(written);
  }
  std::array ends{-1, -1};
  const Descriptor output(pipe2(ends.data(), O_CLOEXEC) == 0 ? ends[0] : -1);
  const ReaderProcess reader(
      {reader_program(), format, fmt::format("{}", options.tolerance.value_or(0)),
       fmt::format("{}", options.unit.value_or(0))},
      input.number(), Descriptor(ends[1]).number());
  constexpr int milliseconds_between_cancel_checks = 50;
  std::string report;
  std::array<char, 1 << 16> piece{};
  for (pollfd waiting{output.number(), POLLIN, 0};; job.advance(0)) {
    if (poll(&waiting, 1, milliseconds_between_cancel_checks) <= 0) continue;
    const ssize_t count = read(output.number(), piece.data(), piece.size());
    if (count <= 0) return report;
    report.append(piece.data(), count);
  }
}

template <class T>
void take_array(ByteCursor& cursor, std::size_t count, Buffer<T>& array) {
  const std::string_view bytes = cursor.take(count * sizeof(T));
  array.resize(count);
  bytes.copy(reinterpret_cast<char*>(array.data()), bytes.size());
}

RawMesh read_cad(const char* format, std::string_view text, const MeshOptions& options, Job& job) {
  const std::string bytes = run_reader(format, text, options, job);
  if (bytes.empty()) throw Error("Open CASCADE failed on it; the file may be corrupt");
  ByteCursor cursor(bytes);
  const auto report = cursor.number<CadReport>();
  RawMesh raw;
  take_array(cursor, report.vertices, raw.shape.mesh.vertices);
  take_array(cursor, report.triangles, raw.shape.mesh.triangles);
  take_array(cursor, report.triangles, raw.shape.surfaces);
  take_array(cursor, report.segments, raw.shape.segments);
  const std::string message = printable(cursor.rest(), 200);
  if (report.failed != 0) throw Error("{}", message);
  if (!message.empty()) job.warn(message);
  const MeshMeasures box = measure(raw.shape.mesh);
  const double reach = largest(glm::max(box.greatest, -box.least));
  raw.precision = reach > 0 ? report.precision / reach : 0;
  raw.unit = std::nullopt;
  return raw;
}

/// Every line ends in LF, which is all that Open CASCADE is sure to follow.
std::string plain_text(std::string_view bytes) {
  const std::string text = decoded_text(bytes);
  std::string plain;
  Lines lines(text);
  while (const std::optional line = lines.next()) {
    if (!trimmed(*line).empty() && *line != "\x1A") plain.append(*line) += '\n';
  }
  return plain;
}

/// An IGES line has its section's letter in column 73.
bool has_line_of_section(std::string_view text, char section) {
  Lines lines(text);
  while (const std::optional line = lines.next()) {
    if (line->size() >= 80 && (*line)[72] == section && parse_number(trimmed(line->substr(73, 7))))
      return true;
  }
  return false;
}

}  // namespace

bool looks_like_step(const MeshFileStart& start) {
  return start.text.starts_with("ISO-10303-21");
}

bool looks_like_iges(const MeshFileStart& start) {
  const std::string text = decoded_text(start.bytes);
  return has_line_of_section(text, 'S') && has_line_of_section(text, 'G');
}

RawMesh read_step(const MeshFile& file, Job& job) {
  const std::string text = plain_text(file.bytes);
  if (text.rfind("END-ISO-10303-21") == std::string::npos)
    throw Error("the file is truncated, or is not STEP: it lacks the closing END-ISO-10303-21");
  return read_cad("step", text, file.options, job);
}

RawMesh read_iges(const MeshFile& file, Job& job) {
  const std::string text = plain_text(file.bytes);
  if (text.find('\n') + 1 < text.size() && !has_line_of_section(text, 'T'))
    throw Error("the file is truncated, or is not IGES: it lacks the closing line");
  return read_cad("iges", text, file.options, job);
}

}  // namespace octavo
