// Other programs, started from a list of arguments and never through a shell.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <system_error>
#include <vector>

#include "core/job.h"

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

/// A file in memory, for a program's input or output.
class MemoryFile : public Descriptor {
 public:
  explicit MemoryFile(std::string_view contents = {});

  [[nodiscard]] std::string contents() const;
};

/// A connection to a program, in both directions.
class Channel {
 public:
  Channel();

  /// The program's end. Close it once the program has started, or its going is never noticed.
  [[nodiscard]] int far_end() const { return far_->number(); }
  void close_far_end() { far_.reset(); }

  /// Returns false if the program has gone.
  [[nodiscard]] bool send(std::span<const std::byte> bytes) const;
  /// Fills the span, unless the program goes first, and returns how many bytes came. Throws
  /// Cancelled.
  [[nodiscard]] std::size_t receive(std::span<std::byte> bytes, Job& job) const;

 private:
  std::optional<Descriptor> near_;
  std::optional<Descriptor> far_;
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
  int process_ = 0;
};

}  // namespace octavo
