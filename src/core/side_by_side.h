#pragma once

#include <array>
#include <exception>

#include "core/parallel.h"

namespace octavo {

/// Whether a pass over so many items repays handing it to another thread, if there is one.
inline bool are_worth_threads(std::size_t items) {
  return items >= 4096 && thread_count() > 1;
}

/// Runs tasks of which none writes what another uses. They run at once if the `items` that they
/// pass over are worth threads. If several throw, the earliest in the list is heard.
template <class... Tasks>
void side_by_side(std::size_t items, const Tasks&... tasks) {
  if (!are_worth_threads(items)) return (tasks(), ...);
  const std::array<std::function<void()>, sizeof...(Tasks)> all{std::cref(tasks)...};
  std::array<std::exception_ptr, sizeof...(Tasks)> failures;
  parallel_for(all.size(), [&](std::size_t task) {
    try {
      all[task]();
    } catch (...) {
      failures[task] = std::current_exception();
    }
  });
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace octavo
