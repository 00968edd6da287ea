// The paper's Tables 1, 2 and 3, counted by running the stated methods on a number that tallies.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

namespace octavo {

struct Count {
  std::uint64_t ours = 0;
  std::uint64_t paper = 0;
};

inline constexpr std::array arithmetic_headings{"decode +", "decode x", "matrix +", "matrix x",
                                                "basis +",  "basis x",  "basis /"};

/// In the order of the headings.
using ArithmeticCounts = std::array<Count, arithmetic_headings.size()>;

struct OperationCounts {
  int nodes = 0;
  int faces = 0;
  Count matrix_products;
  Count basis_products;
  /// Table 2 has no row for 128 nodes, which depth 2 cannot hold.
  std::optional<ArithmeticCounts> arithmetic;
};

std::vector<OperationCounts> count_operations();

inline constexpr const char* count_differences =
    "The differences are all in the basis set-up. Its four full products take 48 additions and 64 "
    "multiplications (the paper counts 48, skipping w), and the other four vectors 24 additions. "
    "So v corners take 6v + 72 additions. The paper's table has 6v + 128, though its text says 48, "
    "and its 996 is a misprint of 896.";

/// One of the two objects of Table 3. Their figures are lost, but the table gives how many corners
/// each has at each depth, which is all that the counts depend on.
struct ExampleCounts {
  int figure = 0;
  ArithmeticCounts arithmetic;
};

std::vector<ExampleCounts> count_examples();

inline constexpr const char* example_differences =
    "The set-up differs as in Table 2. The paper also charges nothing for decoding a corner at "
    "depth 1, which takes 3 multiplications here. By its own rules, its 673 is 672, its 405 is 395 "
    "and its 165 is 168.";

}  // namespace octavo
