#include "rotation_tables.h"

#include <unistd.h>
#include <zlib.h>

#include "core/statistics.h"
#include "core/text.h"
#include "formats/voxels/save_voxels.h"

namespace octavo::bench {
namespace {

/// The time of one case over another's. A name that ends in '/' takes each vector target in turn.
struct Ratio {
  const char* work;
  std::string over;
  std::string under;
};

const std::vector<Ratio>& ratios() {
  static const std::vector<Ratio> table{
      {"Embree frame / basis-vector frame", "frame/Embree", "frame/basis/"},
      {"Embree frame / matrix frame", "frame/Embree", "frame/matrix/"},
      {"Matrix frame / basis-vector frame", "frame/matrix/", "frame/basis/"},
      {"Embree / basis vectors, in perspective", "frame/Embree perspective", "frame/perspective/"},
      {"Corners: matrix / basis vectors, as stated", "corners/matrix stated",
       "corners/basis stated"},
      {"Corners: matrix / basis vectors, scalar", "corners/matrix scalar", "corners/basis scalar"},
      {"Corners: matrix / basis vectors, tuned", "corners/matrix tuned/", "corners/basis tuned/"},
      {"Corners: quaternion / basis vectors, scalar", "corners/quaternion scalar",
       "corners/basis scalar"},
      {"Corners: quaternion / basis vectors, tuned", "corners/quaternion tuned/",
       "corners/basis tuned/"},
      {"Corners: bit extract / scalar basis vectors", "corners/bit extract",
       "corners/basis scalar"},
      {"Corners: scalar matrix / tuned basis vectors", "corners/matrix scalar",
       "corners/basis tuned/"},
      {"Corners: tuned basis vectors / only storing", "corners/basis tuned/",
       "corners/store only/"},
      {"Corners: tuned matrix / only storing", "corners/matrix tuned/", "corners/store only/"},
      {"OpenVDB build / ours, ready to draw", "build/OpenVDB", "build/ours/"},
      {"OpenVDB build / ours with its first frame", "build/OpenVDB", "build/with the first frame/"},
      {"Frame on one thread / on two", "frame/one thread/", "frame/two threads/"},
      {"Ten times the voxels: build", "build/ours/", "build/tenth/"},
      {"Embree / ours, at zoom ¼", "frame/Embree zoom ¼", "frame/zoom ¼/"},
      {"Embree / ours, at zoom ½", "frame/Embree zoom ½", "frame/zoom ½/"},
      {"Embree / ours, at zoom 2", "frame/Embree zoom 2", "frame/zoom 2/"},
      {"Embree / ours, at zoom 4", "frame/Embree zoom 4", "frame/zoom 4/"},
      {"Embree / ours, at zoom 8", "frame/Embree zoom 8", "frame/zoom 8/"},
      {"With occlusion / without", "frame/occlusion/", "frame/basis/"},
      {"With occlusion / without, at zoom 2", "frame/occlusion zoom 2/", "frame/zoom 2/"},
      {"With occlusion / without, at zoom 4", "frame/occlusion zoom 4/", "frame/zoom 4/"},
      {"The paper's experiment, whole frame: matrix / basis vectors", "frame/published matrix/",
       "frame/published basis/"},
  };
  return table;
}

constexpr std::array targets{"widest", "AVX2"};

const std::vector<double>* runs_of(const Results& results, const Scene& scene,
                                   const std::string& name, const char* target) {
  const auto found = results.find(scene.name + "/" + name + (name.ends_with('/') ? target : ""));
  return found == results.end() ? nullptr : &found->second;
}

/// A table with a column for each scene and target.
class Table {
 public:
  Table(const std::vector<Scene>& scenes, const std::string& heading) : scenes_(scenes) {
    add(heading, [](const Scene& scene, const std::string& target) {
      return scene.name + (target == "widest" ? "" : ", " + target);
    });
    add("---", [](const Scene&, const char*) { return "---:"; });
  }

  template <class Cell>
  void add(const std::string& title, Cell cell) {
    text += fmt::format("| {} |", title);
    for (const Scene& scene : scenes_) {
      for (const char* target : targets) text += fmt::format(" {} |", cell(scene, target));
    }
    text += '\n';
  }

  std::string text;

 private:
  const std::vector<Scene>& scenes_;
};

std::string ratio_table(const std::vector<Scene>& scenes, const Results& results) {
  Table table(scenes, "Ratio of times");
  for (const Ratio& ratio : ratios()) {
    table.add(ratio.work, [&](const Scene& scene, const char* target) -> std::string {
      // Code with no vectors is the same for every target.
      if (target != targets[0] && !ratio.over.ends_with('/') && !ratio.under.ends_with('/'))
        return "-";
      const auto* over = runs_of(results, scene, ratio.over, target);
      const auto* under = runs_of(results, scene, ratio.under, target);
      return over != nullptr && under != nullptr
                 ? fmt::format("{:.2f}", median(*over) / median(*under))
                 : "-";
    });
  }
  return table.text;
}

std::string time_table(const std::vector<Scene>& scenes, const Results& results) {
  std::vector<std::string> names;
  for (const auto& [full_name, runs] : results) {
    std::string name = full_name.substr(full_name.find('/') + 1);
    if (split(name, '/').size() == 3) name.erase(name.rfind('/') + 1);
    if (std::ranges::find(names, name) == names.end()) names.push_back(name);
  }
  Table table(scenes, "Case");
  for (const std::string& name : names) {
    const bool per_node = name.starts_with("co");
    const std::vector<std::string_view> parts = split(name, '/');
    table.add(fmt::format("{}: {}, {}", parts[0], parts[1], per_node ? "ns a node" : "ms"),
              [&](const Scene& scene, const char* target) -> std::string {
                const auto* runs = runs_of(results, scene, name, target);
                if (runs == nullptr || (!name.ends_with('/') && target != targets[0])) return "-";
                return time_text(*runs, per_node ? 1e9 : 1e3);
              });
  }
  return table.text;
}

/// The size of the .loct file over that of the scan's mask, a byte a voxel, gzipped.
double stored_share(const Scene& scene) {
  const Path path =
      std::filesystem::temp_directory_path() / fmt::format("octavo-bench-{}.loct", getpid());
  Job job;
  save_voxels(path, scene.model->octree(), nullptr, job);
  const auto stored = static_cast<double>(size_of_file(path));
  std::filesystem::remove(path);

  const Grid& grid = scene.model->grid();
  std::vector<Bytef> mask(grid.voxels());
  for (const LocationCode node : scene.model->octree().nodes()) {
    for (Morton voxel = node.first(); voxel < node.end(); ++voxel) {
      const glm::ivec3 at = decode(voxel);
      mask[at.z * grid.slice_voxels() + at.y * grid.size.x + at.x] = 1;
    }
  }
  uLongf size = compressBound(mask.size());
  std::vector<Bytef> deflated(size);
  compress(deflated.data(), &size, mask.data(), mask.size());
  return stored / static_cast<double>(size);
}

std::string scene_table(const std::vector<Scene>& scenes) {
  std::string text =
      "| Scene | Grid | Threshold | Black nodes | Bytes a node | Most added to draw | "
      "`.loct` "
      "/ gzipped mask |\n"
      "| --- | --- | ---: | ---: | ---: | ---: | ---: |\n";
  for (const Scene& scene : scenes) {
    const std::span nodes = scene.model->octree().nodes();
    const glm::ivec3 size = scene.model->grid().size;
    text += fmt::format(
        "| {} | {}x{}x{} | {} | {} | {} | {:.2f} | {:.2f} |\n", scene.name, size.x, size.y, size.z,
        scene.model->scan() ? to_string(scene.threshold) : "-", with_commas(nodes.size()),
        nodes.size_bytes() / nodes.size(),
        static_cast<double>(scene.model->drawing_bytes()) / static_cast<double>(nodes.size()),
        stored_share(scene));
  }
  return text;
}

}  // namespace

std::string summarise(const std::vector<Scene>& scenes, const Results& results) {
  return fmt::format("{}\n{}\n{}", scene_table(scenes), ratio_table(scenes, results),
                     time_table(scenes, results));
}

}  // namespace octavo::bench
