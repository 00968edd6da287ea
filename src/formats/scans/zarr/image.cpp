#include "formats/scans/zarr/image.h"

#include "core/text.h"
#include "formats/scans/stored_samples.h"
#include "formats/scans/zarr/array.h"
#include "voxels/paged/chunks.h"

namespace octavo::zarr {
namespace {

constexpr std::size_t max_levels = 32;
constexpr double max_scan_bytes = 1e13;
constexpr std::uint64_t max_chunks = 100'000'000;

struct Axis {
  std::string name;
  bool is_spatial = false;
  std::string unit{};
};

/// Without names, the last three are z, y and x.
std::vector<Axis> axes_in(const Json& list, std::size_t count) {
  if (!list.is_null() && (!list.is_array() || list.size() != count)) refuse_metadata("axes");
  std::vector<Axis> axes;
  for (const Json& axis : list) {
    const std::string name =
        lowered(text_in(axis.is_object() ? member(axis, "name") : axis, "axes"));
    const std::string type = lowered(text_in(member(axis, "type"), "axes"));
    // A misspelt type must not turn a scan's slices into time points.
    const bool is_named_spatial =
        (name == "x" || name == "y" || name == "z") && type != "time" && type != "channel";
    axes.push_back(
        {name, type == "space" || is_named_spatial, text_in(member(axis, "unit"), "unit")});
  }
  const auto spatial = std::ranges::count(axes, true, &Axis::is_spatial);
  if (spatial > 3) refuse_metadata("axes");
  axes.resize(count);
  for (std::size_t i = 0; spatial < 2 && i < count; ++i) axes[i].is_spatial = i + 3 >= count;
  return axes;
}

/// Frames count through the other axes, the last of them fastest. Also gives how many there are.
Selection selection_of(std::span<const Axis> axes, const Shape& shape, int frame, int& frames) {
  Selection selection{glm::ivec3(-1), Shape(shape.size())};
  double count = 1;
  std::int64_t rest = frame;
  for (int axis = static_cast<int>(axes.size()) - 1, found = 0; axis >= 0; --axis) {
    if (axes[axis].is_spatial) {
      selection.axes[found++] = axis;
      continue;
    }
    selection.place[axis] = rest % shape[axis];
    rest /= shape[axis];
    count *= static_cast<double>(shape[axis]);
  }
  frames = static_cast<int>(std::min(count, 1e9));
  check_frame(frame, frames);
  return selection;
}

/// From the grid's three axes to millimetres along the patient's, which their names give.
glm::dmat4 axes_to_patient(std::span<const Axis> axes, const Selection& selection,
                           const ReadOptions& options, Job& job) {
  std::string names = "xyz";
  glm::dvec3 units(options.unit.value_or(1));
  for (int k = 0; k < 3 && selection.axes[k] >= 0; ++k) {
    const Axis& axis = axes[selection.axes[k]];
    names[k] = axis.name.size() == 1 ? axis.name[0] : '?';
    const std::optional<double> unit = options.unit ? options.unit : millimetres_in_unit(axis.unit);
    if (!unit)
      job.warn(fmt::format(
          "its unit '{}' is not known; millimetres are used, unless --units says otherwise",
          printable(axis.unit)));
    units[k] = unit.value_or(1);
  }
  if (!std::ranges::is_permutation(names, std::string_view("xyz"))) names = "xyz";
  glm::dmat3 map(0);
  for (int k = 0; k < 3; ++k) map[k][names[k] - 'x'] = units[k];
  return glm::dmat4(map);
}

/// A list of scales and translations, as one map along the grid's axes.
glm::dmat4 map_of(const Json& owner, const Selection& selection) {
  glm::dmat4 map(1);
  for (const Json& step : member(owner, "coordinateTransformations")) {
    const std::string type = text_in(member(step, "type"), "coordinateTransformations");
    if (type == "identity") continue;
    if (type != "scale" && type != "translation")
      throw Error(
          "it is placed by a transformation of the type '{}', which cannot be read; save it as "
          "OME-Zarr 0.4 or 0.5",
          printable(type));
    const std::vector<double> numbers =
        numbers_in(member(step, type.c_str()), selection.place.size(), type);
    glm::dvec3 own(type == "scale" ? 1 : 0);
    for (int k = 0; k < 3 && selection.axes[k] >= 0; ++k) own[k] = numbers[selection.axes[k]];
    map =
        (type == "scale" ? affine(diagonal(own), glm::dvec3(0)) : affine(glm::dmat3(1), own)) * map;
  }
  return map;
}

/// The format has no place for a turn, so our own attribute holds the axes' directions.
glm::dmat4 with_directions(const glm::dmat4& map, const Node& node) {
  const Json& given = member(member(node.attributes, "octavo"), "directions");
  if (given.is_null()) return map;
  const std::vector<double> numbers = numbers_in(given, 9, "directions");
  glm::dmat3 directions;
  for (int i = 0; i < 9; ++i) directions[i / 3][i % 3] = numbers[i];
  return affine(directions * glm::dmat3(map), map[3]);
}

ChunkedLevel level_of(const std::shared_ptr<const Array>& array, const Selection& selection) {
  const Layout& layout = array->layout();
  const Grid grid = checked_grid(selection.along_axes(layout.shape), glm::dmat4(1));
  const glm::ivec3 chunk =
      glm::min(selection.along_axes(layout.chunk_shape), glm::i64vec3(grid.size));
  if (static_cast<double>(grid.voxels() * sample_size(layout.type)) > max_scan_bytes ||
      Grid{(grid.size - 1) / chunk + 1}.voxels() > max_chunks) {
    throw Error("it is beyond the limit of {} or {} chunks; open one of its coarser levels",
                byte_size(max_scan_bytes), with_commas(max_chunks));
  }
  return {grid.size, chunk, glm::dmat4(1),
          [=](const glm::ivec3& place, std::span<std::byte> samples) {
            array->read(selection, place, chunk, samples);
          }};
}

/// By the metadata if that makes the level cover the finest, and otherwise by their sizes.
glm::dmat4 placed_on_finest(const glm::dmat4& stated, const glm::dvec3& size,
                            const glm::dvec3& finest) {
  const glm::dvec3 scale(stated[0][0], stated[1][1], stated[2][2]);
  const glm::dvec3 misfit =
      glm::max(glm::abs(scale * size - finest), glm::abs(glm::dvec3(stated[3])));
  if (glm::all(glm::lessThanEqual(misfit, 2.0 * scale)) && smallest(scale) >= 0.99) return stated;
  return affine(diagonal(finest / size), (finest / size - 1.0) / 2.0);
}

/// Whether an array holds the same samples and frames as the finest.
bool is_level_of(const Layout& finest, const Layout& other, const Selection& selection) {
  Shape shape = other.shape;
  if (shape.size() != finest.shape.size() || other.type != finest.type) return false;
  for (int k = 0; k < 3 && selection.axes[k] >= 0; ++k)
    shape[selection.axes[k]] = std::max(shape[selection.axes[k]], finest.shape[selection.axes[k]]);
  return shape == finest.shape;
}

std::shared_ptr<const Legend> legend_in(const Json& image_label) {
  std::map<Label, LabelName> known;
  const auto name_for = [&](const Json& entry) -> LabelName& {
    const Json& value = member(entry, "label-value");
    const Label label = value.is_number_unsigned() && value <= ~Label{0} ? value.get<Label>() : 0;
    return known.try_emplace(label, LabelName{label}).first->second;
  };
  for (const Json& entry : member(image_label, "colors")) {
    if (member(entry, "rgba").is_null()) continue;
    std::uint32_t hex = 0;
    for (const double level : numbers_in(entry["rgba"], 4, "rgba"))
      hex = hex << 8 | static_cast<std::uint32_t>(std::clamp(level, 0.0, 255.0));
    name_for(entry).colour = rgb(hex >> 8);
  }
  for (const Json& entry : member(image_label, "properties")) {
    if (member(entry, "name").is_string()) name_for(entry).name = entry["name"].get<std::string>();
  }
  Legend legend;
  for (const auto& [label, name] : known) {
    if (label != 0) legend.names.push_back(name);
  }
  return legend.names.empty() ? nullptr : std::make_shared<const Legend>(legend);
}

/// The first of the node's multiscale images, or what says the same of a lone array.
Json description_of(const Node& node, const ReadOptions& options, Job& job) {
  if (node.array.is_null()) {
    const Json& all = ome_attribute(node, "multiscales");
    const Json& datasets = member(all.is_array() && !all.empty() ? all[0] : all, "datasets");
    if (!all.is_array() || !datasets.is_array() || datasets.empty() || datasets.size() > max_levels)
      refuse_metadata("multiscales");
    if (all.size() > 1) job.warn("it describes several pyramids; the first is used");
    return all[0];
  }
  const Json& names = node.version == 3 ? member(node.array, "dimension_names")
                                        : member(node.attributes, "_ARRAY_DIMENSIONS");
  if (!options.spacing && !options.unit)
    job.warn("the array gives no spacing; 1 mm is used, unless --spacing says otherwise");
  return {{"axes", names}, {"datasets", Json::array({Json{{"path", ""}}})}};
}

}  // namespace

const Json& ome_attribute(const Node& node, const char* key) {
  return member(node.attributes.contains("ome") ? node.attributes["ome"] : node.attributes, key);
}

bool is_image(const Node& node) {
  return !node.array.is_null() || !ome_attribute(node, "multiscales").is_null();
}

ScanStream open_image(const Node& node, const ReadOptions& options, Job& job) {
  const Json description = description_of(node, options, job);
  const Json& datasets = description["datasets"];
  const auto array_of = [&](const Json& dataset) {
    return std::make_shared<const Array>(
        read_node(node.store, node.name / text_in(member(dataset, "path"), "path")));
  };
  const std::shared_ptr<const Array> finest = array_of(datasets[0]);
  const std::vector<Axis> axes =
      axes_in(member(description, "axes"), finest->layout().shape.size());
  ScanHeader header{.grid = {},
                    .type = finest->layout().type,
                    .labelled = !ome_attribute(node, "image-label").is_null()};
  const Selection selection =
      selection_of(axes, finest->layout().shape, options.frame, header.frames);
  std::vector levels{level_of(finest, selection)};
  const glm::dmat4 finest_map = map_of(datasets[0], selection);
  header.grid =
      checked_grid(levels[0].size, with_directions(axes_to_patient(axes, selection, options, job) *
                                                       map_of(description, selection) * finest_map,
                                                   node));
  for (std::size_t i = 1; i < datasets.size(); ++i) {
    const std::shared_ptr<const Array> array = array_of(datasets[i]);
    if (!is_level_of(finest->layout(), array->layout(), selection)) continue;
    ChunkedLevel level = level_of(array, selection);
    level.to_finest = placed_on_finest(glm::inverse(finest_map) * map_of(datasets[i], selection),
                                       level.size, levels[0].size);
    if (Grid{level.size}.voxels() < Grid{levels.back().size}.voxels())
      levels.push_back(std::move(level));
  }
  ScanStream stream = stream_of_levels(header, std::move(levels));
  stream.is_pyramid = stream.levels.size() > 1;
  stream.legend = legend_in(ome_attribute(node, "image-label"));
  return stream;
}

}  // namespace octavo::zarr
