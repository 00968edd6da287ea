#include "io/child_workers.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>

#include "core/error.h"
#include "core/parallel.h"

namespace octavo {
namespace {

constexpr std::size_t max_children = 16;
constexpr unsigned seconds_for_a_task = 120;
constexpr int pipe_bytes = 1 << 20;
constexpr int result_pipe = 3;

/// Leaves the child one open pipe and no way to show what it read: no output and no core dump.
void isolate(int pipe) {
  prctl(PR_SET_DUMPABLE, 0);
  for (const int signal : {SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGALRM}) std::signal(signal, SIG_DFL);
  dup2(pipe, result_pipe);
  close_range(result_pipe + 1, ~0U, 0);
  const int nowhere = open("/dev/null", O_WRONLY);
  dup2(nowhere, STDOUT_FILENO);
  dup2(nowhere, STDERR_FILENO);
}

void send(int pipe, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t sent = write(pipe, bytes.data(), bytes.size());
    if (sent < 0 && errno != EINTR) _exit(1);
    if (sent > 0) bytes.remove_prefix(sent);
  }
}

}  // namespace

ChildWorkers::ChildWorkers(std::size_t count, const Task& task) {
  const auto children = std::min<std::size_t>({count, max_children, std::size_t(thread_count())});
  children_.reserve(children);
  for (std::size_t first = 0; first < children; ++first) {
    start([&](int pipe) {
      for (std::size_t i = first; i < count; i += children) {
        alarm(seconds_for_a_task);
        const std::string result = task(i);
        alarm(0);
        send(pipe, result);
      }
    });
  }
}

void ChildWorkers::start(const std::function<void(int)>& work) {
  std::array ends{-1, -1};
  const pid_t process = pipe2(ends.data(), O_CLOEXEC) == 0 ? fork() : -1;
  if (process == 0) {
    try {
      isolate(ends[1]);
      work(result_pipe);
    } catch (...) {
      _exit(1);
    }
    _exit(0);
  }
  const int reason = errno;
  close(ends[1]);
  if (process < 0) {
    close(ends[0]);
    stop();
    throw Error("cannot start a process to decode it: {}", std::generic_category().message(reason));
  }
  fcntl(ends[0], F_SETPIPE_SZ, pipe_bytes);
  children_.push_back({process, ends[0]});
}

void ChildWorkers::stop() {
  for (const Child& child : children_) {
    kill(child.process, SIGKILL);
    close(child.pipe);
    while (waitpid(child.process, nullptr, 0) < 0 && errno == EINTR) continue;
  }
  children_.clear();
}

bool ChildWorkers::read_next(std::span<std::byte> result, Job& job) {
  constexpr int milliseconds_between_cancel_checks = 50;
  pollfd waiting{children_[next_++ % children_.size()].pipe, POLLIN, 0};
  while (!result.empty()) {
    job.advance(job.fraction());
    if (poll(&waiting, 1, milliseconds_between_cancel_checks) <= 0) continue;
    const ssize_t got = read(waiting.fd, result.data(), result.size());
    if (got == 0 || (got < 0 && errno != EINTR)) return false;
    if (got > 0) result = result.subspan(got);
  }
  return true;
}

}  // namespace octavo
