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

struct PrintedRow {
  int nodes;
  int faces;
  std::uint64_t matrix_products;
  std::array<std::uint64_t, arithmetic_headings.size()> arithmetic;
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

OperationCounts count_row(const PrintedRow& printed) {
  const int depth = printed.nodes <= 64 ? 2 : 3;
  const CornerTask task = task_showing(printed.faces, depth);
  const auto for_each_corner = [&](auto compute) {
    for (int node = 0; node < printed.nodes; ++node) {
      for (const int corner : task.corners) compute(LocationCode(node, 0), corner);
    }
  };
  CountingMatrix<Counted> matrix(task.map);
  const Arithmetic by_matrix = Counted::of([&] {
    for_each_corner(
        [&](LocationCode node, int corner) { corner_by_matrix(matrix, depth, node, corner); });
  });
  CountingMatrix<Counted> root_matrix(task.map);
  const Arithmetic by_basis = Counted::of([&] {
    const BasisVectors<Counted, 3> basis(root_matrix, depth);
    for_each_corner(
        [&](LocationCode node, int corner) { std::ignore = basis.corner(node, corner); });
  });
  const std::uint64_t products = matrix.products();
  OperationCounts row{printed.nodes,
                      printed.faces,
                      {products, printed.matrix_products},
                      {root_matrix.products(), printed_basis_products},
                      {}};
  if (depth != 2) return row;

  const Arithmetic product = Counted::of([&] { matrix.times({}); });
  const std::array ours{by_matrix.additions - products * product.additions,
                        by_matrix.multiplications - products * product.multiplications,
                        products * product.additions,
                        products * product.multiplications,
                        by_basis.additions,
                        by_basis.multiplications,
                        by_basis.divisions};
  row.arithmetic.emplace();
  for (std::size_t i = 0; i < ours.size(); ++i)
    (*row.arithmetic)[i] = {ours[i], printed.arithmetic[i]};
  return row;
}

}  // namespace

std::vector<OperationCounts> count_operations() {
  std::vector<OperationCounts> rows(printed_rows.size());
  std::ranges::transform(printed_rows, rows.begin(), count_row);
  return rows;
}

}  // namespace octavo
