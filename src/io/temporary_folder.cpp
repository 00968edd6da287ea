#include "io/temporary_folder.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <system_error>

#include "core/error.h"

namespace octavo {
namespace {

/// Starts a shell that removes the folder once nothing can write to `input`. It has a session of
/// its own, so that Ctrl+C does not reach it. Returns -1 if it cannot be started.
pid_t start_sweeper(const Path& folder, int input) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
  posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
  const std::array<const char*, 6> words{"sh", "-c",           R"(read -r _; rm -rf -- "$1")",
                                         "sh", folder.c_str(), nullptr};
  const std::array<const char*, 2> environment{"PATH=/usr/bin:/bin", nullptr};
  pid_t process = -1;
  const int failure = posix_spawn(&process, "/bin/sh", &actions, &attributes,
                                  const_cast<char* const*>(words.data()),
                                  const_cast<char* const*>(environment.data()));
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return failure == 0 ? process : -1;
}

}  // namespace

TemporaryFolder::TemporaryFolder() {
  try {
    make(std::filesystem::temp_directory_path() / "octavo-");
  } catch (const std::system_error& error) {
    throw Error("cannot make a temporary folder: {}; set TMPDIR to a folder that can be written",
                error.code().message());
  }
}

void TemporaryFolder::make(const Path& prefix) {
  std::string name = prefix.string() + "XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::system_error(errno, std::generic_category());
  path_ = name;
  std::array ends{-1, -1};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) return;
  sweeper_ = start_sweeper(path_, ends[0]);
  close(ends[0]);
  lifeline_ = ends[1];
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
  if (sweeper_ > 0) {
    kill(sweeper_, SIGKILL);
    while (waitpid(sweeper_, nullptr, 0) < 0 && errno == EINTR) continue;
  }
  if (lifeline_ >= 0) close(lifeline_);
}

}  // namespace octavo
