#include "formats/cad/cad_program.h"

#include <array>

#include "core/error.h"
#include "io/installation.h"
#include "io/process.h"

namespace octavo {
namespace {

constexpr const char* program_name = "octavo-cad";

Process start_cad_program(std::vector<std::string> arguments, int input, int output) {
  arguments.insert(arguments.begin(), helper_program(program_name).string());
  try {
    return {std::move(arguments), {input, output, -1}};
  } catch (const std::system_error& error) {
    throw Error("STEP and IGES need the program {}, which comes with Octavo: {}", program_name,
                error.code().message());
  }
}

}  // namespace

std::string run_cad_program(std::vector<std::string> arguments, std::string_view text, Job& job) {
  const MemoryFile input(text);
  Channel output;
  const Process process = start_cad_program(std::move(arguments), input.number(), output.far_end());
  output.close_far_end();
  std::string report;
  std::array<char, 1 << 16> piece{};
  while (const std::size_t count = output.receive(std::as_writable_bytes(std::span(piece)), job))
    report.append(piece.data(), count);
  return report;
}

}  // namespace octavo
