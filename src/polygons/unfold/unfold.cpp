#include "polygons/unfold/unfold.h"

#include <set>
#include <utility>

#include "polygons/brep/references.h"
#include "polygons/unfold/layout.h"
#include "polygons/unfold/metal.h"
#include "polygons/unfold/pieces.h"
#include "polygons/unfold/true_features.h"

namespace octavo {
namespace {

using namespace unfolding;

void check_range(std::string_view what, double value, double least, double greatest) {
  if (value >= least && value <= greatest) return;
  throw UsageError("the {} must be from {:g} to {:g}, not {:g}", what, least, greatest, value);
}

void check(const UnfoldOptions& options) {
  constexpr double longest = 1e7;
  check_range("scale", options.scale, 1e-6, 1e6);
  check_range("height of tabs", options.tab_height, 0, longest);
  check_range("margin", options.margin, 0, longest);
  check_range("gap", options.gap, 0.01, longest);
  if (options.metal) {
    check_range("thickness", options.metal->thickness, 1e-6, longest);
    check_range("bend radius", options.metal->bend_radius, 0, longest);
    check_range("K-factor", options.metal->k_factor, 0, 1);
  }
  for (const PiecePlace& place : options.places) {
    for (int k = 0; k < 2; ++k) check_range("place of a piece", place.at[k], -longest, longest);
    check_range("angle of a piece", place.degrees, -360, 360);
  }
  for (int k = 0; options.tile && k < 2; ++k)
    check_range("size of a page", (*options.tile)[k], 100, 5000);
  if (!options.sheet) return;
  for (int k = 0; k < 2; ++k) check_range("size of the sheet", (*options.sheet)[k], 1, longest);
  if (std::min(options.sheet->x, options.sheet->y) <= 2 * (options.margin + options.tab_height)) {
    throw UsageError("margins{} leave nothing of a sheet of {:g} x {:g} mm; make them smaller",
                     options.tab_height > 0 ? " and tabs" : "", options.sheet->x, options.sheet->y);
  }
}

std::vector<FaceId> chosen_faces(const Body& body, const UnfoldOptions& options) {
  std::vector<FaceId> faces = options.faces;
  if (faces.empty()) {
    for (const FaceId face : body.faces()) faces.push_back(face);
  }
  if (faces.empty()) {
    throw Error("the body has no faces to unfold{}",
                body.empty() ? "; it is empty" : "; sweep its wires and points into a sheet first");
  }
  std::sort(faces.begin(), faces.end());
  faces.erase(std::unique(faces.begin(), faces.end()), faces.end());
  if (options.first && !std::ranges::binary_search(faces, options.first)) {
    throw Error("the first face, {}, is not among those chosen", reference_to(body, options.first));
  }
  return faces;
}

/// Tabs come later, so room is kept for them all round.
std::optional<glm::dvec2> room_for_faces(const UnfoldOptions& options) {
  if (!options.sheet) return std::nullopt;
  return *options.sheet - 2 * (options.margin + options.tab_height);
}

void check_faces_fit(const Body& body, const Surface& surface, const UnfoldOptions& options) {
  const std::optional<glm::dvec2> room = room_for_faces(options);
  for (Index panel = 0; room && panel < surface.panels.size(); ++panel) {
    const std::vector<glm::dvec2> hull = convex_hull(surface.corners_of(panel));
    if (turn_to_fit(hull, *room)) continue;
    const glm::dvec2 size = box_of(hull, tightest_turn(hull)).size();
    throw Error(
        "the face {} ({:.5g} x {:.5g} mm) is larger than the sheet, which has {:g} x {:g} mm "
        "inside "
        "its margins{}; use a larger sheet or a smaller scale",
        reference_to(body, surface.panels[panel].face), size.x, size.y, room->x, room->y,
        options.tab_height > 0 ? " and tabs" : "");
  }
}

/// The surface, or the blank that is made of it, with its folds.
class Unfolder {
 public:
  Unfolder(const Body& body, const UnfoldOptions& options, Job& job)
      : body_(body),
        options_(options),
        job_(job),
        surface_(surface_of(body, chosen_faces(body, options), options.scale)),
        ranking_(rank_hinges(surface_, options)) {
    if (!options.metal) check_faces_fit(body, surface_, options);
    grow_forest();
    if (!options.plain) gather_scraps(*forest_, surface_, ranking_, job);
    if (options.metal) allow_for_bends();
    warn_of_refused_joins();
  }

  FlatPattern pattern() {
    FlatPattern pattern;
    pattern.scale = options_.scale;
    pattern.tile = options_.tile;
    pattern.labelled = options_.labels;
    pattern.pieces =
        pieces_of(surface_, *forest_, ranking_.first_panel, options_.tab_height, options_.plain);
    drop_specks(pattern.pieces);
    job_.begin("Laying out");
    lay_out(pattern, options_, surface_.tolerance, job_);
    for (FlatPiece& piece : pattern.pieces) {
      if (!options_.metal) break;  // paper folds into the facets themselves
      find_bends(piece, body_, *options_.metal, options_.scale);
      find_circles(piece, body_, surface_.tolerance);
    }
    measure_seams(pattern.figures);
    return pattern;
  }

 private:
  /// Real meshes have slivers that are narrower than the tolerance, and so have no outline.
  void drop_specks(std::vector<FlatPiece>& pieces) const {
    const auto is_speck = [](const FlatPiece& piece) { return piece.outlines.empty(); };
    const auto first = std::ranges::find_if(pieces, is_speck);
    if (first == pieces.end()) return;
    const std::string name = reference_to(body_, first->faces[0].face);
    const std::size_t count = std::erase_if(pieces, is_speck);
    if (pieces.empty())
      throw Error("the face {} is too small to cut out; simplify the body, or leave the face out",
                  name);
    job_.warn(fmt::format(
        "pieces that are too small to cut out are left out: {}, the first being {}", count, name));
  }

  void grow_forest() {
    forest_.emplace(surface_, ranking_, Rules{options_.plain, room_for_faces(options_)});
    grow(*forest_, ranking_, job_);
  }

  /// The blank's shape depends on which hinges fold, and may itself rule out some of those.
  void allow_for_bends() {
    const Surface bare = surface_;
    for (std::vector<bool> folded = folded_hinges(), before; folded != before;) {
      for (Index hinge = 0; hinge < folded.size(); ++hinge) {
        if (!folded[hinge]) ranking_.wishes[hinge] = Wish::cut;
      }
      std::erase_if(ranking_.order, [&](Index hinge) { return !folded[hinge]; });
      surface_ = trimmed_for_metal(body_, bare, folded, *options_.metal);
      check_faces_fit(body_, surface_, options_);
      grow_forest();
      before = std::exchange(folded, folded_hinges());
    }
  }

  [[nodiscard]] std::vector<bool> folded_hinges() const {
    std::vector<bool> folded(surface_.hinges.size());
    for (Index hinge = 0; hinge < folded.size(); ++hinge) folded[hinge] = forest_->is_folded(hinge);
    return folded;
  }

  void warn_of_refused_joins() const {
    constexpr std::size_t most_named = 3;
    std::set<EdgeId> refused(options_.joined.begin(), options_.joined.end());
    for (Index hinge = 0; hinge < surface_.hinges.size() && !refused.empty(); ++hinge) {
      if (forest_->is_folded(hinge)) refused.erase(surface_.hinges[hinge].edge);
    }
    for (std::size_t named = 0; const EdgeId edge : refused) {
      if (named++ == most_named) return job_.warn("more edges stay cut");
      job_.warn(
          fmt::format("the edge {} stays cut: with the later joins, no flat piece {}can hold it",
                      reference_to(body_, edge), options_.sheet ? "on this sheet " : ""));
    }
  }

  void measure_seams(PatternFigures& figures) const {
    figures.seam_length = surface_.hingeless_length;
    figures.border_length = surface_.border_length;
    double excess = ranking_.greatest_weight;
    for (Index hinge = 0; hinge < surface_.hinges.size(); ++hinge) {
      if (!forest_->is_folded(hinge)) figures.seam_length += surface_.hinges[hinge].length;
      if (forest_->is_joined(hinge)) excess -= ranking_.weights[hinge];
    }
    figures.seam_excess = excess > surface_.tolerance ? excess : 0;
  }

  const Body& body_;
  const UnfoldOptions& options_;
  Job& job_;
  Surface surface_;
  Ranking ranking_;
  std::optional<Forest> forest_;
};

/// Returns its area with its tabs.
double measure_piece(const FlatPiece& piece, PatternFigures& figures) {
  figures.faces += piece.faces.size();
  for (const FlatFace& face : piece.faces) {
    for (const FlatTriangle& triangle : face.triangles) figures.area += area_of(triangle);
    figures.overlapping_faces += face.overlaps ? 1 : 0;
  }
  for (const FlatFold& fold : piece.folds) {
    if (fold.degrees != 0 && !fold.in_bend)
      figures.fold_length += glm::distance(fold.from, fold.to);
  }
  for (const FlatBend& bend : piece.bends) figures.fold_length += glm::distance(bend.from, bend.to);
  double area = 0;
  for (const std::vector<glm::dvec2>& ring : piece.outlines) {
    area += ring_area(ring);
    for (std::size_t i = 0; i < ring.size(); ++i) {
      figures.cut_length += glm::distance(ring[i], ring[(i + 1) % ring.size()]);
    }
  }
  return area;
}

void measure(FlatPattern& pattern, bool wants_tabs) {
  PatternFigures& figures = pattern.figures;
  double used = 0;
  std::vector<bool> has_tab;
  for (const FlatPiece& piece : pattern.pieces) {
    used += measure_piece(piece, figures);
    for (const FlatCut& cut : piece.cuts) {
      if (cut.number > has_tab.size()) has_tab.resize(cut.number);
      if (cut.tab.empty()) continue;
      has_tab[cut.number - 1] = true;
      ++figures.tabs;
    }
  }
  if (wants_tabs) figures.seams_without_tab = std::count(has_tab.begin(), has_tab.end(), false);
  const glm::dvec2 size = pattern.sheet_size - (pattern.has_sheet_size ? 0 : 2 * pattern.margin);
  figures.waste = std::max(0.0, 1 - used / (size.x * size.y * pattern.sheets.size()));
}

}  // namespace

FlatPattern unfold(const Body& body, const UnfoldOptions& options, Job& job) {
  check(options);
  job.begin("Unfolding");
  FlatPattern pattern = Unfolder(body, options, job).pattern();
  measure(pattern, options.tab_height > 0);
  if (const std::size_t count = pattern.figures.overlapping_faces; count > 0) {
    job.warn(fmt::format("{} faces overlap, so this plain pattern cannot be cut out", count));
  }
  return pattern;
}

}  // namespace octavo
