// Expands a DXF file's blocks into loose curves.
#include <fmt/format.h>

#include <set>

#include "core/motion.h"
#include "core/text.h"
#include "formats/drawings/drawing_formats.h"
#include "formats/drawings/dxf_file.h"
#include "polygons/planar/graph.h"

namespace octavo {
namespace {

using namespace dxf;

const Insert* insert_in(const Entity& entity) {
  const auto* insert = std::get_if<std::shared_ptr<const Insert>>(&entity.shape);
  return insert ? insert->get() : nullptr;
}

/// Counts what blocks would expand to without expanding them, so that a bomb is refused at once.
class Survey {
 public:
  Survey(const File& file, const RecordReader& reader) : file_(file), reader_(reader) {
    size_of(file.model);
  }

  /// In model space and the blocks that it uses, each block once.
  std::map<std::string, std::size_t> skipped;

 private:
  struct Size {
    double curves = 0;
    std::size_t depth = 0;
  };

  Size size_of(const Block& block) {
    if (const auto known = sizes_.find(&block); known != sizes_.end()) return known->second;
    for (const auto& [type, count] : block.skipped) skipped[type] += count;
    open_.push_back(&block);
    Size size;
    for (const Entity& entity : block.entities) {
      const Size more = size_of(entity);
      size = {size.curves + more.curves, std::max(size.depth, more.depth)};
      if (size.curves > planar::most_edges) {
        throw Error("{}: the drawing expands past the limit of {} curves; split it",
                    reader_.place_name(entity.place), with_commas(planar::most_edges));
      }
    }
    open_.pop_back();
    return sizes_[&block] = size;
  }

  Size size_of(const Entity& entity) {
    const Insert* insert = insert_in(entity);
    if (insert == nullptr) return {static_cast<double>(least_curves(entity.shape))};
    const auto found = file_.blocks.find(insert->block);
    if (found == file_.blocks.end() || found->second.external) {
      ++skipped["INSERT of a block that is not in the file"];
      return {1};
    }
    const Block& block = found->second;
    if (std::ranges::count(open_, &block) > 0) {
      throw Error("{}: block '{}' inserts itself; remove that INSERT",
                  reader_.place_name(entity.place), printable(block.name));
    }
    const Size inner = open_.size() > max_block_depth ? Size() : size_of(block);
    if (open_.size() + inner.depth > max_block_depth) {
      throw Error("{}: blocks are nested past the limit of {} deep; explode some",
                  reader_.place_name(entity.place), max_block_depth);
    }
    return {(1 + inner.curves) * insert->copies.x * insert->copies.y, inner.depth + 1};
  }

  const File& file_;
  const RecordReader& reader_;
  std::vector<const Block*> open_;
  std::map<const Block*, Size> sizes_;
};

class Expander {
 public:
  Expander(const File& file, const DrawingOptions& options, Job& job)
      : file_(file),
        deviation_(options.tolerance.value_or(planar::default_tolerance) / 10),
        job_(job) {
    for (const std::string& layer : options.layers) wanted_.insert(lowered(layer));
  }

  /// What lies on layer 0 of a block takes the layer of its insert.
  void expand(const Block& block, const glm::dmat4& map, const std::string& outer_layer) {
    job_.advance(1);
    for (const Entity& entity : block.entities) {
      const std::string& own_layer = file_.sources[entity.source].layer;
      const std::string& layer = own_layer == "0" ? outer_layer : own_layer;
      if (const Insert* insert = insert_in(entity)) {
        expand(*insert, map, layer);
        continue;
      }
      layers.insert(layer);
      if (!wanted_.empty() && !wanted_.contains(lowered(layer))) continue;
      const std::size_t first = curves.size();
      append_curves(curves, entity.shape, map, deviation_);
      for (planar::Curve& curve : std::span(curves).subspan(first)) curve.source = entity.source;
      if (curves.size() > planar::most_edges) {
        throw Error("the drawing expands past the limit of {} curves; take fewer layers",
                    with_commas(planar::most_edges));
      }
    }
  }

  std::vector<planar::Curve> curves;
  /// All that have curves, wanted or not.
  std::set<std::string> layers;

 private:
  void expand(const Insert& insert, const glm::dmat4& map, const std::string& layer) {
    const auto found = file_.blocks.find(insert.block);
    if (found == file_.blocks.end()) return;
    const glm::dmat4 placement = insert.placement * translation(-found->second.base);
    for (int row = 0; row < insert.copies.y; ++row) {
      for (int column = 0; column < insert.copies.x; ++column) {
        const glm::dvec3 shift = 1.0 * column * insert.column_step + 1.0 * row * insert.row_step;
        expand(found->second, map * translation(shift) * placement, layer);
      }
    }
  }

  const File& file_;
  double deviation_;
  Job& job_;
  std::set<std::string> wanted_;
};

std::string tally(const std::map<std::string, std::size_t>& skipped) {
  std::size_t total = 0;
  std::vector<std::string> kinds;
  for (const auto& [type, count] : skipped) {
    total += count;
    if (kinds.size() < 12) kinds.push_back(fmt::format("{} {}", with_commas(count), type));
  }
  return fmt::format("skipped {} {} ({})", with_commas(total), total == 1 ? "entity" : "entities",
                     fmt::join(kinds, ", "));
}

void check_layers(const std::vector<std::string>& wanted, const std::set<std::string>& present) {
  for (const std::string& layer : wanted) {
    const auto same = [&](const std::string& name) { return lowered(name) == lowered(layer); };
    if (std::ranges::any_of(present, same)) continue;
    throw Error("no curve lies on a layer '{}'; the layers are {}", printable(layer),
                printable(fmt::format("{}", fmt::join(present, ", ")), 600));
  }
}

/// A flat pattern's folds and its sheet's frame would be taken for outlines, and cut.
DrawingOptions for_patterns_only_cuts(DrawingOptions options, const File& file, Job& job) {
  const auto has = [&](std::string_view layer) {
    return std::ranges::any_of(file.sources,
                               [&](const auto& source) { return source.layer == layer; });
  };
  if (options.layers.empty() && has("CUT") &&
      (has("MOUNTAIN") || has("VALLEY") || has("TAB_FOLD") || has("SHEET"))) {
    options.layers = {"CUT"};
    job.warn(
        "this is a flat pattern, so only its layer CUT is read; name the layers to have others");
  }
  return options;
}

}  // namespace

planar::LooseCurves read_dxf(std::string_view contents, const DrawingOptions& given, Job& job) {
  RecordReader reader(contents);
  File file = read_file(reader, job);
  const Survey survey(file, reader);
  const DrawingOptions options = for_patterns_only_cuts(given, file, job);
  Expander expander(file, options, job);
  expander.expand(file.model, scaling(glm::dvec3(options.unit.value_or(file.unit))), "0");
  if (expander.layers.empty()) {
    throw Error("model space holds no lines, arcs or other curves{}",
                survey.skipped.empty() ? "" : "; " + tally(survey.skipped));
  }
  check_layers(options.layers, expander.layers);
  if (!survey.skipped.empty()) job.warn(tally(survey.skipped));
  return {std::move(expander.curves), std::move(file.sources)};
}

}  // namespace octavo
