#include "arrays.h"

#include <algorithm>

namespace octavo::python {

namespace py = pybind11;

namespace {

/// In the order of SampleType.
constexpr std::array dtype_names{"u1", "i1", "u2", "i2", "u4", "i4", "u8", "i8", "f4", "f8"};

SampleType sample_type_of(const py::dtype& dtype) {
  const auto* found = std::ranges::find_if(
      dtype_names, [&](const char* name) { return py::dtype(name).equal(dtype); });
  if (found == dtype_names.end()) throw py::type_error("the array must hold real numbers");
  return static_cast<SampleType>(found - dtype_names.begin());
}

/// The last to let go of it may be any thread.
std::shared_ptr<const void> shared(const py::object& object) {
  return {object.inc_ref().ptr(), [](PyObject* held) {
            const py::gil_scoped_acquire locked;
            Py_DECREF(held);
          }};
}

}  // namespace

Grid grid_of(const std::array<int, 3>& shape, const Affine& affine) {
  const auto column = [&](int i) { return Vector{affine[0][i], affine[1][i], affine[2][i]}; };
  return {{shape[2], shape[1], shape[0]}, column(3), {column(0), column(1), column(2)}};
}

Affine affine_of(const Grid& grid) {
  const auto& [x, y, z] = grid.steps;
  const Vector& origin = grid.origin;
  return {{{x.x, y.x, z.x, origin.x},
           {x.y, y.y, z.y, origin.y},
           {x.z, y.z, z.z, origin.z},
           {0, 0, 0, 1}}};
}

Samples samples_of(const py::array& array, const Affine& affine) {
  if (array.ndim() != 3 || (array.flags() & py::array::c_style) == 0)
    throw py::value_error("the array must have three axes, and be contiguous");
  const auto side = [&](int axis) {
    return static_cast<int>(
        std::min<py::ssize_t>(array.shape(axis), std::numeric_limits<int>::max()));
  };
  return {grid_of({side(0), side(1), side(2)}, affine),
          sample_type_of(array.dtype()),
          {static_cast<const std::byte*>(array.data()), static_cast<std::size_t>(array.nbytes())},
          shared(array)};
}

py::array array_of(const Samples& samples) {
  using Owner = std::shared_ptr<const void>;
  const py::capsule owner(new Owner(samples.owner),
                          [](void* kept) { delete static_cast<Owner*>(kept); });
  const auto [x, y, z] = samples.grid.size;
  return {py::dtype(dtype_names[static_cast<int>(samples.type)]),
          {z, y, x},
          samples.bytes.data(),
          owner};
}

}  // namespace octavo::python
