// libFuzzer's entry points. All targets share one program, so that it is linked only once:
//
//   octavo_fuzz                              lists the targets
//   octavo_fuzz --target=NAME FOLDER         puts seeds in the folder, and fuzzes from there
//   octavo_fuzz --target=NAME FILE...        tries those inputs again
#include <sys/time.h>

#include <algorithm>
#include <csignal>
#include <random>

#include "core/error.h"
#include "core/parallel.h"
#include "io/output_file.h"
#include "support/files.h"
#include "targets.h"

// NOLINTBEGIN(readability-identifier-naming): libFuzzer chooses these names.
extern "C" {
std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t room);
std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t room,
                                    unsigned seed);
int LLVMFuzzerInitialize(int* count, char*** words);
int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);
}
// NOLINTEND(readability-identifier-naming)

namespace octavo::fuzz {
namespace {

const Target* chosen = nullptr;
std::atomic<Job*> running = nullptr;

/// Cancels a job after half a second of work, as an impatient user would. An input that still
/// times out has found a loop that cannot be cancelled.
class Patience {
 public:
  explicit Patience(Job& job) {
    running = &job;
    std::signal(SIGVTALRM, [](int) { running.load()->cancel(); });
    set_timer(500'000);
  }
  ~Patience() { set_timer(0); }
  Patience(const Patience&) = delete;
  Patience& operator=(const Patience&) = delete;

 private:
  static void set_timer(suseconds_t microseconds) {
    const itimerval once{{}, {0, microseconds}};
    setitimer(ITIMER_VIRTUAL, &once, nullptr);
  }
};

void start(std::span<char*> words) {
  for (const Target& target : targets()) {
    if (std::ranges::count(words, fmt::format("--target={}", target.name)) > 0) chosen = &target;
  }
  if (chosen == nullptr) {
    for (const Target& target : targets()) fmt::print("{}\n", target.name);
    std::exit(words.empty() ? 0 : 2);
  }
  const Path folder = words.back();
  if (!std::filesystem::is_directory(folder)) return;
  for (int number = 0; const std::string& seed : seeds_for(*chosen))
    write_file(folder / fmt::format("seed-{}", ++number), seed);
}

void try_input(std::string_view bytes) {
  static const test::Scratch scratch;
  static const Path file = scratch / fmt::format("input.{}", chosen->name);
  static const ThreadTeam one_thread(1);
  Job job;
  const Patience patience(job);
  try {
    one_thread.run([&] { chosen->parse({bytes, file, job}); });
  } catch (const Error&) {
    return;
  } catch (const Cancelled&) {
    return;
  }
}

/// Changing bytes seldom turns a number in text into one of the few that break arithmetic.
std::string with_awkward_number(std::string text, std::minstd_rand& random) {
  constexpr std::array numbers{
      "0",      "-1",    "1",      "2",          "0.5",        "255",         "65536",
      "1e-7",   "1e-30", "1e-320", "999999",     "1e9",        "1e14",        "-1e14",
      "1e39",   "1e160", "1e308",  "2147483647", "4294967295", "-2147483648", "9223372036854775807",
      "-1e308", "nan",   "inf"};
  constexpr std::string_view digits = "0123456789+-.eE";
  const std::size_t inside = text.find_first_of(digits.substr(0, 10), random() % (text.size() + 1));
  if (inside == std::string::npos) return text;
  const std::size_t begin = text.find_last_not_of(digits, inside) + 1;
  return text.replace(begin, text.find_first_not_of(digits, inside) - begin,
                      numbers[random() % numbers.size()]);
}

}  // namespace
}  // namespace octavo::fuzz

int LLVMFuzzerInitialize(int* count, char*** words) {
  octavo::fuzz::start(std::span(*words, *count).subspan(1));
  return 0;
}

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  octavo::fuzz::try_input({reinterpret_cast<const char*>(data), size});
  return 0;
}

std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t room,
                                    unsigned seed) {
  std::minstd_rand random(seed);
  if (random() % 3 != 0) return LLVMFuzzerMutate(data, size, room);
  char* text = reinterpret_cast<char*>(data);
  return octavo::fuzz::with_awkward_number({text, size}, random).copy(text, room);
}
