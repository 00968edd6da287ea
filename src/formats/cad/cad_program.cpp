#include "formats/cad/cad_program.h"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>

#include "core/error.h"
#include "io/installation.h"

namespace octavo {
namespace {

constexpr const char* program_name = "octavo-cad";

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {
    if (number < 0) throw Error("cannot start {}: {}", program_name, std::strerror(errno));
  }
  ~Descriptor() { close(number_); }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

  [[nodiscard]] int number() const { return number_; }

 private:
  int number_;
};

/// Ends the process when it goes.
class Process {
 public:
  Process(std::vector<std::string> command, int input, int output) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    std::vector<char*> words(command.size() + 1);
    std::ranges::transform(command, words.begin(), [](std::string& word) { return word.data(); });
    const int error = posix_spawnp(&process_, words[0], &actions, nullptr, words.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error == 0) return;
    throw Error("STEP and IGES need the program {}, which comes with Octavo: {}", program_name,
                std::strerror(error));
  }
  ~Process() {
    kill(process_, SIGKILL);
    while (waitpid(process_, nullptr, 0) < 0 && errno == EINTR) continue;
  }
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

 private:
  pid_t process_ = 0;
};

}  // namespace

std::string run_cad_program(std::vector<std::string> arguments, std::string_view text, Job& job) {
  const Descriptor input(memfd_create(program_name, MFD_CLOEXEC));
  while (!text.empty()) {
    const ssize_t written = write(input.number(), text.data(), text.size());
    if (written < 0) throw std::bad_alloc();
    text.remove_prefix(written);
  }
  lseek(input.number(), 0, SEEK_SET);
  std::array ends{-1, -1};
  const Descriptor output(pipe2(ends.data(), O_CLOEXEC) == 0 ? ends[0] : -1);
  arguments.insert(arguments.begin(), helper_program(program_name).string());
  const Process process(std::move(arguments), input.number(), Descriptor(ends[1]).number());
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

}  // namespace octavo
