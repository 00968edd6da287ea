// Each level gathers one layer of chunks. When that is full, its chunks are compressed and written
// in parallel, and it is halved into the next level's layer.
#include "formats/scans/zarr/pyramid_writer.h"

#include "core/memory.h"
#include "core/parallel.h"
#include "core/text.h"
#include "formats/scans/zarr/layout.h"
#include "formats/scans/zarr/zarr.h"
#include "io/output_folder.h"
#include "voxels/paged/chunks.h"
#include "voxels/volume/resample.h"

namespace octavo {
namespace {

using zarr::Json;

constexpr int chunk_side = 64;
constexpr int coarsest_side = 128;

/// A value does not fit in the type that was tried.
struct TypeTooNarrow : std::exception {};

/// The types in which to try storing the rescaled values, the smallest first.
std::vector<SampleType> types_for(const ScanHeader& header) {
  const auto [slope, intercept] = header.rescale;
  if (slope == 1 && intercept == 0) return {header.type};
  if (sample_size(header.type) > 2)
    return {header.type == SampleType::f32 ? SampleType::f32 : SampleType::f64};
  if (slope == std::round(slope) && intercept == std::round(intercept))
    return {SampleType::i16, SampleType::f32};
  return {SampleType::f32};
}

template <class To>
void rescale_into(const ScanHeader& header, std::span<std::byte> stored, std::span<To> values) {
  with_sample_type(header.type, [&]<class From>(From) {
    std::ranges::transform(as_samples<From>(stored), values.begin(),
                           [rescale = header.rescale](From sample) {
                             const double value = rescale(static_cast<double>(sample));
                             if (std::is_integral_v<To> && (value < -32768 || value > 32767))
                               throw TypeTooNarrow();
                             return static_cast<To>(value);
                           });
  });
}

ScanStream rescaled(const ScanStream& scan, SampleType type) {
  if (scan.header.rescale.slope == 1 && scan.header.rescale.intercept == 0) return scan;
  ScanHeader header = scan.header;
  header.type = type;
  header.rescale = {};
  return {
      header,
      [scan, type](std::span<std::byte> slices) {
        Buffer<std::byte> stored(slices.size() / sample_size(type) * sample_size(scan.header.type));
        scan.read_slices(stored);
        if (type == SampleType::i16)
          rescale_into(scan.header, stored, as_samples<std::int16_t>(slices));
        if (type == SampleType::f32) rescale_into(scan.header, stored, as_samples<float>(slices));
        if (type == SampleType::f64) rescale_into(scan.header, stored, as_samples<double>(slices));
      },
      scan.legend};
}

Json slowest_first(const auto& vector) {
  return Json::array({vector.z, vector.y, vector.x});
}

class LevelWriter {
 public:
  /// With all the coarser ones.
  LevelWriter(const OutputFolder& folder, ScanHeader header, int depth, int number = 0)
      : folder_(folder),
        header_(std::move(header)),
        number_(number),
        chunks_{header_.grid.size, glm::min(header_.grid.size, {chunk_side, chunk_side, depth})},
        layer_(chunks_.chunk_size.z * header_.slice_bytes()) {
    if (largest(header_.grid.size) <= coarsest_side) return;
    ScanHeader half = header_;
    half.grid = half.grid.coarsened(2);
    next_ = std::make_unique<LevelWriter>(folder, half, depth, number + 1);
  }

  [[nodiscard]] int levels() const { return next_ ? next_->levels() : number_ + 1; }

  /// Has `fill` make the next slices, which must not reach beyond the layer.
  void add(int slices, const std::function<void(std::span<std::byte>)>& fill) {
    fill(std::span(layer_).subspan(held_ * header_.slice_bytes(), slices * header_.slice_bytes()));
    held_ += slices;
    if (held_ < chunks_.chunk_size.z && written_ + held_ < chunks_.size.z) return;
    write_layer();
    if (next_) next_->add((held_ + 1) / 2, [&](std::span<std::byte> half) { halve(half); });
    written_ += std::exchange(held_, 0);
    if (written_ == chunks_.size.z) write_metadata();
  }

 private:
  /// Memory gives long rows far more quickly than short ones, so neighbours are gathered together.
  void write_layer() const {
    constexpr int chunks_in_row = 8;
    const VoxelBox held{{0, 0, written_},
                        {chunks_.size.x - 1, chunks_.size.y - 1, written_ + held_ - 1}};
    const ChunkedLevel rows{chunks_.size, chunks_.chunk_size * glm::ivec3(chunks_in_row, 1, 1)};
    for_each_chunk(rows, held, [&](const glm::ivec3& place) {
      const std::vector<Buffer<std::byte>> chunks = gathered(box_of_chunk(rows, place) & held);
      for (int x = chunks_in_row * place.x; const Buffer<std::byte>& chunk : chunks) {
        const std::string name = fmt::format("{}/{}/{}/{}", number_, place.z, place.y, x++);
        const bool is_zero =
            chunk[0] == std::byte{0} && std::equal(chunk.begin() + 1, chunk.end(), chunk.begin());
        if (!is_zero) folder_.write(name, zarr::blosc_encoded(chunk, sample_size(header_.type)));
      }
    });
  }

  /// The row of chunks that a box of the layer makes. They have zeros beyond it.
  [[nodiscard]] std::vector<Buffer<std::byte>> gathered(const VoxelBox& box) const {
    const std::size_t bytes = sample_size(header_.type);
    const glm::u64vec3 side = chunks_.chunk_size;
    const glm::u64vec3 size = box.size();
    std::vector<Buffer<std::byte>> chunks((size.x - 1) / side.x + 1);
    for (Buffer<std::byte>& chunk : chunks) {
      chunk.resize(side.x * side.y * side.z * bytes);
      if (size % side != glm::u64vec3(0)) std::ranges::fill(chunk, std::byte{0});
    }
    for (std::size_t row = 0; row < size.y * size.z; ++row) {
      const std::size_t y = row % size.y;
      const std::size_t z = row / size.y;
      const std::byte* from =
          &layer_[((z * chunks_.size.y + box.least.y + y) * chunks_.size.x + box.least.x) * bytes];
      for (std::size_t x = 0; x < size.x; x += side.x)
        std::copy_n(from + x * bytes, std::min(side.x, size.x - x) * bytes,
                    &chunks[x / side.x][(z * side.y + y) * side.x * bytes]);
    }
    return chunks;
  }

  void halve(std::span<std::byte> half) const {
    const std::size_t fine = header_.slice_bytes();
    const std::size_t coarse = next_->header_.slice_bytes();
    parallel_for(half.size() / coarse, [&](std::size_t z) {
      reduce_slices(
          header_,
          std::span(layer_).subspan(2 * z * fine, std::min<std::size_t>(held_ - 2 * z, 2) * fine),
          2, half.subspan(z * coarse, coarse));
    });
  }

  void write_metadata() const {
    const Json array{{"zarr_format", 2},
                     {"shape", slowest_first(chunks_.size)},
                     {"chunks", slowest_first(chunks_.chunk_size)},
                     {"dtype", zarr::numpy_name(header_.type)},
                     {"order", "C"},
                     {"fill_value", 0},
                     {"filters", nullptr},
                     {"dimension_separator", "/"},
                     {"compressor",
                      {{"id", "blosc"},
                       {"cname", "lz4"},
                       {"clevel", zarr::blosc_level},
                       {"shuffle", 1},
                       {"blocksize", 0}}}};
    folder_.write(fmt::format("{}/.zarray", number_), array.dump(2));
  }

  const OutputFolder& folder_;
  ScanHeader header_;
  int number_;
  ChunkedLevel chunks_;
  Buffer<std::byte> layer_;
  /// In slices.
  int held_ = 0;
  int written_ = 0;
  std::unique_ptr<LevelWriter> next_;
};

Json multiscale_of(const ScanHeader& header, int levels) {
  Json image{{"version", "0.4"},
             {"name", ""},
             {"type", header.labelled || header.is_stepped ? "mode" : "mean"}};
  for (const char* name : {"z", "y", "x"})
    image["axes"].push_back({{"name", name}, {"type", "space"}, {"unit", "millimeter"}});
  Grid grid{header.grid.size,
            affine(diagonal(header.grid.spacing()), header.grid.index_to_patient[3])};
  for (int level = 0; level < levels; ++level, grid = grid.coarsened(2)) {
    const Json scale{{"type", "scale"}, {"scale", slowest_first(grid.spacing())}};
    const Json shift{{"type", "translation"},
                     {"translation", slowest_first(grid.index_to_patient[3])}};
    image["datasets"].push_back({{"path", std::to_string(level)},
                                 {"coordinateTransformations", Json::array({scale, shift})}});
  }
  return image;
}

Json image_label_of(const Legend* legend) {
  Json labels{{"version", "0.4"}};
  for (const auto& [label, name, colour] :
       legend != nullptr ? legend->names : std::vector<LabelName>()) {
    if (!name.empty()) labels["properties"].push_back({{"label-value", label}, {"name", name}});
    if (colour)
      labels["colors"].push_back(
          {{"label-value", label},
           {"rgba", {channel(*colour, 0), channel(*colour, 1), channel(*colour, 2), 255}}});
  }
  return labels;
}

Json attributes_of(const ScanStream& scan, int levels, Job& job) {
  Json attributes{{"multiscales", Json::array({multiscale_of(scan.header, levels)})}};
  if (scan.header.labelled && scan.header.type < SampleType::f32)
    attributes["image-label"] = image_label_of(scan.legend.get());
  const glm::dmat3 directions =
      glm::dmat3(scan.header.grid.index_to_patient) * diagonal(1.0 / scan.header.grid.spacing());
  double turn = 0;
  for (int axis = 0; axis < 3; ++axis) turn += glm::distance(directions[axis], glm::dmat3(1)[axis]);
  if (turn < 1e-12) return attributes;
  for (int i = 0; i < 9; ++i)
    attributes["octavo"]["directions"].push_back(directions[i / 3][i % 3]);
  if (turn > 1e-5)
    job.warn(
        "the scan is turned or mirrored, which OME-Zarr cannot say; only Octavo will place it "
        "rightly");
  return attributes;
}

void write_store(const Path& path, const ScanStream& scan, Job& job) {
  const ScanHeader& header = scan.header;
  OutputFolder folder(path);
  const int depth = static_cast<int>(std::bit_floor(
      std::clamp<std::size_t>(memory_budget() / 5 * 3 / header.slice_bytes(), 2, chunk_side)));
  LevelWriter finest(folder, header, depth);
  job.begin("Writing the pyramid");
  const int at_once = std::min(depth, 16);
  for (int z = 0; z < header.grid.size.z; z += at_once) {
    job.advance(static_cast<double>(z) / header.grid.size.z);
    finest.add(std::min(at_once, header.grid.size.z - z), scan.read_slices);
  }
  folder.write(".zattrs", attributes_of(scan, finest.levels(), job)
                              .dump(2, ' ', false, Json::error_handler_t::replace));
  folder.write(".zgroup", R"({"zarr_format": 2})");
  folder.commit();
}

}  // namespace

bool is_pyramid_output(const Path& path) {
  return lowered((path / "").native()).ends_with(".zarr/");
}

double most_pyramid_bytes(const ScanHeader& header) {
  return static_cast<double>(header.grid.voxels() * sample_size(types_for(header).front())) * 8 / 7;
}

void write_pyramid(const Path& path, const std::function<ScanStream()>& open, Job& job) {
  std::error_code error;
  if (std::filesystem::exists(path, error) && !zarr_store_at(path) &&
      !std::filesystem::is_empty(path, error))
    throw Error("{}: something that is no Zarr store has that name; choose another", path.string());
  const StopScope scope(&job);
  for (std::size_t attempt = 0;; ++attempt) {
    try {
      const ScanStream scan = open();
      return write_store(path, rescaled(scan, types_for(scan.header).at(attempt)), job);
    } catch (const TypeTooNarrow&) {
      continue;
    }
  }
}

}  // namespace octavo
