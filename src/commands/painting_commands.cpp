// Commands that a hand gives: strokes, outlines, floods and seeds.
#include "commands/voxel_tools.h"
#include "scene/overview.h"
#include "scene/segments.h"
#include "voxels/octree/components.h"
#include "voxels/octree/probe.h"
#include "voxels/paged/paged_scan.h"
#include "voxels/segment/fill_between.h"
#include "voxels/segment/flood.h"
#include "voxels/segment/morphology.h"
#include "voxels/segment/pen_shapes.h"
#include "voxels/segment/watershed.h"

namespace octavo {
namespace {

using Points = std::vector<glm::dvec3>;

constexpr std::size_t max_stroke_points = 10'000;

Points drawn_points(const Call& call, std::string_view key, std::size_t least) {
  Points points = call.get<Points>(key);
  if (points.size() < least || points.size() > max_stroke_points)
    throw UsageError("{}=: give from {} to {} points", key, least, max_stroke_points);
  const auto is_near = [](const glm::dvec3& point) { return largest(glm::abs(point)) <= 1e12; };
  if (!std::ranges::all_of(points, is_near))
    throw UsageError("{}=: a point is absurdly far away", key);
  return points;
}

/// A direction of any length, which squaring cannot spoil.
std::optional<glm::dvec3> direction_of(const Call& call, std::string_view key) {
  const std::optional<glm::dvec3> given = call.find<glm::dvec3>(key);
  return given ? std::optional(*given / largest(glm::abs(*given))) : std::nullopt;
}

/// Those of the voxels that lie within B, or outside it, if there is a B.
BlockTree limited_to_second(const Call& call, const BlockTree& voxels) {
  if (call.operands.size() == 1) {
    if (call.flag("outside")) throw UsageError("outside= needs a second object, to lie outside of");
    return voxels;
  }
  const BlockTree second = blocks_on(call.voxels().octree->grid(), call.voxels(1), call.job);
  return call.flag("outside") ? voxels - second : voxels & second;
}

/// Those of the voxels at which A's scan has a value in the range.
BlockTree within_range(const Call& call, const BlockTree& voxels, const Threshold& range) {
  const Volume& scan = *call.scan();
  if (scan.original() == nullptr) return within(voxels, scan.grid(), range_shape(scan, range));
  return voxels & build_octree(*scan.original(), voxels.bounds(), range, call.job).blocks();
}

/// A with the voxels added or erased, as far as the limits allow.
Object marked(const Call& call, const BlockTree& touched, bool erases) {
  const Octree& octree = *call.voxels().octree;
  const Grid& grid = octree.grid();
  BlockTree change =
      limited_to_second(call, erases ? touched & octree.blocks() : touched - octree.blocks());
  if (const std::optional range = call.find<Threshold>("range"))
    change = within_range(call, change, *range);
  if (change.empty()) {
    call.job.warn(
        erases ? "that erases nothing: no voxel of the segment is there, within the limits"
               : "that adds nothing: all that is there is painted already, or beyond the limits");
  }
  const auto mark = [&](const VoxelObject& voxels) {
    return edited(voxels, Octree::of_blocks(
                              grid, erases ? octree.blocks() - change : octree.blocks() | change));
  };
  return erases ? call.each_layer(mark) : call.each_layer_unlabelled(mark);
}

Object drawn(const Call& call, const VoxelShape& shape) {
  const BlockTree touched = rasterised(call.voxels().octree->grid(), shape);
  if (touched.empty()) {
    throw Error(
        "that touches no voxel of '{}': it lies outside the grid, or between voxels; draw on the "
        "scan, or wider",
        call.operands[0].name);
  }
  return marked(call, touched, call.flag("erase"));
}

Object run_paint(const Call& call) {
  return drawn(
      call, stroke_shape(call.voxels().octree->grid(), {drawn_points(call, "along", 1),
                                                        std::min(call.get<double>("radius"), 1e13),
                                                        direction_of(call, "normal")}));
}

Object run_lasso(const Call& call) {
  return drawn(
      call,
      outline_shape(call.voxels().octree->grid(),
                    {drawn_points(call, "around", 3), *direction_of(call, "normal"), {}, true}));
}

Object run_scissors(const Call& call) {
  const Outline outline{drawn_points(call, "around", 3), *direction_of(call, "normal"),
                        call.find<glm::dvec3>("eye")};
  const auto is_seen = [&](const glm::dvec3& corner) {
    return glm::dot(corner - *outline.eye, outline.normal) > 0;
  };
  if (outline.eye && !std::ranges::all_of(outline.corners, is_seen))
    throw UsageError("the outline must lie in front of eye=, in the direction of normal=");
  const Octree& octree = *call.voxels().octree;
  const BlockTree inside =
      within(octree.blocks(), octree.grid(), outline_shape(octree.grid(), outline));
  return marked(call, call.flag("keep") ? octree.blocks() - inside : inside, true);
}

glm::ivec3 seed_of(const Call& call, const Threshold& range) {
  const Volume& scan = *call.scan();
  const glm::dvec3 point = call.vector("at");
  const std::optional<glm::ivec3> seed = voxel_at(scan.full_header().grid, point);
  const std::optional<double> value = full_value_at(scan, point, call.job);
  if (!seed || !value) {
    throw Error("the seed at {:g},{:g},{:g} is outside the scan; give a point within it, in mm",
                point.x, point.y, point.z);
  }
  if (!range.holds(*value)) {
    throw Error(
        "the value at the seed is {:g}, which is outside the range {}; widen that, or move the "
        "seed",
        *value, to_string(range));
  }
  return *seed;
}

/// A flood wanders, and would read the chunks of a large scan many times. This reads each once.
BlockTree part_holding(const Call& call, const BlockTree& voxels, const glm::ivec3& seed) {
  const Components parts(Octree::of_blocks(call.scan()->full_header().grid, voxels), call.job);
  return parts.chosen(parts.meeting(BlockTree(std::array{LocationCode(encode(seed), 0)}))).blocks();
}

Object run_flood(const Call& call) {
  const Volume& scan = *call.scan();
  const Grid& grid = scan.full_header().grid;
  const auto range = call.get<Threshold>("range");
  const glm::ivec3 seed = seed_of(call, range);
  const std::optional<double> reach = call.find<double>("reach");
  const BlockTree allowed = limited_to_second(
      call,
      rasterised(grid, reach ? stroke_shape(grid, {{call.vector("at")}, std::min(*reach, 1e13)})
                             : box_shape(VoxelBox::of(grid))));
  const bool is_limited = reach || call.operands.size() > 1;
  const BlockTree reached = scan.original() != nullptr
                                ? part_holding(call, within_range(call, allowed, range), seed)
                                : flooded(scan, range, seed, is_limited ? &allowed : nullptr);
  if (reached.empty())
    throw Error("the seed lies beyond the limits that were set; move it, or lift them");
  if (call.flag("erase") || (call.flag("add") && !call.voxels().octree->empty()))
    return marked(call, reached, call.flag("erase"));
  VoxelObject made = call.voxels();
  made.octree = std::make_shared<const Octree>(Octree::of_blocks(grid, reached));
  made.threshold = range;
  made.unedited = nullptr;
  made.labels = nullptr;
  made.cuts.clear();
  return made;
}

/// A's voxels, or with margin= the box round the seeds.
BlockTree region_for(const Call& call, std::span<const BlockTree> seeds) {
  const Octree& octree = *call.voxels().octree;
  const std::optional<double> margin = call.find<double>("margin");
  if (!margin) return octree.blocks();
  VoxelBox box = VoxelBox::none();
  for (const BlockTree& seed : seeds) box.add(seed.bounds());
  return rasterised(octree.grid(),
                    box_shape(box.widened(check_reach(octree.grid(), *margin, max_grid_side))));
}

Object run_grow(const Call& call) {
  const Volume& scan = call.whole_scan();
  std::vector<BlockTree> seeds;
  for (std::size_t i = 1; i < call.operands.size(); ++i)
    seeds.push_back(blocks_on(scan.grid(), call.voxels(i), call.job));
  const BlockTree region = region_for(call, seeds);
  for (std::size_t i = 0; i < seeds.size(); ++i) {
    if ((seeds[i] & region).empty())
      throw Error("the seed '{}' has no voxel in the region; paint it there, or leave it out",
                  call.operands[i + 1].name);
  }
  const bool in_box = call.values.contains("margin");
  const Frontier frontier =
      call.choice("meet", frontier_names).value_or(in_box ? Frontier::edges : Frontier::dark);
  std::vector<Segment> parts;
  for (BlockTree& part : grown_from_seeds(scan, region, seeds, frontier, call.job)) {
    const auto label = static_cast<Label>(parts.size() + 1);
    const VoxelObject& seed = call.voxels(label);
    parts.push_back({{label, seed.title.empty() ? call.operands[label].name : seed.title,
                      seed.appearance.colour},
                     Octree::of_blocks(scan.grid(), std::move(part))});
  }
  return segmentation_of(in_box ? VoxelObject{call.voxels().octree, call.scan()} : call.voxels(),
                         parts);
}

Object run_interpolate(const Call& call) {
  const Octree& octree = *call.voxels().octree;
  std::optional<int> axis = axis_of_slices(call, octree.grid());
  if (!axis) axis = axis_with_gaps(octree);
  const Octree filled = axis ? filled_between(octree, *axis) : octree;
  if (filled.blocks() == octree.blocks())
    throw Error(
        "there is nothing to fill; paint two slices of one view, with empty ones between them");
  return call.each_layer_unlabelled(
      [&](const VoxelObject& voxels) { return edited(voxels, filled); });
}

/// The keys, and then those that limit where a tool works.
std::vector<Parameter> with_limits(std::vector<Parameter> keys) {
  using enum ValueType;
  keys.insert(keys.end(), {{"erase", flag, Need::optional, "take those voxels away"},
                           {"range", range, Need::optional, "only where A's scan has these values"},
                           {"outside", flag, Need::optional, "only outside B, and not within it"}});
  return keys;
}

std::vector<Command> pen_commands() {
  using enum ValueType;
  using enum Need;
  const Parameter around{"around", points, required, "the outline's corners"};
  return {
      {"paint", Operands::one_or_two,
       "A with the voxels within a distance of a line; only those within B, if it is given.",
       with_limits({{"along", points, required, "the line's points"},
                    {"radius", length, required, "the distance"},
                    {"normal", direction, optional,
                     "only on the slice across this, through the first point"}}),
       run_paint, Shelf::none, new_tool},
      {"lasso", Operands::one_or_two,
       "A with the voxels within an outline on one slice; only those within B, if it is given.",
       with_limits({around, {"normal", direction, required, "the slice's"}}), run_lasso,
       Shelf::none, new_tool},
      {"scissors",
       Operands::one_or_two,
       "A without all that is seen within an outline; only that within B, if it is given.",
       {around,
        {"normal", direction, required, "the way in which it is seen"},
        {"eye", point, optional, "for a view in perspective"},
        {"keep", flag, optional, "take away all else instead"},
        {"range", range, optional, "only where A's scan has these values"},
        {"outside", flag, optional, "only outside B, and not within it"}},
       run_scissors,
       Shelf::none,
       new_tool},
  };
}

}  // namespace

std::vector<Command> painting_commands() {
  using enum ValueType;
  using enum Need;
  std::vector<Command> all = pen_commands();
  all.insert(
      all.end(),
      {{"flood",
        Operands::one_or_two,
        "The connected part of A's scan that lies in a range and holds a point; only within B, if "
        "it is given.",
        {{"at", point, required, "the seed"},
         {"range", range, required, "the values to keep"},
         {"reach", length, optional, "no further than this from the seed"},
         {"add", flag, optional, "add it to A's voxels"},
         {"erase", flag, optional, "take those voxels away"},
         {"outside", flag, optional, "only outside B, and not within it"}},
        run_flood,
        Shelf::none,
        new_tool},
       {"grow",
        Operands::several,
        "A segmentation that shares A's voxels among the others, which are seeds.",
        {{"meet", choice, optional, "where the parts meet; by default dark, or edges with margin=",
          choices_of(frontier_names)},
         {"margin", length, optional,
          "in place of A's voxels, share out the box that reaches this far round the seeds"}},
        run_grow,
        Shelf::none,
        new_maker},
       {"interpolate",
        Operands::one,
        "A with the empty slices between its painted ones filled.",
        {{"normal", direction, optional,
          "that of the slices; by default, of those with most gaps"}},
        run_interpolate,
        Shelf::none,
        new_tool}});
  return all;
}

}  // namespace octavo
