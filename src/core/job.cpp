#include "core/job.h"

#include <algorithm>
#include <utility>

#include "core/error.h"

namespace octavo {

static thread_local const Job* heeded_job = nullptr;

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
  if (std::ranges::find(warnings_, warning) == warnings_.end())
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

StopScope::StopScope(const Job* job) : outer_(std::exchange(heeded_job, job)) {}

StopScope::~StopScope() {
  heeded_job = outer_;
}

const Job* StopScope::current() {
  return heeded_job;
}

void heed_stop() {
  if (heeded_job != nullptr && heeded_job->is_cancelled()) throw Cancelled();
}

}  // namespace octavo
