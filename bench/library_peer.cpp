// Times one call of the shared library on head.nii, as python_study.py does the package.
// Usage: octavo_library_peer CALL REPEATS. It prints the least seconds.
#include <octavo/octavo.h>

#include <chrono>
#include <cstdio>
#include <functional>
#include <map>

int main(int count, char** words) try {
  using namespace octavo;
  if (count != 3) return 2;
  const Keys keys{{"threshold", 300.0}};
  const Object bone = load("head.nii", keys);
  const Samples scan = scan_of(bone);
  const std::map<std::string, std::function<void()>> calls{
      {"load", [&] { load("head.nii", keys); }},
      {"from_numpy", [&] { borrow_scan(scan, Range{300}); }},
      {"largest", [&] { run("largest", {bone}); }},
      {"dilate", [&] { run("dilate by=2", {bone}); }},
      {"to_numpy", [&] { mask_of(bone); }},
      {"mesh", [&] { std::ignore = bone.mesh(); }},
      {"volume", [&] { std::ignore = bone.volume(); }}};
  std::chrono::duration<double> least(1e9);
  for (int left = std::stoi(words[2]); left > 0; --left) {
    const auto start = std::chrono::steady_clock::now();
    calls.at(words[1])();
    least = std::min<decltype(least)>(least, std::chrono::steady_clock::now() - start);
  }
  std::printf("%.9f\n", least.count());
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
