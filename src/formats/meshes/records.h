// Writing the vertices and triangles of large meshes quickly.
#pragma once

#include <array>
#include <bit>
#include <charconv>
#include <cstring>
#include <span>

#include "core/geometry.h"
#include "core/job.h"
#include "core/parallel.h"

namespace octavo {

static_assert(std::endian::native == std::endian::little, "numbers are written as they are held");

/// 3D Slicer reads the last word, and would otherwise have to guess which way round a model is.
inline constexpr std::string_view mesh_remark = "Octavo surface, in millimetres. SPACE=LPS";

/// These write at `out`, and return where they stopped.
template <class... Values>
char* put_bytes(char* out, const Values&... values) {
  ((std::memcpy(out, &values, sizeof values), out += sizeof values), ...);
  return out;
}

/// Numbers get the fewest digits that read back the same.
template <class... Pieces>
char* put_text(char* out, const Pieces&... pieces) {
  const auto put = [&]<class Piece>(const Piece& piece) {
    if constexpr (std::is_arithmetic_v<Piece>) {
      out = std::to_chars(out, out + 24, piece).ptr;
    } else {
      out = std::ranges::copy(std::string_view(piece), out).out;
    }
  };
  (put(pieces), ...);
  return out;
}

template <class T>
char* put_line(char* out, std::string_view start, const glm::vec<3, T>& numbers) {
  return put_text(out, start, numbers.x, " ", numbers.y, " ", numbers.z, "\n");
}

/// Spells the items in parallel, in 128 bytes each at most, and writes them in order.
template <class Sink, class Items, class Spell>
void write_records(Sink& sink, const Items& items, Job& job, Spell spell) {
  constexpr std::size_t chunk = 4096;
  std::array<std::string, 16> parts;
  for (std::size_t first = 0; first < items.size(); first += chunk * parts.size()) {
    job.advance(static_cast<double>(first) / static_cast<double>(items.size()));
    const std::size_t count = std::min(chunk * parts.size(), items.size() - first);
    parallel_chunks(count, chunk, [&](std::size_t begin, std::size_t end) {
      std::string& part = parts[begin / chunk];
      part.resize((end - begin) * 128);
      char* out = part.data();
      for (std::size_t i = begin; i < end; ++i) out = spell(out, items[first + i]);
      part.resize(out - part.data());
    });
    for (std::size_t i = 0; i * chunk < count; ++i) sink.write(parts[i]);
  }
}

}  // namespace octavo
