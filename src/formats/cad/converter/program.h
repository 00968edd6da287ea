// The jobs of octavo-cad. Each takes its standard input, and sends a CadReport and what follows
// it. See formats/cad/cad_report.h.
#pragma once

#include <cstdio>
#include <string_view>

namespace octavo::cad {

/// What the files that we write give as the system that made them.
inline constexpr const char* system_name = "Octavo";

void read_part(std::string_view format, double tolerance, double unit, std::FILE* out);
void list_part_files(std::FILE* out);
void write_part(std::string_view format, std::FILE* out);

/// Sends a contiguous range as it lies in memory.
template <class Range>
void send(std::FILE* out, const Range& range) {
  std::fwrite(range.data(), sizeof range[0], range.size(), out);
}

}  // namespace octavo::cad
