// A STEP file, with the shapes that Open CASCADE leaves out of it: those that are only triangles,
// and the parts that an assembly keeps in other files. Each file is faceted once.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <set>

#include "core/error.h"
#include "core/extent.h"
#include "core/job.h"
#include "core/text.h"
#include "formats/cad/cad_program.h"
#include "formats/cad/cad_reading.h"
#include "formats/cad/step_tessellation.h"
#include "polygons/mesh/weld.h"

namespace octavo {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_part_files = 10'000;

std::string step_text(std::string_view bytes) {
  std::string text = plain_cad_text(bytes);
  if (text.rfind("END-ISO-10303-21") == std::string::npos)
    throw Error("the file is truncated, or is not STEP: it lacks the closing END-ISO-10303-21");
  return text;
}

/// The files of an assembly, numbered as they are found. The first is its own. The others must lie
/// in its folder or below, wherever links lead, so that a stranger's file cannot reach for ours.
class PartFiles {
 public:
  explicit PartFiles(const Path& assembly) {
    std::error_code error;
    folder_ = fs::weakly_canonical(fs::absolute(assembly, error).parent_path(), error);
    files_.push_back(folder_ / assembly.filename());
    numbers_[fs::weakly_canonical(files_[0], error)] = 0;
  }

  [[nodiscard]] const std::vector<Path>& all() const { return files_; }
  [[nodiscard]] std::string name_of(std::size_t file) const {
    return printable(files_[file].lexically_relative(folder_).string(), 200);
  }

  /// The file that one of them means by a name.
  std::optional<std::size_t> find(std::size_t holder, std::string name) {
    std::ranges::replace(name, '\\', '/');
    const Path beside = files_[holder].parent_path();
    const Path given = name;
    std::optional<Path> file = file_within(beside / given);
    // A path may be that on the author's machine, of a file that was then sent along.
    if (!file && !name.starts_with("..")) file = file_within(beside / given.filename());
    if (!file) return std::nullopt;
    const auto [entry, added] = numbers_.try_emplace(*file, files_.size());
    if (added) files_.push_back(*file);
    if (files_.size() > most_part_files)
      throw Error("it has more than {} part files; export it as one", with_commas(most_part_files));
    return entry->second;
  }

 private:
  [[nodiscard]] bool holds(const Path& path) const {
    return std::ranges::mismatch(folder_, path).in1 == folder_.end();
  }

  [[nodiscard]] std::optional<Path> file_within(const Path& path) const {
    std::error_code error;
    const Path plain = path.lexically_normal();
    if (!holds(plain) || !holds(fs::canonical(plain.parent_path(), error))) return std::nullopt;
    Path file = fs::canonical(in_any_case(plain), error);
    if (error || !holds(file) || !fs::is_regular_file(file, error)) return std::nullopt;
    return file;
  }

  Path folder_;
  std::vector<Path> files_;
  std::map<Path, std::size_t> numbers_;
};

class StepAssembly {
 public:
  StepAssembly(const MeshFile& file, Job& job) : top_(file), files_(file.path), job_(job) {}

  RawMesh read() {
    read_file(0, top_.bytes);
    // Reading one file may find more.
    for (std::size_t file = 1; file < files_.all().size(); ++file) {
      try {
        read_file(file, bytes_of_mesh_file(files_.all()[file]));
      } catch (const Error& error) {
        throw Error("its part {}: {}", files_.name_of(file), error.what());
      }
    }
    RawMesh raw = flattened(parts_, {part_of_file(0)}, job_);
    report_losses(raw.shape.mesh.vertices.empty());
    // Nothing says that a face which is only triangles is smooth.
    if (!has_exact_faces_) raw.shape.surfaces.clear();
    const double reach = reach_of(raw.shape);
    raw.precision = reach > 0 ? precision_ / reach : 0;
    raw.means_its_sheets = means_its_sheets_;
    raw.unit = std::nullopt;
    return raw;
  }

 private:
  static double reach_of(const MixedMesh& shape) {
    const Extent box = extent_of(shape.mesh.vertices);
    return box.empty() ? 0 : largest(glm::max(box.greatest, -box.least));
  }

  std::size_t part_of_file(std::size_t file) {
    const auto [entry, added] = parts_of_files_.try_emplace(file, parts_.size());
    if (added) parts_.emplace_back();
    return entry->second;
  }

  /// `scale` takes its coordinates to millimetres.
  void keep(RawMesh raw, double scale, std::size_t part) {
    precision_ = std::max(precision_, raw.precision * reach_of(raw.shape) * scale);
    check_mesh_size(elements_ +=
                    std::max(raw.shape.mesh.vertices.size(), raw.shape.mesh.triangles.size()));
    parts_[part].shape = std::move(raw.shape);
    parts_[part].members = std::move(raw.parts);
  }

  void read_file(std::size_t file, std::string_view bytes) {
    StepTessellation tessellation(step_text(bytes));
    RawMesh raw =
        read_cad_report(faceting_report("step", tessellation.marked_text(), top_.options, job_),
                        job_, file == 0 ? "" : files_.name_of(file));
    has_exact_faces_ |= !raw.shape.surfaces.empty();
    means_its_sheets_ &= raw.means_its_sheets;
    const std::size_t holder = part_of_file(file);
    std::map<std::string, std::optional<std::size_t>> named_parts;
    for (const PartReference& reference : raw.references) {
      heed_stop();
      const bool is_tessellated = tessellation.shapes().contains(reference.name);
      if (is_tessellated && reference.beside_faces) continue;
      const auto [part, added] = named_parts.try_emplace(reference.name);
      if (added) {
        part->second = is_tessellated ? tessellated_part(tessellation, reference)
                                      : part_in_file(file, reference.name);
      }
      if (part->second) parts_[holder].copies.push_back({*part->second, reference.placement});
    }
    for (const auto& [shape, repeats] : tessellation.shapes()) {
      if (!repeats && !named_parts.contains(std::string(shape))) ++unplaced_tessellations_;
    }
    keep(std::move(raw), 1, holder);
  }

  std::size_t tessellated_part(StepTessellation& tessellation, const PartReference& reference) {
    RawMesh raw = tessellation.read(reference.name);
    drop_unused_vertices(raw.shape);
    parts_.emplace_back();
    keep(std::move(raw), glm::length(reference.placement[0]), parts_.size() - 1);
    return parts_.size() - 1;
  }

  std::optional<std::size_t> part_in_file(std::size_t holder, const std::string& name) {
    const std::optional<std::size_t> file = files_.find(holder, name);
    if (!file) missing_.insert(printable(name, 200));
    // Some systems give each product a file, even one that lies in this one.
    if (!file || *file == holder) return std::nullopt;
    return part_of_file(*file);
  }

  void report_losses(bool nothing_is_left) {
    if (unplaced_tessellations_ > 0) {
      job_.warn(fmt::format(
          "tessellated shapes that lie beside exact faces, or in no product, are left out ({})",
          with_commas(unplaced_tessellations_)));
    }
    if (missing_.empty()) return;
    const std::string names = printable(fmt::format("{}", fmt::join(missing_, ", ")), 2000);
    if (nothing_is_left)
      throw Error("its parts are missing; put these in its folder or below: {}", names);
    job_.warn(
        fmt::format("some of its parts are missing; put these in its folder or below: {}", names));
  }

  const MeshFile& top_;
  PartFiles files_;
  Job& job_;
  std::vector<MeshPart> parts_;
  std::map<std::size_t, std::size_t> parts_of_files_;
  std::set<std::string> missing_;
  std::size_t unplaced_tessellations_ = 0;
  double elements_ = 0;
  /// In millimetres.
  double precision_ = 0;
  bool has_exact_faces_ = false;
  bool means_its_sheets_ = true;
};

}  // namespace

bool looks_like_step(const MeshFileStart& start) {
  return start.text.starts_with("ISO-10303-21");
}

RawMesh read_step(const MeshFile& file, Job& job) {
  return StepAssembly(file, job).read();
}

std::vector<Path> step_part_files(const MeshFile& file, Job& job) {
  PartFiles files(file.path);
  for (std::size_t holder = 0; holder < files.all().size(); ++holder) {
    try {
      const std::string text = step_text(bytes_of_mesh_file(files.all()[holder]));
      if (text.find("DOCUMENT") == std::string::npos) continue;
      const RawMesh named = read_cad_report(run_cad_program({"list", "step"}, text, job), job);
      for (const PartReference& reference : named.references) files.find(holder, reference.name);
    } catch (const Error&) {
      continue;  // a damaged part names no more, but the others are still inputs
    }
  }
  return {files.all().begin() + 1, files.all().end()};
}

}  // namespace octavo
