#include "core/memory.h"

#include <atomic>
#include <fstream>

#include "core/buffer.h"
#include "core/text.h"

namespace octavo {
namespace {

/// Zero stands for the default.
std::atomic<std::size_t> chosen_budget = 0;

}  // namespace

std::size_t control_group_limit(const std::filesystem::path& root) {
  std::size_t least = ~std::size_t{0};
  std::ifstream groups(root / "proc/self/cgroup");
  // Each line is NUMBER:CONTROLLERS:PATH, and version 2 names no controllers.
  for (std::string line; std::getline(groups, line);) {
    const std::vector<std::string_view> parts = split(line, ':');
    if (parts.size() != 3 || (!parts[1].empty() && parts[1] != "memory")) continue;
    const char* name = parts[1].empty() ? "memory.max" : "memory.limit_in_bytes";
    for (auto group = std::filesystem::path(parts[2]).relative_path();;
         group = group.parent_path()) {
      std::ifstream file(root / "sys/fs/cgroup" / parts[1] / group / name);
      if (std::size_t bytes = 0; file >> bytes) least = std::min(least, bytes);
      if (group.empty()) break;
    }
  }
  return least;
}

std::size_t memory_budget() {
  static const std::size_t usual = memory_limit() / 2;
  const std::size_t chosen = chosen_budget;
  return chosen != 0 ? chosen : usual;
}

BudgetScope::BudgetScope(std::size_t bytes) : outer_(chosen_budget.exchange(bytes)) {}

BudgetScope::~BudgetScope() {
  chosen_budget = outer_;
}

}  // namespace octavo
