// The instruction sets for which our vector code is compiled. Highway picks the widest at run time.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace octavo {

struct VectorTarget {
  std::int64_t id = 0;
  std::string name;
};

/// The targets that this processor runs, widest first.
std::vector<VectorTarget> vector_targets();

/// Makes the whole process use one target while it lives; for tests and benchmarks.
class ForcedVectorTarget {
 public:
  explicit ForcedVectorTarget(const VectorTarget& target);
  ~ForcedVectorTarget();
  ForcedVectorTarget(const ForcedVectorTarget&) = delete;
  ForcedVectorTarget& operator=(const ForcedVectorTarget&) = delete;
};

}  // namespace octavo
