#include "waiting.h"

#include <atomic>
#include <csignal>

namespace octavo::python {

namespace py = pybind11;

namespace {

bool is_main_thread() {
  const py::module_ threading = py::module_::import("threading");
  return threading.attr("current_thread")().is(threading.attr("main_thread")());
}

/// While it lives, Ctrl-C cancels the job, and then goes on to Python's own handler, which only
/// notes it. Only the main thread has one.
class InterruptScope {
 public:
  explicit InterruptScope(const Job& job) {
    const PyOS_sighandler_t handler = PyOS_getsig(SIGINT);
    if (handler == SIG_DFL || handler == SIG_IGN || !is_main_thread()) return;
    job_in_hand = job;
    pythons_handler = handler;
    PyOS_setsig(SIGINT, interrupt);
    listens_ = true;
  }
  ~InterruptScope() {
    if (listens_) PyOS_setsig(SIGINT, pythons_handler);
  }
  InterruptScope(const InterruptScope&) = delete;
  InterruptScope& operator=(const InterruptScope&) = delete;

 private:
  static void interrupt(int signal) {
    pythons_handler.load()(signal);
    job_in_hand.cancel();
  }

  /// It outlasts the scope, since the handler may still be running on another thread.
  static inline Job job_in_hand;
  static inline std::atomic<PyOS_sighandler_t> pythons_handler;
  bool listens_ = false;
};

/// Returns false if it was interrupted.
bool run_unlocked(const std::function<void(const Job&)>& work, const Job& job) try {
  const InterruptScope scope(job);
  const py::gil_scoped_release unlocked;
  work(job);
  return true;
} catch (const Cancelled&) {
  return false;
}

}  // namespace

void wait_for(const std::function<void(const Job&)>& work) {
  Job job;
  // If the user's own handler lets Ctrl-C pass, the work begins again.
  for (; !run_unlocked(work, job); job = Job()) {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  }
  for (const std::string& warning : job.warnings())
    py::module_::import("octavo._warnings").attr("report")(text_of(warning));
}

py::str text_of(const std::string& bytes) {
  return py::reinterpret_steal<py::str>(
      PyUnicode_DecodeUTF8(bytes.data(), std::ssize(bytes), "surrogateescape"));
}

}  // namespace octavo::python
