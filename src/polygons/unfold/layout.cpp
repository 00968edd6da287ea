#include "polygons/unfold/layout.h"

#include <fmt/format.h>

#include "polygons/unfold/box_tree.h"
#include "polygons/unfold/nest.h"

namespace octavo::unfolding {
namespace {

/// Earlier sheets count as full, which keeps the time linear.
constexpr std::size_t open_sheets = 24;
constexpr Index sheets_in_a_row = 4;
/// Between sheets in the plane, as a share of the shorter side.
constexpr double sheet_spacing = 0.05;

const std::vector<glm::dvec2>& outer_outline(const FlatPiece& piece) {
  return *std::ranges::max_element(piece.outlines, {}, [](auto& ring) { return ring_area(ring); });
}

std::vector<glm::dvec2> hull_of(const FlatPiece& piece) {
  std::vector<glm::dvec2> points;
  for (const auto& ring : piece.outlines) points.insert(points.end(), ring.begin(), ring.end());
  return convex_hull(std::move(points));
}

/// A piece's faces and tabs.
std::vector<FlatTriangle> triangles_of(const FlatPiece& piece) {
  std::vector<FlatTriangle> triangles;
  for (const FlatFace& face : piece.faces) {
    triangles.insert(triangles.end(), face.triangles.begin(), face.triangles.end());
  }
  for (const FlatCut& cut : piece.cuts) {
    if (cut.tab.empty()) continue;
    triangles.push_back({cut.from, cut.tab[0], cut.tab[1]});
    triangles.push_back({cut.from, cut.tab[1], cut.to});
  }
  return triangles;
}

class Layout {
 public:
  Layout(FlatPattern& pattern, const UnfoldOptions& options, double tolerance, Job& job)
      : pattern_(pattern), options_(options), tolerance_(tolerance), job_(job) {}

  void arrange() {
    for (FlatPiece& piece : pattern_.pieces) move(piece, tightest_turn(hull_of(piece)));
    room_ = options_.sheet ? *options_.sheet - 2 * options_.margin : endless_room();
    for (FlatPiece& piece : pattern_.pieces) pack(piece);
    if (!options_.places.empty()) heed_places();
    describe_sheets();
  }

 private:
  /// Wide enough for any piece and for a pleasing whole, and tall enough for them all.
  [[nodiscard]] glm::dvec2 endless_room() const {
    double area = 0;
    double longest = 0;
    double total = 0;
    for (const FlatPiece& piece : pattern_.pieces) {
      const glm::dvec2 size = box_of(hull_of(piece)).size();
      area += (size.x + options_.gap) * (size.y + options_.gap);
      longest = std::max({longest, size.x, size.y});
      total += size.x + size.y + options_.gap;
    }
    const double width = std::max(longest, std::sqrt(area));
    return {width, 4 * total + width * pattern_.pieces.size()};
  }

  /// The least corner of a sheet's room, inside its margin.
  [[nodiscard]] glm::dvec2 origin_of(Index sheet) const {
    if (!options_.sheet) return glm::dvec2(0);
    const glm::dvec2 size = *options_.sheet;
    const glm::dvec2 pitch = size + sheet_spacing * std::min(size.x, size.y);
    const Index row = sheet / sheets_in_a_row;
    return pitch * glm::dvec2(sheet % sheets_in_a_row, 0.0 - row) + options_.margin;
  }

  /// The ways in which it can lie with its box at the origin.
  [[nodiscard]] std::vector<Pose> stances_of(const FlatPiece& piece) const {
    const std::vector<glm::dvec2> hull = hull_of(piece);
    std::vector<Pose> stances;
    const auto add = [&](const Pose& turn) {
      stances.push_back({turn.turn, -box_of(hull, turn).least});
    };
    for (const Pose turn : {Pose{{1, 0}}, Pose{{0, 1}}, Pose{{-1, 0}}, Pose{{0, -1}}}) {
      if (fits(box_of(hull, turn).size(), room_)) add(turn);
    }
    if (stances.empty()) {
      const Pose turn = turn_to_fit(hull, room_ * (1 + 1e-7)).value();
      add(turn);
      add({-turn.turn});
    }
    return stances;
  }

  /// On the first sheet that has room, as low as it can lie.
  void pack(FlatPiece& piece) {
    job_.advance(1);
    const Nest blank(room_, options_.gap);
    const std::vector<Pose> stances = stances_of(piece);
    std::vector<Nest::Footprint> prints;
    prints.reserve(stances.size());
    for (const Pose& stance : stances)
      prints.push_back(blank.footprint(outer_outline(piece), stance));
    for (Index sheet = nests_.size() - std::min(nests_.size(), open_sheets);; ++sheet) {
      if (sheet == nests_.size()) nests_.push_back(blank);
      std::optional<glm::ivec2> best;
      std::size_t chosen = 0;
      for (std::size_t k = 0; k < prints.size(); ++k) {
        const auto at = nests_[sheet].find_room(prints[k]);
        if (!at) continue;
        if (best && at->y + prints[k].rows.size() >= best->y + prints[chosen].rows.size()) continue;
        best = at;
        chosen = k;
      }
      if (!best) continue;
      nests_[sheet].take(prints[chosen], *best);
      piece.sheet = sheet;
      move(piece,
           Pose{{1, 0}, origin_of(sheet) + glm::dvec2(*best) * blank.cell()} * stances[chosen]);
      return;
    }
  }

  /// Onto the nearest sheet, which may be a new one, and inside its margin. False if it is too
  /// large at that angle.
  bool put_at(FlatPiece& piece, const FlatFace& face, const PiecePlace& place) const {
    Pose pose = Pose{Pose::turned(glm::radians(place.degrees)).turn, place.at} *
                Pose{face.heading, face.corner}.inverse();
    if (options_.sheet) {
      const Box box = box_of(hull_of(piece), pose);
      if (!fits(box.size(), room_ + 1e-4)) return false;
      const auto shift_onto = [&](Index sheet) {
        const glm::dvec2 least = origin_of(sheet);
        return glm::max(least, glm::min(box.least, least + room_ - box.size())) - box.least;
      };
      piece.sheet = 0;
      for (Index sheet = 1; sheet <= nests_.size(); ++sheet) {
        if (glm::length(shift_onto(sheet)) < glm::length(shift_onto(piece.sheet)))
          piece.sheet = sheet;
      }
      pose.shift += shift_onto(piece.sheet);
    }
    move(piece, pose);
    return true;
  }

  [[nodiscard]] bool is_clear(const FlatPiece& piece) const {
    return std::ranges::none_of(triangles_of(piece), [&](const FlatTriangle& triangle) {
      return placed_tree_.find(box_of(triangle).grown(tolerance_), [&](Index other) {
        return contact_of(triangle, placed_[other], tolerance_).kind != Contact::apart;
      }) != no_index;
    });
  }

  void heed(const PiecePlace& place, std::vector<bool>& heeded, std::vector<bool>& settled) {
    for (std::size_t i = 0; i < heeded.size(); ++i) {
      FlatPiece& piece = pattern_.pieces[i];
      const auto face = std::ranges::find(piece.faces, place.face, &FlatFace::face);
      if (face == piece.faces.end() || heeded[i]) continue;
      if (!put_at(piece, *face, place)) {
        job_.warn(fmt::format("piece {} does not fit the sheet at that angle, so it stays", i + 1));
        return;
      }
      heeded[i] = true;
      settled[i] = is_clear(piece);
      if (!settled[i]) return;
      for (const FlatTriangle& triangle : triangles_of(piece)) {
        placed_tree_.add(box_of(triangle), placed_.size());
        placed_.push_back(triangle);
      }
    }
  }

  void heed_places() {
    std::vector<FlatPiece>& pieces = pattern_.pieces;
    std::vector<bool> heeded(pieces.size());
    std::vector<bool> settled(pieces.size());
    for (std::size_t i = options_.places.size(); i-- > 0;)
      heed(options_.places[i], heeded, settled);
    nests_.assign(nests_.size() + 1, Nest(room_, options_.gap));
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      if (!heeded[i]) settled[i] = is_clear(pieces[i]);
      if (!settled[i]) continue;
      Nest& nest = nests_[pieces[i].sheet];
      const Pose onto_sheet{{1, 0}, -origin_of(pieces[i].sheet)};
      nest.take(nest.footprint(outer_outline(pieces[i]), onto_sheet), {0, 0});
    }
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      if (settled[i]) continue;
      move(pieces[i], tightest_turn(hull_of(pieces[i])));
      pack(pieces[i]);
    }
  }

  /// Sheets that hold nothing are left out.
  void describe_sheets() {
    pattern_.has_sheet_size = options_.sheet.has_value();
    pattern_.margin = options_.margin;
    if (!options_.sheet) {
      Box box;
      for (const FlatPiece& piece : pattern_.pieces) box.add(box_of(hull_of(piece)));
      pattern_.sheets = {box.least - options_.margin};
      pattern_.sheet_size = box.size() + 2 * options_.margin;
      return;
    }
    pattern_.sheet_size = *options_.sheet;
    std::vector<Index> numbers(nests_.size(), no_index);
    for (const FlatPiece& piece : pattern_.pieces) numbers[piece.sheet] = 0;
    for (Index sheet = 0; sheet < numbers.size(); ++sheet) {
      if (numbers[sheet] == no_index) continue;
      numbers[sheet] = pattern_.sheets.size();
      pattern_.sheets.push_back(origin_of(sheet) - options_.margin);
    }
    for (FlatPiece& piece : pattern_.pieces) piece.sheet = numbers[piece.sheet];
  }

  FlatPattern& pattern_;
  const UnfoldOptions& options_;
  double tolerance_;
  Job& job_;
  glm::dvec2 room_{0};
  std::vector<Nest> nests_;
  /// Of the pieces that the user has placed.
  std::vector<FlatTriangle> placed_;
  BoxTree placed_tree_;
};

}  // namespace

void lay_out(FlatPattern& pattern, const UnfoldOptions& options, double tolerance, Job& job) {
  Layout(pattern, options, tolerance, job).arrange();
}

}  // namespace octavo::unfolding
