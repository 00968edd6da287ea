#include "formats/voxels/vox_scene.h"

#include <map>
#include <set>

#include "core/text.h"
#include "formats/scans/stored_samples.h"
#include "io/binary.h"

namespace octavo {
namespace {

constexpr int max_model_side = 2048;
constexpr int max_nesting = 256;
constexpr int max_visits = 1'000'000;

using Dictionary = std::map<std::string_view, std::string_view>;

/// A transform, a group or a shape.
struct Node {
  bool hidden = false;
  int layer = -1;
  std::vector<int> children;
  /// By the frame from which each holds.
  std::map<int, glm::dmat4> transforms;
  std::map<int, int> models;
};

void require(bool sound, std::string_view what) {
  if (!sound) throw Error("the file is corrupt: {}; save it again", what);
}

Dictionary take_dictionary(ByteCursor& bytes) {
  Dictionary entries;
  for (auto count = bytes.number<std::uint32_t>(); count > 0; --count) {
    const std::string_view key = bytes.take(bytes.number<std::uint32_t>());
    entries[key] = bytes.take(bytes.number<std::uint32_t>());
  }
  return entries;
}

int whole_number(std::string_view text) {
  const double number = text.empty() ? 0 : parse_number(text).value_or(infinity);
  require(std::abs(number) < 1e9, "its scene holds an unusable number");
  return static_cast<int>(number);
}

/// "_r" has the column of the 1 in the first two rows, two bits each, then the three rows' signs.
glm::dmat4 transform_of(Dictionary& frame) {
  constexpr int unturned = 4;
  const int turn = frame["_r"].empty() ? unturned : whole_number(frame["_r"]);
  const glm::ivec3 columns(turn & 3, turn >> 2 & 3, 3 - (turn & 3) - (turn >> 2 & 3));
  require(columns.x != columns.y && columns.x < 3 && columns.y < 3, "a rotation is impossible");
  const std::vector<std::string_view> shift = words(frame["_t"]);
  glm::dmat4 map = affine(glm::dmat3(0), glm::dvec3(0));
  for (int row = 0; row < 3; ++row) {
    map[columns[row]][row] = (turn >> (4 + row) & 1) != 0 ? -1 : 1;
    if (row < std::ssize(shift)) map[3][row] = whole_number(shift[row]);
  }
  return map;
}

/// A cube of six steps a side without black, then ramps of red, green, blue and grey.
std::vector<Colour> default_palette() {
  std::vector<Colour> palette{0};
  for (std::uint32_t i = 215; i > 0; --i) {
    palette.push_back(rgb(0x33 * (i / 36 << 16 | i / 6 % 6 << 8 | i % 6)));
  }
  for (const std::uint32_t channels : {0x010000, 0x000100, 0x000001, 0x010101}) {
    for (std::uint32_t step = 14; step > 0; --step) {
      if (step % 3 != 0) palette.push_back(rgb(0x11 * step * channels));
    }
  }
  return palette;
}

template <class T>
const T& at_frame(const std::map<int, T>& keys, int frame) {
  const auto after = keys.upper_bound(frame);
  return (after == keys.begin() ? after : std::prev(after))->second;
}

class SceneReader {
 public:
  explicit SceneReader(int frame) : frame_(frame) {}

  void read_chunk(std::string_view name, ByteCursor bytes) {
    if (name == "SIZE") read_size(bytes);
    if (name == "XYZI") read_cells(bytes);
    if (name == "nTRN" || name == "nGRP" || name == "nSHP") read_node(name, bytes);
    if (name == "RGBA") {
      for (int number = 1; number < 256; ++number) scene_.palette[number] = bytes.number<Colour>();
    }
    if (name == "LAYR") {
      const int layer = bytes.number<std::int32_t>();
      if (take_dictionary(bytes)["_hidden"] == "1") hidden_layers_.insert(layer);
    }
  }

  VoxScene finish() {
    require(!models_.empty(), "it holds no model");
    if (nodes_.empty()) {
      // Before scenes, several models were the frames of an animation.
      check_frame(frame_, models_.size());
      scene_.placements.push_back({models_[frame_]});
    } else {
      check_frame(frame_, last_frame_ + 1);
      visit(nodes_.begin()->first, glm::dmat4(1), 0);
    }
    return std::move(scene_);
  }

 private:
  void read_size(ByteCursor& bytes) {
    for (int axis = 0; axis < 3; ++axis) size_[axis] = bytes.number<std::int32_t>();
    require(smallest(size_) >= 0 && largest(size_) <= max_model_side, "a model's size is absurd");
  }

  void read_cells(ByteCursor& bytes) {
    const std::size_t count = bytes.number<std::uint32_t>();
    models_.push_back({size_, bytes.take(4 * count)});
  }

  void read_node(std::string_view name, ByteCursor& bytes) {
    Node& node = nodes_[bytes.number<std::int32_t>()];
    node.hidden = take_dictionary(bytes)["_hidden"] == "1";
    if (name == "nTRN") {
      node.children = {bytes.number<std::int32_t>()};
      bytes.take(4);  // reserved
      node.layer = bytes.number<std::int32_t>();
    }
    for (auto count = bytes.number<std::uint32_t>(); count > 0; --count) {
      const int target = name == "nTRN" ? 0 : bytes.number<std::int32_t>();
      if (name == "nGRP") {
        node.children.push_back(target);
        continue;
      }
      Dictionary key = take_dictionary(bytes);
      const int frame = whole_number(key["_f"]);
      last_frame_ = std::max(last_frame_, frame);
      if (name == "nTRN") node.transforms.emplace(frame, transform_of(key));
      if (name == "nSHP") node.models.emplace(frame, target);
    }
  }

  void visit(int id, glm::dmat4 map, int nesting) {
    require(nodes_.contains(id), "its scene names a part that is not there");
    require(nesting < max_nesting && ++visits_ < max_visits,
            "its scene holds itself or is too large");
    const Node& node = nodes_.at(id);
    if (node.hidden || hidden_layers_.contains(node.layer)) return;
    if (!node.transforms.empty()) map *= at_frame(node.transforms, frame_);
    if (!node.models.empty()) place(at_frame(node.models, frame_), map);
    for (const int child : node.children) visit(child, map, nesting + 1);
  }

  /// A model turns about the corner of cells that is nearest its middle, rounding down.
  void place(int number, const glm::dmat4& map) {
    require(number >= 0 && number < std::ssize(models_),
            "its scene names a model that is not there");
    const VoxModel& model = models_[number];
    const auto shift = [](const glm::dvec3& by) { return affine(glm::dmat3(1), by); };
    scene_.placements.push_back(
        {model, shift(glm::dvec3(-0.5)) * map * shift(0.5 - glm::dvec3(model.size / 2))});
  }

  int frame_;
  int last_frame_ = 0;
  int visits_ = 0;
  glm::ivec3 size_{0};
  std::vector<VoxModel> models_;
  std::map<int, Node> nodes_;
  std::set<int> hidden_layers_;
  VoxScene scene_{{}, default_palette()};
};

}  // namespace

VoxScene read_vox_scene(std::string_view file, int frame) {
  ByteCursor bytes(file);
  bytes.take(8);  // the magic word and a version, which changes nothing that is read here
  require(bytes.take(4) == "MAIN", "it has no main chunk");
  const auto own_bytes = bytes.number<std::uint32_t>();
  const auto inner_bytes = bytes.number<std::uint32_t>();
  bytes.take(own_bytes);
  SceneReader reader(frame);
  for (ByteCursor chunks(bytes.take(inner_bytes)); !chunks.empty();) {
    const std::string_view name = chunks.take(4);
    const auto content_bytes = chunks.number<std::uint32_t>();
    const auto children_bytes = chunks.number<std::uint32_t>();
    reader.read_chunk(name, ByteCursor(chunks.take(content_bytes)));
    chunks.take(children_bytes);
  }
  return reader.finish();
}

}  // namespace octavo
