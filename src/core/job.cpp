#include "core/job.h"

#include "core/error.h"

namespace octavo {

void Job::begin(std::string stage) {
  advance(0);
  const std::scoped_lock lock(mutex_);
  stage_ = std::move(stage);
}

void Job::advance(double fraction) {
  if (cancelled_) throw Cancelled();
  fraction_ = fraction;
}

void Job::warn(std::string warning) {
  const std::scoped_lock lock(mutex_);
  warnings_.push_back(std::move(warning));
}

std::string Job::stage() const {
  const std::scoped_lock lock(mutex_);
  return stage_;
}

std::vector<std::string> Job::warnings() const {
  const std::scoped_lock lock(mutex_);
  return warnings_;
}

}  // namespace octavo
