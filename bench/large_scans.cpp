// Scans larger than memory: the program under a cap of 2 GB, and its views with the budget that
// follows.
#include <fstream>
#include <random>
#include <set>

#include "core/memory.h"
#include "core/parallel.h"
#include "core/statistics.h"
#include "core/stopwatch.h"
#include "core/text.h"
#include "document/open_document.h"
#include "io/temporary_folder.h"
#include "render/slice/slice.h"
#include "scene/draw.h"
#include "scene/drawables.h"
#include "scenes.h"
#include "shell.h"
#include "studies.h"
#include "voxels/paged/paged_scan.h"

namespace octavo::bench {
namespace {

constexpr int large_side = 2048;
constexpr std::size_t memory_cap = 2'000'000'000;
constexpr const char* bone = "1324";

/// One slice of a scan that is stretched linearly to a cube, raised by 1,024, with noise added.
void enlarge_slice(const Volume& scan, int side, int z, std::span<const float> noise,
                   std::span<std::uint16_t> slice) {
  const glm::dvec3 step = glm::dvec3(scan.grid().size - 1) / (side - 1.0) * (1 - 1e-9);
  const int width = scan.grid().size.x;
  Raster<float> rows(side, scan.grid().size.y, 0);
  std::vector<float> row(width);
  for (int y = 0; y < rows.height(); ++y) {
    for (int x = 0; x < width; ++x)
      row[x] = static_cast<float>(scan.value_between({x, y, z * step.z}) + 1024);
    for (int x = 0; x < side; ++x) {
      const auto before = static_cast<int>(x * step.x);
      rows.at(x, y) =
          glm::mix(row[before], row[before + 1], static_cast<float>(x * step.x - before));
    }
  }
  std::minstd_rand random(z + 1);
  for (int y = 0; y < side; ++y) {
    const float* upper = &rows.at(0, static_cast<int>(y * step.y));
    const auto share = static_cast<float>(glm::fract(y * step.y));
    const float* grain = &noise[random() % (noise.size() - side)];
    std::uint16_t* out = &slice[std::size_t{1} * y * side];
    for (int x = 0; x < side; ++x)
      out[x] = static_cast<std::uint16_t>(
          std::max(glm::mix(upper[x], upper[x + side], share) + grain[x], 0.F));
  }
}

void write_enlarged(const Path& path, const Volume& scan, int side, float deviation,
                    const glm::dvec3& spacing) {
  std::mt19937 random(1);
  std::vector<float> noise(1 << 20);
  std::ranges::generate(noise, [&, normal = std::normal_distribution<float>(
                                       0, deviation)]() mutable { return normal(random); });
  std::ofstream file(path, std::ios::binary);
  file << fmt::format(
      "NRRD0004\ntype: ushort\ndimension: 3\nsizes: {0} {0} {0}\nspacings: {1} {2} {3}\nendian: "
      "little\nencoding: raw\n\n",
      side, spacing.x, spacing.y, spacing.z);
  const std::size_t pixels = std::size_t{1} * side * side;
  Buffer<std::uint16_t> slab;
  for (int z = 0; z < side; z += 16) {
    slab.resize(std::min(16, side - z) * pixels);
    parallel_for(slab.size() / pixels, [&](std::size_t i) {
      enlarge_slice(scan, side, z + static_cast<int>(i), noise,
                    std::span(slab).subspan(i * pixels, pixels));
    });
    file.write(reinterpret_cast<const char*>(slab.data()), std::ssize(slab) * 2);
  }
  if (!file.flush())
    throw Error("{} cannot be written; set TMPDIR to a folder with 45 GB free", path.string());
}

struct Cost {
  double seconds;
  double megabytes;
};

/// The quickest of some runs, under the cap. What others have left to be written out is flushed
/// first.
Cost cost_of(const Path& folder, const std::string& command, int runs = 1) {
  Cost best{infinity, 0};
  numbers_from(folder, "sync");
  for (int run = 0; run < runs; ++run) {
    const Stopwatch watch;
    numbers_from(folder, fmt::format("env time -o peak -f %M prlimit --data={} {} >/dev/null "
                                     "2>errors || {{ cat errors; exit 1; }}",
                                     memory_cap, command));
    best.seconds = std::min(best.seconds, watch.elapsed_ms() / 1000);
  }
  best.megabytes = numbers_from(folder, "cat peak").at(0) * 1.024e-3;
  return best;
}

Cost cost_of_octavo(const Path& folder, const std::string& words, int runs = 1) {
  return cost_of(folder, "'" OCTAVO_PROGRAM "' " + words, runs);
}

std::string cost_row(std::string_view work, const Cost& ours, std::string_view against,
                     const Cost& other) {
  return fmt::format("| {} | {:.3g} | {:.0f} | {} | {:.3g} | {:.2f} |\n", work, ours.seconds,
                     ours.megabytes, against, other.seconds, ours.seconds / other.seconds);
}

std::string pyramid_rows(const Path& folder) {
  const std::shared_ptr<const Volume> head = head_512();
  if (!head) throw Error("there is no scan; install invesalius-examples, and try again");
  for (const int side : {256, large_side})
    write_enlarged(folder / fmt::format("{}.nrrd", side), *head, side, 4,
                   head->grid().extent() / (1.0 * side));
  // Each writer finds the same part of the scan in the system's cache.
  const std::string read_through = fmt::format("cat {}.nrrd", large_side);
  cost_of(folder, read_through);
  const Cost peer = cost_of(
      folder,
      fmt::format("/usr/bin/python3 '" OCTAVO_ZARR_PEER "' {0}.nrrd {0} peer.zarr", large_side));
  std::filesystem::remove_all(folder / "peer.zarr");
  cost_of(folder, read_through);
  std::string text =
      cost_row("Writing the pyramid",
               cost_of_octavo(folder, fmt::format("convert {}.nrrd large.ome.zarr", large_side)),
               "zarr-python with Dask", peer);
  const auto first_picture = [&](const std::string& file) {
    return cost_of_octavo(
        folder, fmt::format("render {} --quality moving --size 1024x1024 -o first.png", file), 5);
  };
  const Cost small = first_picture("256.nrrd");
  text += cost_row("First picture, from the pyramid", first_picture("large.ome.zarr"),
                   "A 256³ scan", small);
  text += cost_row("First picture, from the bare file",
                   first_picture(fmt::format("{}.nrrd", large_side)), "A 256³ scan", small);
  std::filesystem::remove(folder / fmt::format("{}.nrrd", large_side));
  return text;
}

/// Random values six voxels apart, with noise, half of them above the threshold.
std::string porous_rows(const Path& folder) {
  constexpr std::array sides{1024, 475};
  for (const int side : sides) {
    Volume grains(ScanHeader{{glm::ivec3(side / 6)}});
    std::ranges::generate(grains.samples<std::int16_t>(),
                          [random = std::mt19937(1)]() mutable { return random() % 1000; });
    write_enlarged(folder / fmt::format("{}.nrrd", side), grains, side, 30, glm::dvec3(1));
  }
  std::string text;
  for (const auto& [work, words] : {std::pair("`info --largest`", "info {0}.nrrd --largest"),
                                    {"`render`", "render {0}.nrrd --size 1024x1024 -o porous.png"},
                                    {"an STL of a sixth of each side",
                                     "convert {0}.nrrd part.stl --crop {1},{1},{1},{2},{2},{2}"}}) {
    const auto cost_at = [&, words = words](int side) {
      return cost_of_octavo(
          folder, fmt::format(fmt::runtime(words), side, side / 3, side / 2) + " --threshold 1524",
          2);
    };
    text += cost_row(fmt::format("Porous 1024³, {}", work), cost_at(sides[0]),
                     "A tenth of the voxels", cost_at(sides[1]));
  }
  return text;
}

/// The chunks in which some pixels' rays end, and those that they cross on their way there.
std::array<std::size_t, 2> chunks_seen(const PagedScan& scan, const Shot& shot,
                                       const Frame& frame) {
  const View view = shot.view(scan.header.grid);
  const double far = glm::length(scan.header.grid.extent());
  std::array<std::set<Morton>, 2> seen;
  const auto add = [&](std::set<Morton>& chunks, const glm::ivec2& pixel, double depth) {
    const glm::ivec3 voxel = glm::floor(view.unproject(pixel, depth));
    if (scan.header.grid.contains(voxel))
      chunks.insert(encode(voxel / scan.pages->levels()[0].chunk_size));
  };
  for_each_pixel({{0, 0}, shot.size / 8}, [&](int x, int y) {
    const glm::ivec2 pixel(8 * x + 4, 8 * y + 4);
    const double end =
        frame.depth.empty() ? 0 : std::min<double>(frame.depth.at(pixel.x, pixel.y), far);
    for (std::set<Morton>& chunks : seen) add(chunks, pixel, end);
    for (int step = 0; !frame.depth.empty() && step * view.depth_unit() < end + far; step += 8)
      add(seen[1], pixel, step * view.depth_unit() - far);
  });
  return {seen[0].size(), seen[1].size()};
}

/// A view at two pixels a voxel is drawn at rest from an empty cache, and is then turned or
/// scrolled.
std::string view_row(const Path& store, const char* name, Mode mode,
                     std::optional<glm::dmat3> slice_axes, double offset = 20) {
  Job job;
  ReadOptions options;
  options.threshold = parse_threshold(bone);
  const Document document = open_document(store, options, KeepScan::or_paged, job);
  octavo::Scene scene;
  scene.volume = {.mode = mode,
                  .transfer = parse_transfer("1174:8C4026:0,1424:E6D2AA:0.6,2224:FFFFFF:0.9")};
  const Stage stage = Drawables().stage(document.objects(), scene, job);
  const PagedScan& scan = *stage.backdrop.scan->original();
  Shot shot{.camera = {scan.header.grid.centre() + offset * scan.header.grid.spacing()},
            .size = glm::ivec2(1024),
            .quality = Quality::still};
  shot.camera.pixel_size = largest(scan.header.grid.spacing()) / 2;
  shot.camera.orbit({30, 10});
  shot.camera.axes = slice_axes.value_or(shot.camera.axes);
  shot.style.keep_depth = true;
  StageRenderer renderer;
  Frame frame;
  const auto timed_draw = [&] {
    const Stopwatch watch;
    slice_axes ? renderer.draw_slice(stage, shot, {}, frame)
               : void(renderer.draw(stage, shot, frame));
    return watch.elapsed_ms();
  };
  const double still_ms = timed_draw();
  const std::uint64_t read = scan.pages->chunks_read();
  const auto [ends, crossed] = chunks_seen(scan, shot, frame);
  if (frame.reduction != 1) throw Error("the view is not at full resolution");
  shot.quality = Quality::moving;
  std::vector<double> times;
  for (int step = 0; step < 120; ++step) {
    slice_axes ? void(shot.camera.centre += 2 * shot.camera.pixel_size * shot.camera.axes[2])
               : shot.camera.orbit({3, 0});
    times.push_back(timed_draw());
  }
  return fmt::format("| {} | {:.0f} | {} | {:.2f} | {:.2f} | {:.0f} | {:.0f} | {} |\n", name,
                     still_ms, read, static_cast<double>(read) / static_cast<double>(crossed),
                     static_cast<double>(read) / static_cast<double>(ends), 1000 / median(times),
                     1000 / std::ranges::max(times), scan.pages->chunks_read() - read);
}

std::string view_table(const Path& store) {
  const BudgetScope budget(memory_cap / 2);
  Camera oblique;
  oblique.orbit({30, 40});
  return "| View | At rest, ms | Chunks read | Over those seen | Over those that rays end in | "
         "Moving, frames/s | The slowest | Chunks read while moving |\n"
         "| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: |\n" +
         view_row(store, "Axial slice", Mode::surface, slice_camera_axes(2)) +
         view_row(store, "The same, on the chunks' walls", Mode::surface, slice_camera_axes(2), 0) +
         view_row(store, "Oblique slice", Mode::surface, oblique.axes) +
         view_row(store, "Surface", Mode::surface, std::nullopt) +
         view_row(store, "Volume", Mode::volume, std::nullopt);
}

}  // namespace

Summary study_large_scans() {
  const TemporaryFolder folder;
  std::string text =
      "| Work | Seconds | Peak, MB | Against | Seconds | Ours over that |\n| --- | ---: | ---: | "
      "--- | ---: | ---: |\n" +
      pyramid_rows(folder.path());
  text += porous_rows(folder.path());
  text += '\n' + view_table(folder.path() / "large.ome.zarr");
  return [text](const Results&) { return text; };
}

}  // namespace octavo::bench
