#pragma once

#include "core/job.h"

namespace octavo {

/// Throws Cancelled if the job has been stopped, and leaves its progress as it is.
inline void heed_stop(Job& job) {
  job.advance(job.fraction());
}

/// The same for a loop whose steps are too short to ask at each. Every thread needs its own.
class StopCheck {
 public:
  explicit StopCheck(Job& job) : job_(job) {}

  void operator()() {
    if (++steps_ % 4096 == 0) heed_stop(job_);
  }

 private:
  Job& job_;
  unsigned steps_ = 0;
};

}  // namespace octavo
