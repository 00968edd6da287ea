#include "formats/scans/zarr/zarr.h"

#include "core/text.h"
#include "formats/scans/several_series.h"
#include "formats/scans/zarr/image.h"

namespace octavo {
namespace {

constexpr std::size_t max_images = 10'000;

/// A plate's images lie three deep: by row, column and field.
void find_images(const Path& store, const Path& name, int depth, std::vector<Path>& found) {
  heed_stop();
  if (zarr::is_image(zarr::read_node(store, name))) return found.push_back(name);
  std::vector<Path> children;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(store / name, error)) {
    if (depth < 3 && zarr::is_node(entry.path()))
      children.push_back(name / entry.path().filename());
  }
  std::ranges::sort(children, {}, [](const Path& child) {
    return std::pair(child.native().size(), child.native());
  });
  for (const Path& child : children) {
    if (found.size() < max_images) find_images(store, child, depth + 1, found);
  }
}

[[noreturn]] void ask_for_image(const Path& store, std::span<const Path> names) {
  constexpr std::size_t most_listed = 20;
  std::vector<SeriesSummary> all;
  std::string listing;
  for (const Path& name : names) {
    heed_stop();
    SeriesSummary& summary = all.emplace_back();
    summary.number = static_cast<int>(all.size());
    summary.description = printable(name.string(), 64);
    if (all.size() <= most_listed)
      listing += fmt::format("{}{} ({})", listing.empty() ? "" : ", ", summary.number,
                             summary.description);
    try {
      Job quiet;
      summary.measure(zarr::open_image(zarr::read_node(store, name), {}, quiet).header.grid);
    } catch (const Error&) {
      continue;  // it is listed without a size, and says what is wrong if it is chosen
    }
  }
  throw SeveralSeries(
      fmt::format("it holds {} series; choose one with --series NUMBER: {}", all.size(), listing),
      all);
}

}  // namespace

std::optional<Path> zarr_store_at(const Path& path) {
  const Path name = path.filename();
  const bool is_metadata =
      name == "zarr.json" || name == ".zarray" || name == ".zattrs" || name == ".zgroup";
  const Path folder = !is_metadata ? path : path.has_parent_path() ? path.parent_path() : ".";
  return !path.empty() && zarr::is_node(folder) ? std::optional(folder) : std::nullopt;
}

ScanStream open_zarr(const Path& store, const ReadOptions& options, Job& job) {
  std::vector<Path> names;
  find_images(store, "", 0, names);
  if (names.empty())
    throw Error("the store holds no array; copy the whole of it again, with its hidden files");
  const bool is_chosen = options.series >= 1 && options.series <= std::ssize(names);
  if (names.size() > 1 && !is_chosen) ask_for_image(store, names);
  const zarr::Node image = zarr::read_node(store, names[is_chosen ? *options.series - 1 : 0]);
  if (zarr::is_node(image.folder() / "labels"))
    job.warn("it also holds labels; to see them, add its folder 'labels'");
  return zarr::open_image(image, options, job);
}

}  // namespace octavo
