// How work is watched, stopped, and fails.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "octavo/api.h"

namespace octavo::v1 {

/// Bad input, or work that failed. The message is one line for a user: the cause, then the cure.
class OCTAVO_API Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A request that would be wrong for any data, such as an unknown command or a zero axis.
class OCTAVO_API UsageError : public Error {
 public:
  using Error::Error;
};

/// The work's Job was cancelled.
class OCTAVO_API Cancelled : public Error {
 public:
  using Error::Error;
};

/// Give one to long work to follow it, cancel it or read its warnings. Copies are the same job, and
/// every member may be called from any thread.
class OCTAVO_API Job {
 public:
  Job();
  Job(const Job&) = default;
  Job& operator=(const Job&) = default;

  /// The work that has this job, now or later, soon throws Cancelled.
  void cancel() const;
  /// Such as "Reading".
  [[nodiscard]] std::string stage() const;
  /// The finished share of that stage, from 0 to 1.
  [[nodiscard]] double progress() const;
  /// What a user should be told, though the work went on.
  [[nodiscard]] std::vector<std::string> warnings() const;

 private:
  friend struct Access;
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace octavo::v1
