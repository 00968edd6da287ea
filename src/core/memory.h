// How much memory there is, and what happens to data past the budget for it.
#pragma once

#include <cstddef>
#include <filesystem>
#include <vector>

namespace octavo {

/// The least limit on memory among this process's control groups and their parents, as the files
/// under `root` give them. It is the greatest number if there is none.
std::size_t control_group_limit(const std::filesystem::path& root = "/");

/// For scans, their caches and octrees. By default it is half of memory_limit().
std::size_t memory_budget();

/// Sets the budget of the whole process, for as long as it lives.
class BudgetScope {
 public:
  explicit BudgetScope(std::size_t bytes);
  ~BudgetScope();
  BudgetScope(const BudgetScope&) = delete;
  BudgetScope& operator=(const BudgetScope&) = delete;

 private:
  std::size_t outer_;
};

/// Ordinary memory, until such blocks take half of the budget. Further ones are spilled: they lie
/// in a nameless file, whose pages the system brings in and out as they are used. Throws Error if
/// the disk is full too.
void* allocate_spillable(std::size_t bytes);
void free_spillable(void* block, std::size_t bytes) noexcept;

/// All that is spilled now.
std::size_t spilled_bytes();

template <class T>
struct SpillAllocator {
  using value_type = T;

  SpillAllocator() = default;
  template <class U>
  explicit SpillAllocator(const SpillAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_spillable(count * sizeof(T))); }
  void deallocate(T* block, std::size_t count) noexcept {
    free_spillable(block, count * sizeof(T));
  }

  bool operator==(const SpillAllocator&) const = default;
};

template <class T>
using SpillVector = std::vector<T, SpillAllocator<T>>;

}  // namespace octavo
