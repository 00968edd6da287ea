// The ways in which work ends early. Anything else that is thrown is a bug or a lack of memory.
#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

namespace octavo {

/// Bad input, or work that failed. The message is one line for the user: the cause, then the cure.
class Error : public std::runtime_error {
 public:
  template <class... Args>
  explicit Error(fmt::format_string<Args...> format, Args&&... args)
      : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

/// A request that would be wrong for any file, such as a rotation about a zero axis.
class UsageError : public Error {
 public:
  using Error::Error;
};

/// The user stopped the work; see Job.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("cancelled") {}
};

}  // namespace octavo
