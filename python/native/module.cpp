// octavo._native: the library's calls, over plain values. The package gives them their Python form,
// and _native.pyi lists them.
#include <pybind11/stl.h>

#include <cstring>

#include "arrays.h"
#include "octavo/octavo.h"
#include "waiting.h"

namespace octavo::python {

namespace py = pybind11;

namespace {

using Pairs = std::vector<std::pair<std::string, std::string>>;
using Ends = std::array<double, 2>;
template <class T>
using Contiguous = py::array_t<T, py::array::c_style | py::array::forcecast>;

Keys keys_of(const Pairs& pairs) {
  Keys keys;
  keys.reserve(pairs.size());
  for (const auto& [name, value] : pairs) keys.emplace_back(name, value);
  return keys;
}

py::tuple tuple_of(const Vector& vector) {
  return py::make_tuple(vector.x, vector.y, vector.z);
}

py::list list_of(const std::vector<std::filesystem::path>& paths) {
  py::list list;
  for (const auto& path : paths) list.append(text_of(path.native()));
  return list;
}

/// The rows of an array, each as one value of the same bytes.
template <class Value, class T>
std::vector<Value> rows_of(const Contiguous<T>& array) {
  std::vector<Value> rows(array.nbytes() / sizeof(Value));
  if (!rows.empty())
    std::memcpy(static_cast<void*>(rows.data()), array.data(), rows.size() * sizeof(Value));
  return rows;
}

/// Each value as a row of numbers of the type T.
template <class T, class Value>
py::array_t<T> table_of(std::vector<Value> values) {
  const py::ssize_t rows = std::ssize(values);
  return array_of<T>(std::move(values), {rows, sizeof(Value) / sizeof(T)});
}

void raise_in_python(std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param)
  const auto raise = [](const char* type, const std::exception& error) {
    PyErr_SetObject(py::module_::import("octavo").attr(type).ptr(), text_of(error.what()).ptr());
  };
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const UsageError& error) {
    raise("UsageError", error);
  } catch (const Error& error) {
    raise("Error", error);
  }
}

/// Makes a function of a question that takes the object and a job.
template <class Ask>
auto asking(Ask ask) {
  return [ask](const Object& object) {
    return result_of([&](const Job& job) {
      if constexpr (std::is_invocable_v<Ask, Object, Job>) {
        return std::invoke(ask, object, job);
      } else {
        return std::invoke(ask, object);
      }
    });
  };
}

void define_measures(py::class_<Object>& type) {
  type.def("kind", &Object::kind)
      .def("volume", asking(&Object::volume))
      .def("area", asking(&Object::area))
      .def("voxel_count", asking(voxel_count))
      .def("centroid", [](const Object& self) { return tuple_of(asking(&Object::centroid)(self)); })
      .def("bounds",
           [](const Object& self) {
             const Bounds bounds = asking(&Object::bounds)(self);
             return py::make_tuple(tuple_of(bounds.least), tuple_of(bounds.greatest));
           })
      .def("value",
           [](const Object& self, double time) {
             return result_of([&](const Job& job) { return value_of(self, time, job); });
           })
      .def("statistics",
           [](const Object& self) {
             const auto [count, mean, deviation, least, greatest] = asking(statistics_of)(self);
             return py::make_tuple(count, mean, deviation, least, greatest);
           })
      .def("segments", [](const Object& self) {
        py::list found;
        for (const auto& [name, label, voxels] : asking(segments_of)(self))
          found.append(py::make_tuple(text_of(name), label, voxels));
        return found;
      });
}

py::tuple placed(const Grid& grid) {
  const auto [x, y, z] = grid.size;
  return py::make_tuple(py::make_tuple(z, y, x), affine_of(grid));
}

void define_arrays(py::class_<Object>& type) {
  type.def("grid", [](const Object& self) { return placed(self.grid()); })
      .def("mask", [](const Object& self) { return array_of(asking(mask_of)(self)); })
      .def("labels", [](const Object& self) { return array_of(asking(labels_of)(self)); })
      .def("scan",
           [](const Object& self) {
             const Samples scan = scan_of(self);
             return py::make_tuple(array_of(scan), affine_of(scan.grid), scan.slope,
                                   scan.intercept);
           })
      .def("codes",
           [](const Object& self, const std::array<int, 3>& corner) {
             std::vector codes =
                 result_of([&](const Job&) { return location_codes(self, corner); });
             const py::ssize_t count = std::ssize(codes);
             return array_of<std::uint64_t>(std::move(codes), {count});
           })
      .def("mesh",
           [](const Object& self) {
             Mesh mesh = asking(&Object::mesh)(self);
             return py::make_tuple(table_of<double>(std::move(mesh.vertices)),
                                   table_of<std::uint32_t>(std::move(mesh.triangles)));
           })
      .def("folds", [](const Object& self) { return table_of<double>(self.folds()); })
      .def("loops", [](const Object& self) {
        std::vector<std::vector<py::array_t<double>>> parts;
        for (const auto& [outline, holes] : asking (&Object::parts)(self)) {
          parts.push_back({table_of<double>(outline)});
          for (const Loop& hole : holes) parts.back().push_back(table_of<double>(hole));
        }
        return parts;
      });
}

void define_keeping(py::class_<Object>& type) {
  type.def("can_pack", can_pack)
      .def("pack", [](const Object& self) { return py::bytes(asking(pack)(self)); })
      .def_static("unpack",
                  [](std::string_view bytes) {
                    return result_of([&](const Job&) { return unpack(bytes); });
                  })
      .def("inputs", [](const Object& self) { return list_of(inputs_of(self)); })
      .def("save", [](const Object& self, const std::string& path) {
        wait_for([&](const Job& job) { save(self, path, job); });
      });
}

void define_building(py::module_& module) {
  module.def("borrow_scan", [](const py::array& array, const Affine& affine,
                               const std::optional<Ends>& ends, const Ends& rescale) {
    Samples samples = samples_of(array, affine);
    samples.slope = rescale[0];
    samples.intercept = rescale[1];
    const auto range = ends ? std::optional(Range{(*ends)[0], (*ends)[1]}) : std::nullopt;
    return result_of([&](const Job& job) { return borrow_scan(samples, range, job); });
  });
  module.def("borrow_labels", [](const py::array& array, const Affine& affine) {
    const Samples samples = samples_of(array, affine);
    return result_of([&](const Job& job) { return borrow_labels(samples, job); });
  });
  module.def("select_voxels", [](const py::array& array, const Affine& affine, const Ends& ends) {
    const Samples samples = samples_of(array, affine);
    return result_of([&](const Job& job) {
      return select_voxels(samples, {ends[0], ends[1]}, job);
    });
  });
  module.def("join_codes", [](const std::array<int, 3>& shape, const Affine& affine,
                              const std::vector<Contiguous<std::uint64_t>>& arrays) {
    std::vector<std::span<const std::uint64_t>> lists;
    lists.reserve(arrays.size());
    for (const auto& array : arrays) lists.emplace_back(array.data(), array.size());
    return result_of(
        [&](const Job& job) { return join_codes(grid_of(shape, affine), lists, job); });
  });
  module.def("build_body", [](const Contiguous<double>& vertices,
                              const Contiguous<std::uint32_t>& triangles) {
    const Mesh mesh{rows_of<Vector>(vertices), rows_of<std::array<std::uint32_t, 3>>(triangles)};
    return result_of([&](const Job& job) { return build_body(mesh, job); });
  });
}

void define_commands(py::module_& module) {
  py::class_<KeyHelp>(module, "KeyHelp")
      .def_readonly("name", &KeyHelp::name)
      .def_readonly("form", &KeyHelp::form)
      .def_readonly("meaning", &KeyHelp::meaning)
      .def_readonly("required", &KeyHelp::required)
      .def_readonly("choices", &KeyHelp::choices);
  py::class_<CommandHelp>(module, "CommandHelp")
      .def_readonly("name", &CommandHelp::name)
      .def_readonly("meaning", &CommandHelp::meaning)
      .def_readonly("least_operands", &CommandHelp::least_operands)
      .def_readonly("most_operands", &CommandHelp::most_operands)
      .def_readonly("takes_path", &CommandHelp::takes_path)
      .def_readonly("keys", &CommandHelp::keys);
  module.def("command_table", command_table).def("figure_help", figure_help);
  module.def("load", [](const std::string& path, const Pairs& keys) {
    return result_of([&](const Job& job) { return load(path, keys_of(keys), job); });
  });
  module.def(
      "run", [](const std::string& line, const std::vector<Object>& operands, const Pairs& keys) {
        return result_of([&](const Job& job) { return run(line, operands, keys_of(keys), job); });
      });
}

void define_pictures(py::module_& module) {
  py::class_<Picture>(module, "Picture")
      .def("pixels",
           [](const Picture& self) {
             return array_of<std::uint8_t>(self.rgba, {self.height, self.width, 4});
           })
      .def_static("of_pixels",
                  [](const Contiguous<std::uint8_t>& pixels) {
                    return Picture{static_cast<int>(pixels.shape(1)),
                                   static_cast<int>(pixels.shape(0)),
                                   rows_of<std::uint8_t>(pixels),
                                   {}};
                  })
      .def("png",
           [](const Picture& self) {
             return py::bytes(result_of([&](const Job&) { return encode_png(self); }));
           })
      .def("save", [](const Picture& self, const std::string& path) {
        wait_for([&](const Job&) { save(self, path); });
      });
  module.def("draw", [](const std::vector<Object>& objects, const Pairs& keys) {
    return result_of([&](const Job& job) { return draw(objects, keys_of(keys), job); });
  });
}

/// A native document never changes, so threads may share one.
void define_documents(py::module_& module) {
  py::class_<Document>(module, "Document")
      .def(py::init<std::string>())
      .def_static("open",
                  [](const std::string& path, const Pairs& numbers) {
                    return result_of([&](const Job& job) {
                      return Document::open(path, keys_of(numbers), job);
                    });
                  })
      .def("after",
           [](const Document& self, const std::string& line, const Pairs& keys) {
             Document next = self;
             wait_for([&](const Job& job) { next.run(line, keys_of(keys), job); });
             return next;
           })
      .def("object",
           [](const Document& self, const std::optional<std::string>& name) {
             return result_of([&](const Job& job) { return self.object(name, job); });
           })
      .def("save", [](const Document& self,
                      const std::string& path) { wait_for([&](const Job&) { self.save(path); }); })
      .def("names", &Document::names)
      .def("inputs", [](const Document& self) { return list_of(self.inputs()); })
      .def("text", [](const Document& self) { return text_of(self.text()); });
}

}  // namespace
}  // namespace octavo::python

PYBIND11_MODULE(_native, module) {
  using namespace octavo::python;
  pybind11::register_local_exception_translator(raise_in_python);
  module.def("version", octavo::version);
  pybind11::class_<octavo::Object> object(module, "Object");
  define_measures(object);
  define_arrays(object);
  define_keeping(object);
  define_building(module);
  define_commands(module);
  define_pictures(module);
  define_documents(module);
}
