#include "formats/save_mesh.h"

#include <array>
#include <bit>
#include <charconv>
#include <cstring>

#include "core/names.h"
#include "core/parallel.h"
#include "formats/output_file.h"

namespace octavo {
namespace {

static_assert(std::endian::native == std::endian::little, "numbers are written as they are held");

/// 3D Slicer reads the last word, and would otherwise have to guess which way round a model is.
constexpr std::string_view remark = "Octavo surface, in millimetres. SPACE=LPS";

/// No record of any format is longer.
constexpr std::size_t record_bytes = 64;

template <class... Values>
char* put(char* out, const Values&... values) {
  ((std::memcpy(out, &values, sizeof values), out += sizeof values), ...);
  return out;
}

/// A line of OBJ, with the shortest digits that read back as the same numbers.
template <class T>
char* put_line(char* out, char kind, const glm::vec<3, T>& numbers) {
  *out++ = kind;
  for (int i = 0; i < 3; ++i) {
    *out++ = ' ';
    out = std::to_chars(out, out + 20, numbers[i]).ptr;
  }
  return put(out, '\n');
}

/// Spells the items in parallel, and writes them in order. `spell` returns where it stopped.
template <class Item, class Spell>
void write_records(OutputFile& file, const Buffer<Item>& items, Job& job, Spell spell) {
  constexpr std::size_t chunk = 8192;
  std::array<std::string, 8> parts;
  for (std::size_t first = 0; first < items.size(); first += chunk * parts.size()) {
    job.advance(static_cast<double>(first) / static_cast<double>(items.size()));
    const std::size_t count = std::min(chunk * parts.size(), items.size() - first);
    parallel_chunks(count, chunk, [&](std::size_t begin, std::size_t end) {
      std::string& part = parts[begin / chunk];
      part.resize((end - begin) * record_bytes);
      char* out = part.data();
      for (std::size_t i = begin; i < end; ++i) out = spell(out, items[first + i]);
      part.resize(out - part.data());
    });
    for (std::size_t i = 0; i * chunk < count; ++i) file.write(parts[i]);
  }
}

void write_stl(OutputFile& file, const Mesh& mesh, Job& job) {
  std::string header = fmt::format("{:<84}", remark);
  put(&header[80], static_cast<std::uint32_t>(mesh.triangles.size()));
  file.write(header);
  write_records(file, mesh.triangles, job, [&](char* out, const glm::uvec3& triangle) {
    const glm::dvec3 normal = mesh.area_normal(triangle);
    const double length = glm::length(normal);
    const auto corner = [&](int i) { return glm::vec3(mesh.vertices[triangle[i]]); };
    return put(out, glm::vec3(length > 0 ? normal / length : normal), corner(0), corner(1),
               corner(2), std::uint16_t{0});
  });
}

void write_ply(OutputFile& file, const Mesh& mesh, Job& job) {
  file.write(
      fmt::format("ply\nformat binary_little_endian 1.0\ncomment {}\n"
                  "element vertex {}\nproperty float x\nproperty float y\nproperty float z\n"
                  "element face {}\nproperty list uchar int vertex_indices\nend_header\n",
                  remark, mesh.vertices.size(), mesh.triangles.size()));
  write_records(file, mesh.vertices, job,
                [](char* out, const glm::vec3& vertex) { return put(out, vertex); });
  write_records(file, mesh.triangles, job, [](char* out, const glm::uvec3& triangle) {
    return put(out, std::uint8_t{3}, triangle);
  });
}

void write_obj(OutputFile& file, const Mesh& mesh, Job& job) {
  file.write(fmt::format("# {}\n", remark));
  write_records(file, mesh.vertices, job,
                [](char* out, const glm::vec3& vertex) { return put_line(out, 'v', vertex); });
  write_records(file, mesh.triangles, job, [](char* out, const glm::uvec3& triangle) {
    return put_line(out, 'f', triangle + 1U);
  });
}

using Writer = void (*)(OutputFile&, const Mesh&, Job&);

constexpr Names<Writer, 3> writers{{{".stl", write_stl}, {".ply", write_ply}, {".obj", write_obj}}};

}  // namespace

bool is_mesh_output(const Path& path) {
  return std::ranges::find(writers, extension_of(path), &Named<Writer>::name) != writers.end();
}

void save_mesh(const Path& path, const Mesh& mesh, Job& job) {
  const Writer write = value_named(writers, extension_of(path));
  job.begin("Writing the surface");
  OutputFile file(path);
  write(file, mesh, job);
  file.commit();
}

}  // namespace octavo
