#include "io/process.h"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <thread>

#include "core/error.h"
#include "core/job.h"

namespace octavo {

Descriptor::Descriptor(int number) : number_(number) {
  if (number < 0) throw Error("cannot start another program: {}", std::strerror(errno));
}

Descriptor::~Descriptor() {
  close(number_);
}

MemoryFile::MemoryFile(std::string_view contents)
    : Descriptor(memfd_create("octavo", MFD_CLOEXEC)) {
  for (std::size_t done = 0; done < contents.size();) {
    const ssize_t count =
        pwrite(number(), &contents[done], contents.size() - done, static_cast<off_t>(done));
    if (count < 0) throw std::bad_alloc();
    done += count;
  }
}

std::string MemoryFile::contents() const {
  std::string bytes(lseek(number(), 0, SEEK_END), '\0');
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t count =
        pread(number(), &bytes[done], bytes.size() - done, static_cast<off_t>(done));
    if (count <= 0) throw std::bad_alloc();
    done += count;
  }
  return bytes;
}

// A socket, unlike a pipe, can be told not to raise a signal if the reader has gone.
Channel::Channel() {
  std::array ends{-1, -1};
  socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data());
  near_.emplace(ends[0]);
  far_.emplace(ends[1]);
}

bool Channel::send(std::span<const std::byte> bytes) const {
  while (!bytes.empty()) {
    const ssize_t sent = ::send(near_->number(), bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return false;
    bytes = bytes.subspan(std::max<ssize_t>(sent, 0));
  }
  return true;
}

std::size_t Channel::receive(std::span<std::byte> bytes, Job& job) const {
  constexpr int milliseconds_between_cancel_checks = 50;
  pollfd waiting{near_->number(), POLLIN, 0};
  std::size_t done = 0;
  while (done < bytes.size()) {
    job.advance(job.fraction());
    if (poll(&waiting, 1, milliseconds_between_cancel_checks) <= 0) continue;
    const ssize_t count = read(waiting.fd, &bytes[done], bytes.size() - done);
    if (count == 0 || (count < 0 && errno != EINTR)) break;
    done += std::max<ssize_t>(count, 0);
  }
  return done;
}

Process::Process(std::vector<std::string> command, const std::array<int, 3>& streams) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int stream = 0; stream < 3; ++stream) {
    if (streams[stream] < 0) {
      posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_RDWR, 0);
    } else {
      posix_spawn_file_actions_adddup2(&actions, streams[stream], stream);
    }
  }
  std::vector<char*> words(command.size() + 1);
  std::ranges::transform(command, words.begin(), [](std::string& word) { return word.data(); });
  const int error = posix_spawnp(&process_, words[0], &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw std::system_error(error, std::generic_category());
}

Process::~Process() {
  if (process_ == 0) return;
  kill(process_, SIGKILL);
  while (waitpid(process_, nullptr, 0) < 0 && errno == EINTR) continue;
}

bool Process::wait() {
  int status = 0;
  while (waitpid(process_, &status, WNOHANG) == 0) {
    heed_stop();
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  process_ = 0;
  return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

}  // namespace octavo
