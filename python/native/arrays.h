// Between NumPy's arrays and the library's, with no copies.
#pragma once

#include <pybind11/numpy.h>

#include "octavo/arrays.h"

namespace octavo::python {

/// From voxel indices (x, y, z, 1) to patient space, row by row.
using Affine = std::array<std::array<double, 4>, 4>;

/// The shape is (z, y, x).
Grid grid_of(const std::array<int, 3>& shape, const Affine& affine);
Affine affine_of(const Grid& grid);

/// Holds on to the array, which has three axes, is contiguous and is in this machine's byte order.
Samples samples_of(const pybind11::array& array, const Affine& affine);
/// Holds on to the samples.
pybind11::array array_of(const Samples& samples);

/// Takes the values, which consist of numbers of the type T.
template <class T, class Value>
pybind11::array_t<T> array_of(std::vector<Value> values,
                              const std::vector<pybind11::ssize_t>& shape) {
  auto held = std::make_unique<std::vector<Value>>(std::move(values));
  const auto* numbers = reinterpret_cast<const T*>(held->data());
  const pybind11::capsule owner(held.release(),
                                [](void* kept) { delete static_cast<std::vector<Value>*>(kept); });
  return pybind11::array_t<T>(shape, numbers, owner);
}

}  // namespace octavo::python
