#include "compare/operation_counts.h"

#include <tuple>

#include "compare/corner_rivals.h"

namespace octavo {
namespace {

struct Arithmetic {
  std::uint64_t additions = 0;
  std::uint64_t multiplications = 0;
  std::uint64_t divisions = 0;
};

/// A number that tallies what is done with it. Subtractions count as additions.
class Counted {
 public:
  Counted() = default;
  explicit Counted(double value) : value_(value) {}

  /// The arithmetic that the work does on this thread.
  template <class Work>
  static Arithmetic of(Work work) {
    tally() = {};
    work();
    return tally();
  }

  Counted operator+(Counted other) const { return after(tally().additions, value_ + other.value_); }
  Counted operator-(Counted other) const { return after(tally().additions, value_ - other.value_); }
  Counted operator*(Counted other) const {
    return after(tally().multiplications, value_ * other.value_);
  }
  Counted operator/(Counted other) const { return after(tally().divisions, value_ / other.value_); }

 private:
  static Arithmetic& tally() {
    thread_local Arithmetic arithmetic;
    return arithmetic;
  }

  static Counted after(std::uint64_t& count, double result) {
    ++count;
    return Counted(result);
  }

  double value_ = 0;
};

using PrintedArithmetic = std::array<std::uint64_t, arithmetic_headings.size()>;

struct PrintedRow {
  int nodes;
  int faces;
  std::uint64_t matrix_products;
  PrintedArithmetic arithmetic;
};

constexpr std::uint64_t printed_basis_products = 4;
constexpr std::array<PrintedRow, 9> printed_rows{{
    {32, 1, 128, {384, 768, 1536, 2048, 996, 432, 384}},
    {32, 2, 192, {576, 1152, 2304, 3072, 1280, 624, 576}},
    {32, 3, 224, {672, 1344, 2688, 3584, 1472, 720, 672}},
    {64, 1, 256, {768, 1536, 3072, 4096, 1664, 816, 768}},
    {64, 2, 384, {1152, 2304, 4608, 6144, 2432, 1200, 1152}},
    {64, 3, 448, {1344, 2688, 5376, 7168, 2816, 1392, 1344}},
    {128, 1, 512, {}},
    {128, 2, 768, {}},
    {128, 3, 896, {}},
}};

struct PrintedExample {
  int figure;
  /// At depths 1 and 2.
  std::array<int, 2> corners;
  PrintedArithmetic arithmetic;
};

constexpr std::array<PrintedExample, 2> printed_examples{{
    {2, {23, 33}, {99, 198, 673, 896, 405, 147, 165}},
    {4, {4, 94}, {282, 564, 1176, 1568, 704, 330, 294}},
}};

/// Runs both methods on these corners of nodes.
OperationCounts count_both(const CornerTask& task,
                           const std::vector<std::pair<LocationCode, int>>& corners,
                           const PrintedArithmetic& printed) {
  CountingMatrix<Counted> matrix(task.map);
  const Arithmetic by_matrix = Counted::of([&] {
    for (const auto& [node, corner] : corners) corner_by_matrix(matrix, task.depth, node, corner);
  });
  CountingMatrix<Counted> root_matrix(task.map);
  const Arithmetic by_basis = Counted::of([&] {
    const BasisVectors<Counted, 3> basis(root_matrix, task.depth);
    for (const auto& [node, corner] : corners) std::ignore = basis.corner(node, corner);
  });
  const std::uint64_t products = matrix.products();
  const Arithmetic product = Counted::of([&] { matrix.times({}); });
  const std::array ours{by_matrix.additions - products * product.additions,
                        by_matrix.multiplications - products * product.multiplications,
                        products * product.additions,
                        products * product.multiplications,
                        by_basis.additions,
                        by_basis.multiplications,
                        by_basis.divisions};
  OperationCounts counts{.matrix_products = {products},
                         .basis_products = {root_matrix.products()},
                         .arithmetic = ArithmeticCounts()};
  for (std::size_t i = 0; i < ours.size(); ++i) (*counts.arithmetic)[i] = {ours[i], printed[i]};
  return counts;
}

OperationCounts count_row(const PrintedRow& printed) {
  const CornerTask task = task_showing(printed.faces, printed.nodes <= 64 ? 2 : 3);
  std::vector<std::pair<LocationCode, int>> corners;
  for (int node = 0; node < printed.nodes; ++node) {
    for (const int corner : task.corners) corners.emplace_back(LocationCode(node, 0), corner);
  }
  const OperationCounts counted = count_both(task, corners, printed.arithmetic);
  return {printed.nodes,
          printed.faces,
          {counted.matrix_products.ours, printed.matrix_products},
          {counted.basis_products.ours, printed_basis_products},
          task.depth == 2 ? counted.arithmetic : std::nullopt};
}

ExampleCounts count_example(const PrintedExample& printed) {
  std::vector corners(printed.corners[0], std::pair(LocationCode(0, 1), 0));
  corners.insert(corners.end(), printed.corners[1], {LocationCode(8, 0), 0});
  return {printed.figure, *count_both(task_showing(3, 2), corners, printed.arithmetic).arithmetic};
}

}  // namespace

std::vector<OperationCounts> count_operations() {
  std::vector<OperationCounts> rows(printed_rows.size());
  std::ranges::transform(printed_rows, rows.begin(), count_row);
  return rows;
}

std::vector<ExampleCounts> count_examples() {
  return {count_example(printed_examples[0]), count_example(printed_examples[1])};
}

}  // namespace octavo
