#include "formats/cad/save_cad.h"

#include <cctype>
#include <functional>

#include "core/names.h"
#include "core/text.h"
#include "formats/cad/cad_program.h"
#include "formats/cad/cad_report.h"
#include "io/binary.h"
#include "io/output_file.h"

namespace octavo {
namespace {

constexpr Names<const char*, 4> formats{
    {{".step", "step"}, {".stp", "step"}, {".iges", "iges"}, {".igs", "iges"}}};

/// The two formats have different escapes, and many readers know neither.
std::string plain_name(const Path& path) {
  std::string name = path.stem().string().substr(0, 60);
  const auto is_plain = [](unsigned char letter) {
    return letter < 128 && (std::isalnum(letter) != 0 || letter == '-');
  };
  if (std::ranges::none_of(name, is_plain)) return "part";
  std::ranges::replace_if(name, std::not_fn(is_plain), '_');
  return name;
}

void check_size(const Path& path, const CadModel& model) {
  std::size_t faces = model.true_surfaces.size();
  const auto add_flat = [&](const CadModel::Shell& shell) {
    faces += std::ranges::count(shell, no_index, &CadModel::Face::true_surface);
  };
  std::ranges::for_each(model.sheets, add_flat);
  for (const CadModel::Solid& solid : model.solids) std::ranges::for_each(solid, add_flat);
  if (faces <= max_cad_faces) return;
  throw Error("{}: the body has {} faces, and the limit for this format is {}; use 3MF or STL",
              path.string(), with_commas(faces), with_commas(max_cad_faces));
}

}  // namespace

bool is_cad_output(const Path& path) {
  return std::ranges::count(formats, extension_of(path), &Named<const char*>::name) > 0;
}

void save_cad(const Path& path, CadModel model, Job& job) {
  check_size(path, model);
  for (const CadModel& part : model.parts) {
    check_size(path, part);
    model.faceted_faces += part.faceted_faces;
  }
  job.begin("Writing the part");
  OutputFile file(path);
  model.name = plain_name(path);
  std::string request;
  auto append = [&](const void* bytes, std::size_t size) {
    request.append(static_cast<const char*>(bytes), size);
  };
  transfer(model, append);
  const std::string reply =
      run_cad_program({"write", value_named(formats, extension_of(path))}, request, job);
  if (reply.size() < sizeof(CadReport))
    throw Error("{}: Open CASCADE failed to write it", path.string());
  ByteCursor cursor(reply);
  const auto report = cursor.number<CadReport>();
  if (report.failed != 0) throw Error("{}: {}", path.string(), printable(cursor.rest(), 200));
  if (cursor.rest().size() < report.file_bytes)
    throw Error("{}: Open CASCADE stopped before the end of it", path.string());
  file.write(cursor.take(report.file_bytes));
  file.commit();
  if (const std::size_t left = model.faceted_faces + report.faceted_faces; left > 0)
    job.warn(
        fmt::format("{} of its curved faces had to be written as flat facets; a finer tolerance "
                    "brings them closer",
                    with_commas(left)));
}

}  // namespace octavo
