// Other programs, started from a list of arguments and never through a shell.
#pragma once

#include <sys/types.h>

#include <array>
#include <string>
#include <system_error>
#include <vector>

namespace octavo {

/// Closes a file descriptor when it goes.
class Descriptor {
 public:
  /// Throws Error, with the system's reason, if the number is negative.
  explicit Descriptor(int number);
  ~Descriptor();
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

  [[nodiscard]] int number() const { return number_; }

 private:
  int number_;
};

/// Ends the process when it goes.
class Process {
 public:
  /// `streams` become its input, output and errors; -1 stands for /dev/null. The program is looked
  /// for on the search path. Throws std::system_error if it cannot be started.
  Process(std::vector<std::string> command, const std::array<int, 3>& streams);
  ~Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  /// Waits for its end, heeding Stop, and returns whether it succeeded.
  bool wait();

 private:
  pid_t process_ = 0;
};

}  // namespace octavo
