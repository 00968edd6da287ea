#include <unordered_map>
#include "core/job.h"
#include "core/text.h"
#include "formats/cad/cad_program.h"
#include "formats/cad/cad_reading.h"
#include "formats/cad/cad_report.h"
#include "formats/meshes/mesh_formats.h"
#include "io/binary.h"
#include "io/text_file.h"

namespace octavo {
namespace {

template <class T>
void take_array(ByteCursor& cursor, std::size_t count, Buffer<T>& array) {
  // No count can be greater than that of the bytes, so the product cannot overflow.
  const std::string_view bytes = cursor.take(std::min(count, cursor.rest().size() + 1) * sizeof(T));
  array.resize(count);
  bytes.copy(reinterpret_cast<char*>(array.data()), bytes.size());
}

std::vector<TrueSurface> take_surfaces(ByteCursor& cursor, std::size_t count) {
  Buffer<CadSurface> sent;
  take_array(cursor, count, sent);
  std::vector<TrueSurface> surfaces;
  for (const auto& [shape, placement, precision, bytes] : sent)
    surfaces.push_back(
        {shape, placement,
         bytes > 0 ? std::make_shared<const std::string>(cursor.take(bytes)) : nullptr, precision});
  return surfaces;
}

/// A run of the faces, moved back to where their part was designed.
MixedMesh shape_of_faces(const MixedMesh& whole, std::uint64_t first, const CadPart& part) {
  const auto triangle_of = [&](std::uint64_t face) {
    return std::ranges::lower_bound(whole.surfaces, face) - whole.surfaces.begin();
  };
  MixedMesh own;
  std::unordered_map<std::uint32_t, std::uint32_t> numbers;
  for (auto i = triangle_of(first), end = triangle_of(part.end_face); i < end; ++i) {
    glm::uvec3 corners = whole.mesh.triangles[i];
    for (int k = 0; k < 3; ++k) {
      const auto [number, is_new] = numbers.try_emplace(corners[k], numbers.size());
      if (is_new) own.mesh.vertices.push_back(whole.mesh.vertices.at(corners[k]));
      corners[k] = number->second;
    }
    own.mesh.triangles.push_back(corners);
    own.surfaces.push_back(whole.surfaces[i] - first);
  }
  for (std::uint64_t face = first; face < part.end_face; ++face)
    own.true_surfaces.push_back(whole.true_surfaces.at(face));
  MixedMesh unplaced;
  append(unplaced, own, glm::inverse(part.placement));
  return unplaced;
}

std::vector<AssemblyPart> take_parts(ByteCursor& cursor, std::size_t count,
                                     const MixedMesh& whole) {
  Buffer<CadPart> sent;
  take_array(cursor, count, sent);
  std::vector<AssemblyPart> parts;
  for (std::uint64_t first = 0; const CadPart& part : sent) {
    parts.push_back({std::string(cursor.take(part.name_bytes)),
                     part.colour != 0 ? std::optional(part.colour) : std::nullopt,
                     part.original < parts.size()
                         ? parts[part.original].shape
                         : std::make_shared<const MixedMesh>(shape_of_faces(whole, first, part)),
                     part.placement});
    first = part.end_face;
  }
  return parts;
}

std::vector<PartReference> take_references(ByteCursor& cursor, const CadReport& report) {
  Buffer<CadReference> copies;
  take_array(cursor, report.references, copies);
  const std::vector<std::string_view> names = split(cursor.take(report.name_bytes), '\0');
  std::vector<PartReference> references;
  for (const auto& [placement, name, beside_faces] : copies) {
    constexpr std::size_t longest_path = 1024;
    if (name >= names.size()) throw Error("Open CASCADE failed on it; the file may be corrupt");
    references.push_back(
        {std::string(names[name].substr(0, longest_path)), placement, beside_faces != 0});
  }
  return references;
}

/// An IGES line has its section's letter in column 73.
bool has_line_of_section(std::string_view text, char section) {
  Lines lines(text);
  while (const std::optional line = lines.next()) {
    if (line->size() >= 80 && (*line)[72] == section && parse_number(trimmed(line->substr(73, 7))))
      return true;
  }
  return false;
}

}  // namespace

std::string plain_cad_text(std::string_view bytes) {
  const std::string text = decoded_text(bytes);
  std::string plain;
  Lines lines(text);
  while (const std::optional line = lines.next()) {
    heed_stop();
    if (!trimmed(*line).empty()) plain.append(*line) += '\n';
  }
  return plain;
}

std::string faceting_report(const char* format, std::string_view text, const MeshOptions& options,
                            Job& job) {
  return run_cad_program({"read", format, fmt::format("{}", options.tolerance.value_or(0)),
                          fmt::format("{}", options.unit.value_or(0))},
                         text, job);
}

RawMesh read_cad_report(std::string_view bytes, Job& job, std::string_view part) {
  if (bytes.empty()) throw Error("Open CASCADE failed on it; the file may be corrupt");
  ByteCursor cursor(bytes);
  const auto report = cursor.number<CadReport>();
  RawMesh raw;
  take_array(cursor, report.vertices, raw.shape.mesh.vertices);
  take_array(cursor, report.triangles, raw.shape.mesh.triangles);
  take_array(cursor, report.triangles, raw.shape.surfaces);
  take_array(cursor, report.segments, raw.shape.segments);
  take_array(cursor, report.points, raw.shape.points);
  raw.shape.true_surfaces = take_surfaces(cursor, report.true_surfaces);
  raw.parts = take_parts(cursor, report.parts, raw.shape);
  raw.references = take_references(cursor, report);
  const std::string message = printable(cursor.rest(), 200);
  if (report.failed != 0) throw Error("{}", message);
  if (!message.empty())
    job.warn(part.empty() ? message : fmt::format("its part {}: {}", part, message));
  raw.means_its_sheets = report.is_ours != 0;
  raw.finish();
  const MeshMeasures box = measure(raw.shape.mesh);
  const double reach = largest(glm::max(box.greatest, -box.least));
  raw.precision = report.precision > 0 && report.precision < reach ? report.precision / reach : 0;
  raw.unit = std::nullopt;
  return raw;
}

bool looks_like_iges(const MeshFileStart& start) {
  const std::string text = decoded_text(start.bytes);
  return has_line_of_section(text, 'S') && has_line_of_section(text, 'G');
}

RawMesh read_iges(const MeshFile& file, Job& job) {
  const std::string text = plain_cad_text(file.bytes);
  if (text.find('\n') + 1 < text.size() && !has_line_of_section(text, 'T'))
    throw Error("the file is truncated, or is not IGES: it lacks the closing line");
  return read_cad_report(faceting_report("iges", text, file.options, job), job);
}

}  // namespace octavo
