#include "formats/reading.h"

#include "formats/scans/scan_formats.h"
#include "io/binary.h"

namespace octavo::test {

int sample_value(const glm::ivec3& voxel) {
  return 1 + voxel.x + sample_size_xyz.x * (voxel.y + sample_size_xyz.y * voxel.z);
}

std::vector<double> sample_values(double slope, double intercept) {
  std::vector<double> values(sample_value(sample_size_xyz - 1));
  for (int i = 0; i < std::ssize(values); ++i) values[i] = (i + 1) * slope + intercept;
  return values;
}

std::string stored_as(SampleType type, const std::vector<double>& values, std::endian order) {
  std::string bytes;
  with_sample_type(type, [&]<class T>(T) {
    for (const double value : values) append_number(bytes, static_cast<T>(value), order);
  });
  return bytes;
}

Scan read_scan(const Path& path, const ReadOptions& options) {
  Job job;
  const Volume volume = read_volume(open_scan(path, options, job), job);
  Scan scan{volume.grid(), std::vector<double>(volume.grid().voxels()), ""};
  for_each_voxel(scan.grid.size, [&](const glm::ivec3& voxel) {
    scan.values[volume.offset(voxel)] = volume.value(voxel);
  });
  for (const std::string& warning : job.warnings()) scan.warnings += warning + '\n';
  return scan;
}

Voxels read_voxels(const Path& path, const ReadOptions& options, KeepScan keep) {
  Job job;
  return open_voxels(path, options, keep, job);
}

ReadOptions at_frame(int frame) {
  ReadOptions options;
  options.frame = frame;
  return options;
}

testing::AssertionResult same_place(const Grid& grid, const glm::dmat4& index_to_patient) {
  for (int column = 0; column < 4; ++column) {
    const glm::dvec4 found = grid.index_to_patient[column];
    if (glm::distance(found, index_to_patient[column]) < 1e-4) continue;
    return testing::AssertionFailure()
           << "column " << column << " is " << found.x << ", " << found.y << ", " << found.z;
  }
  return testing::AssertionSuccess();
}

testing::AssertionResult refused(const Path& path, const std::string& cause,
                                 const ReadOptions& options) {
  const std::string message = error_of([&] { read_voxels(path, options); });
  const bool named = message.starts_with(path.string() + ": ") && !contains(message, "\n");
  if (named && contains(message.substr(path.string().size()), cause))
    return testing::AssertionSuccess();
  return testing::AssertionFailure() << "the message is '" << message << "'";
}

void expect_every_truncation_refused(const std::string& name, const std::string& bytes,
                                     std::size_t spare) {
  const Scratch scratch;
  ASSERT_EQ(error_of([&] { read_voxels(scratch.write(name, bytes)); }), "");
  for (std::size_t length = 0; length < bytes.size() - spare; ++length) {
    const Path path = scratch.write(name, bytes.substr(0, length));
    ASSERT_TRUE(refused(path, "truncated") || refused(path, "empty") || refused(path, "corrupt"))
        << name << " cut to " << length << " of " << bytes.size() << ": "
        << refused(path, "?").message();
  }
}

void expect_corruption_survived(const std::string& name, const std::string& bytes) {
  const Scratch scratch;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    std::string changed = bytes;
    changed[at] = static_cast<char>(changed[at] ^ (at % 3 == 0 ? 0xFF : 1 << at % 8));
    error_of([&] { read_voxels(scratch.write(name, changed)); });
  }
}

std::string replaced(std::string text, const std::string& part, const std::string& by) {
  for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos; at += by.size()) {
    text.replace(at, part.size(), by);
  }
  return text;
}

}  // namespace octavo::test
