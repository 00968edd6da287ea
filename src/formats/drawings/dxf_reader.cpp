// Expands a DXF file's blocks into loose curves.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/motion.h"
#include "core/text.h"
#include "formats/drawings/drawing_formats.h"
#include "formats/drawings/dxf_bends.h"
#include "formats/drawings/dxf_file.h"
#include "formats/drawings/dxf_selection.h"
#include "polygons/planar/graph.h"

namespace octavo {
namespace {

using namespace dxf;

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

double unit_of(const File& file, const DrawingOptions& options, Job& job) {
  if (!options.unit && !file.unit && file.is_imperial) {
    job.warn(
        "it names no unit, so lengths are taken as millimetres; its $MEASUREMENT is imperial, "
        "so give the units if they are inches");
  }
  return options.unit.value_or(file.unit.value_or(1));
}

std::vector<planar::Curve> curves_of(const Selection& selection, double unit,
                                     const DrawingOptions& options, Job& job) {
  const double tolerance = options.tolerance.value_or(planar::default_tolerance);
  std::vector<planar::Curve> curves;
  std::vector<planar::Index> dashed_lines;
  std::size_t dashed = 0;
  const auto add = [&](const Entity& entity, const glm::dmat4& placement, const Look& look) {
    const std::size_t first = curves.size();
    append_curves(curves, entity.shape, placement, tolerance / 10);
    for (planar::Curve& curve : std::span(curves).subspan(first)) curve.source = entity.source;
    if (curves.size() > planar::most_edges) {
      throw Error("the drawing expands past the limit of {} curves; take fewer layers",
                  with_commas(planar::most_edges));
    }
    if (!look.dashed || !options.layers.empty()) return;
    ++dashed;
    if (curves.size() == first + 1 && curves.back().straight()) dashed_lines.push_back(first);
  };
  selection.for_each(scaling(glm::dvec3(unit)) * selection.view(tolerance / unit), add);
  const std::size_t dropped = drop_dashed_lines(curves, dashed_lines, tolerance);
  if (dropped > 0) {
    job.warn(
        fmt::format("dashed lines are taken for bend or centre lines, and left out ({}); "
                    "name the layers to have them",
                    with_commas(dropped)));
  }
  if (dashed > dropped)
    job.warn(
        fmt::format("dashed curves are taken for outlines ({})", with_commas(dashed - dropped)));
  return curves;
}

}  // namespace

planar::LooseCurves read_dxf(std::string_view contents, const DrawingOptions& given, Job& job) {
  RecordReader reader(contents);
  File file = read_file(reader, job);
  const Survey survey(file, reader);
  const DrawingOptions options = for_patterns_only_cuts(given, file, job);
  const Selection selection(file, options.layers, job);
  if (selection.empty()) {
    throw Error("model space holds no lines, arcs or other curves{}",
                survey.skipped.empty() ? "" : "; " + tally(survey.skipped));
  }
  if (!survey.skipped.empty()) job.warn(tally(survey.skipped));
  return {curves_of(selection, unit_of(file, options, job), options, job), std::move(file.sources)};
}

}  // namespace octavo
