#include "api/access.h"

namespace octavo::v1 {

const char* version() {
  return OCTAVO_VERSION;
}

void rethrow_as_public() {
  try {
    throw;
  } catch (const octavo::Cancelled& error) {
    throw Cancelled(error.what());
  } catch (const octavo::UsageError& error) {
    throw UsageError(error.what());
  } catch (const octavo::Error& error) {
    throw Error(error.what());
  } catch (const std::filesystem::filesystem_error& error) {
    throw Error(error.what());
  }
}

Job::Job() : state_(std::make_shared<State>()) {}

void Job::cancel() const {
  state_->job.cancel();
}

std::string Job::stage() const {
  return state_->job.stage();
}

double Job::progress() const {
  return state_->job.fraction();
}

std::vector<std::string> Job::warnings() const {
  return state_->job.warnings();
}

}  // namespace octavo::v1
