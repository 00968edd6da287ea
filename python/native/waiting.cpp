#include "waiting.h"

#include <chrono>
#include <future>

namespace octavo::python {

namespace py = pybind11;

namespace {

bool is_main_thread() {
  const py::module_ threading = py::module_::import("threading");
  return threading.attr("current_thread")().is(threading.attr("main_thread")());
}

/// Only the main thread can run signals' handlers, so it gives the work to another and looks up
/// now and then.
void run_heeding_signals(const std::function<void(const Job&)>& work, const Job& job) {
  constexpr std::chrono::milliseconds between_looks(20);
  std::future<void> done = std::async(std::launch::async, work, job);
  const auto is_done_soon = [&] {
    const py::gil_scoped_release unlocked;
    return done.wait_for(between_looks) == std::future_status::ready;
  };
  while (!is_done_soon()) {
    if (PyErr_CheckSignals() == 0) continue;
    job.cancel();
    while (!is_done_soon()) continue;
    throw py::error_already_set();
  }
  // The thread may need the lock, to let go of an array as it ends.
  const py::gil_scoped_release unlocked;
  done.get();
}

}  // namespace

void wait_for(const std::function<void(const Job&)>& work) {
  const Job job;
  if (is_main_thread()) {
    run_heeding_signals(work, job);
  } else {
    const py::gil_scoped_release unlocked;
    work(job);
  }
  for (const std::string& warning : job.warnings())
    py::module_::import("octavo._warnings").attr("report")(text_of(warning));
}

py::str text_of(std::string_view bytes) {
  return py::reinterpret_steal<py::str>(
      PyUnicode_DecodeUTF8(bytes.data(), std::ssize(bytes), "surrogateescape"));
}

}  // namespace octavo::python
