// What lies behind the library's opaque types. Within v1, a bare name is the library's, and
// octavo::NAME is the module's of the same name.
#pragma once

#include <mutex>

#include "commands/command.h"
#include "octavo/arrays.h"
#include "octavo/commands.h"
#include "octavo/render.h"
#include "scene/stage.h"

namespace octavo::v1 {

struct Job::State {
  octavo::Job job;
};

struct Object::State {
  NamedObject named;
  /// The files that it was made from.
  std::set<Path> inputs;
  /// Made by its first picture, with the radius that holds it however it is turned.
  std::optional<Stage> stage{};
  double radius = 0;
  std::mutex stage_mutex{};
};

struct Access {
  static octavo::Job& inner(const Job& job) { return job.state_->job; }
  static Object::State& state(const Object& object) { return *object.state_; }
  static Object object(NamedObject named, std::set<Path> inputs = {}) {
    return Object(std::make_shared<Object::State>(std::move(named), std::move(inputs)));
  }
};

/// Throws the library's own kind of the exception that is being handled.
[[noreturn]] void rethrow_as_public();

/// Every way into the modules leads through this.
template <class Work>
auto guarded(const Work& work) {
  try {
    return work();
  } catch (...) {
    rethrow_as_public();
  }
}

/// The same for work that heeds the job's Stop, however deep it lies.
template <class Work>
auto guarded(const Job& job, const Work& work) {
  const StopScope scope(&Access::inner(job));
  return guarded([&] { return work(Access::inner(job)); });
}

/// Throws the modules' Error, which names the question, if the object is of another kind.
const VoxelObject& voxels_behind(const Object& object, std::string_view question);
[[noreturn]] void refuse_question(const NamedObject& named, std::string_view question);

CommandHelp help_for(const Command& command);
Picture picture_of(const Image& image);
/// Throws the modules' Error for a size or steps that no scan can have.
octavo::Grid inner(const Grid& grid);
Grid outer(const octavo::Grid& grid);
Threshold inner(const Range& range);
Volume borrowed(const Samples& samples, bool labelled = false);

inline glm::dvec3 inner(const Vector& vector) {
  return {vector.x, vector.y, vector.z};
}

inline Vector outer(const glm::dvec3& vector) {
  return {vector.x, vector.y, vector.z};
}

}  // namespace octavo::v1
