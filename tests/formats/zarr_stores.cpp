#include "formats/zarr_stores.h"

#include "formats/scans/zarr/codecs.h"
#include "io/binary.h"
#include "voxels/octree/voxel_box.h"

namespace octavo::test {
namespace {

constexpr glm::ivec3 store_chunk{4, 3, 2};
constexpr VoxelBox chunk_places{{0, 0, 0}, {1, 1, 1}};

const std::string multiscales = R"("multiscales": [{"axes": [
  {"name": "z", "type": "space", "unit": "millimeter"},
  {"name": "y", "type": "space", "unit": "millimeter"},
  {"name": "x", "type": "space", "unit": "micrometer"}],
  "datasets": [{"path": "0", "coordinateTransformations": [
    {"type": "scale", "scale": [4, 3, 2000]},
    {"type": "translation", "translation": [30, 20, 10000]}]}]}])";

std::string chunk_at(const glm::ivec3& place) {
  std::vector<double> values;
  for_each_voxel(store_chunk, [&](const glm::ivec3& voxel) {
    values.push_back(sample_value(place * store_chunk + voxel));
  });
  return gzipped(stored_as(SampleType::i16, values, std::endian::big));
}

}  // namespace

StoreFiles plain_store() {
  StoreFiles files{{".zgroup", R"({"zarr_format": 2})"},
                   {".zattrs", "{" + multiscales + "}"},
                   {"0/.zarray", R"({"zarr_format": 2, "shape": [3, 4, 6], "chunks": [2, 3, 4],
                      "dtype": ">i2", "order": "C", "fill_value": -7, "filters": null,
                      "compressor": {"id": "gzip"}})"}};
  for_each_place(chunk_places, [&](const glm::ivec3& place) {
    files[fmt::format("0/{}.{}.{}", place.z, place.y, place.x)] = chunk_at(place);
  });
  return files;
}

StoreFiles sharded_store(bool index_at_end, bool has_checksum) {
  std::string chunks;
  std::string index;
  for_each_place(chunk_places, [&](const glm::ivec3& place) {
    append_number<std::uint64_t>(index, chunks.size() + (index_at_end   ? 0
                                                         : has_checksum ? 132
                                                                        : 128));
    append_number<std::uint64_t>(index, chunk_at(place).size());
    chunks += chunk_at(place);
  });
  if (has_checksum) append_number(index, zarr::crc32c(std::as_bytes(std::span(index))));
  std::string array = R"({"zarr_format": 3, "node_type": "array", "shape": [3, 4, 6],
    "data_type": "int16", "fill_value": -7, "chunk_key_encoding": {"name": "default"},
    "chunk_grid": {"name": "regular", "configuration": {"chunk_shape": [4, 6, 8]}},
    "codecs": [{"name": "sharding_indexed", "configuration": {"chunk_shape": [2, 3, 4],
      "codecs": [{"name": "bytes", "configuration": {"endian": "big"}}, {"name": "gzip"}],
      "index_codecs": [{"name": "bytes"}, {"name": "crc32c"}], "index_location": "end"}}]})";
  if (!index_at_end) array = replaced(array, R"("end")", R"("start")");
  if (!has_checksum) array = replaced(array, R"(, {"name": "crc32c"})", "");
  return {{"zarr.json", R"({"zarr_format": 3, "node_type": "group", "attributes": {"ome": {)" +
                            multiscales + "}}}"},
          {"0/zarr.json", array},
          {"0/c/0/0/0", index_at_end ? chunks + index : index + chunks}};
}

Path write_store(const Scratch& scratch, const StoreFiles& files, const std::string& name) {
  std::filesystem::remove_all(scratch / name);
  for (const auto& [file, contents] : files) scratch.write(Path(name) / file, contents);
  return scratch / name;
}

}  // namespace octavo::test
