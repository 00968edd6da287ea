#include "formats/cad/cad_program.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <unistd.h>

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
  const Descriptor input(memfd_create(program_name, MFD_CLOEXEC));
  while (!text.empty()) {
    const ssize_t written = write(input.number(), text.data(), text.size());
    if (written < 0) throw std::bad_alloc();
    text.remove_prefix(written);
  }
  lseek(input.number(), 0, SEEK_SET);
  std::array ends{-1, -1};
  const Descriptor output(pipe2(ends.data(), O_CLOEXEC) == 0 ? ends[0] : -1);
  const Process process =
      start_cad_program(std::move(arguments), input.number(), Descriptor(ends[1]).number());
  constexpr int milliseconds_between_cancel_checks = 50;
  std::string report;
  std::array<char, 1 << 16> piece{};
  for (pollfd waiting{output.number(), POLLIN, 0};; job.advance(0)) {
    if (poll(&waiting, 1, milliseconds_between_cancel_checks) <= 0) continue;
    const ssize_t count = read(output.number(), piece.data(), piece.size());
    if (count <= 0) return report;
    report.append(piece.data(), count);
  }
}

}  // namespace octavo
