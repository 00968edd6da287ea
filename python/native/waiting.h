// How Python waits for the library: without the interpreter's lock, and heeding Ctrl-C.
#pragma once

#include <pybind11/pybind11.h>

#include <functional>
#include <optional>

#include "octavo/job.h"

namespace octavo::python {

/// Runs work that touches nothing of Python's, and then hands its warnings to octavo._warnings.
/// Ctrl-C cancels the job, and what Python's handler then raises is thrown.
void wait_for(const std::function<void(const Job&)>& work);

template <class Work>
auto result_of(const Work& work) {
  std::optional<std::invoke_result_t<Work, const Job&>> result;
  wait_for([&](const Job& job) { result = work(job); });
  return *std::move(result);
}

/// Bytes that are not UTF-8, as in a file's name, are kept as os.fsdecode keeps them.
pybind11::str text_of(const std::string& bytes);

}  // namespace octavo::python
