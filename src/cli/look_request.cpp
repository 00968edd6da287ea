#include "cli/look_request.h"

#include "core/values.h"

namespace octavo::cli {
namespace {

using Marks = LookRequest::Marks;
constexpr Names<Marks, 3> mark_names{
    {{"tint", Marks::tint}, {"outline", Marks::outline}, {"none", Marks::none}}};
constexpr Names<bool, 2> plane_names{{{"patient", false}, {"scan", true}}};

Contrast parse_contrast(std::string_view text) {
  const std::vector<double> numbers = parse_numbers(text, "WIDTH,LEVEL");
  if (numbers[0] <= 0) throw UsageError("the width must be above zero");
  return {numbers[1], numbers[0]};
}

double parse_opacity(std::string_view text) {
  const double share = parse_numbers(text, "SHARE")[0];
  if (share < 0 || share > 1) throw UsageError("'{}' is not {}", text, "from 0 to 1");
  return share;
}

}  // namespace

std::vector<Option> LookRequest::options() {
  return {
      {"--mode", listed(mode_names, "|"), "All but surface (the default) draw the scan's values"},
      {"--transfer", "NAME|VALUE:RRGGBB:OPACITY,...",
       "The colours of --mode volume: points, or " + listed(transfer_presets),
       words_of(transfer_presets)},
      {"--confine", "",
       "Draw values only within the voxels chosen, as by --threshold and --largest"},
      {"--window", "WIDTH,LEVEL",
       "The greys of slices, cut faces and projections (default: from the scan)"},
      {"--slab", "MM", "Reduce so thick a slab about the slice by --mode (default mip)"},
      {"--planes", listed(plane_names, "|"),
       "Slices along the patient's axes (the default), or as scanned"},
      {"--marks", listed(mark_names, "|"), "How slices show voxels and bodies (default tint)"},
      {"--over", "FILE|NAME", "A second scan, in colour over the slices"},
      {"--over-map", listed(colour_map_names, "|"), "Its colours (default hot)"},
      {"--over-opacity", "SHARE", "From 0 to 1 (default 0.6)"},
      {"--over-window", "WIDTH,LEVEL", "Its range (default: from the scan)"},
  };
}

LookRequest::LookRequest(const Arguments& arguments)
    : is_slice(arguments.has("--slice")),
      mode(arguments.choice("--mode", mode_names)),
      transfer(arguments.parsed("--transfer", choose_transfer)),
      confined(arguments.has("--confine")),
      window(arguments.parsed("--window", parse_contrast)),
      slab(arguments.positive("--slab")),
      scan_planes(arguments.choice("--planes", plane_names)),
      marks(arguments.choice("--marks", mark_names)),
      second_scan(arguments.text("--over")),
      map(arguments.choice("--over-map", colour_map_names)),
      opacity(arguments.parsed("--over-opacity", parse_opacity)),
      second_window(arguments.parsed("--over-window", parse_contrast)) {
  for (const char* option : {"--slab", "--planes", "--marks", "--over"}) {
    if (arguments.has(option) && !is_slice && !arguments.has("--layout"))
      throw UsageError("{} applies to slices; give --slice or --layout too", option);
  }
  if (transfer && !mode) mode = Mode::volume;
  if (transfer && mode != Mode::volume)
    throw UsageError("--transfer applies only to --mode volume");
  if (is_slice && slab && mode == Mode::surface)
    throw UsageError("a slab has no surface; give another --mode, such as mip");
}

void LookRequest::apply(Scene& scene) const {
  SliceStyle& style = scene.slice_style;
  style.slab = slab.value_or(style.slab);
  if (mode && is_slice && mode != Mode::surface) style.slab_mode = *mode;
  if (mode && mode != scene.volume.mode) {
    scene.volume.mode = *mode;
    scene.volume.window.reset();
  }
  if (window && !is_slice && is_projection(scene.volume.mode)) scene.volume.window = window;
  scene.volume.confined |= confined;
  if (marks) {
    style.outlines = marks != Marks::none;
    style.tint = marks == Marks::tint;
  }
  scene.fusion.map = map.value_or(scene.fusion.map);
  scene.fusion.opacity = opacity.value_or(scene.fusion.opacity);
}

}  // namespace octavo::cli
