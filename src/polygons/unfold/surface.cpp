#include "polygons/unfold/surface.h"

#include <numbers>
#include <numeric>

#include "core/job.h"
#include "polygons/brep/mass.h"
#include "polygons/brep/whole_faces.h"

namespace octavo::unfolding {
namespace {

/// A smaller angle is rounding, and no fold.
constexpr double flat_angle = 1e-6;

/// A power of ten times the size, so that the body's own tolerance, which follows its bounding box,
/// hardly ever shows through.
double tolerance_for(const Body& body, std::span<const FaceId> faces) {
  double area = 0;
  for (const FaceId face : faces) area += area_of(body, face);
  const double size = std::sqrt(area);
  return size * std::pow(10, std::ceil(std::log10(std::max(5e-8, body.tolerance() / size))));
}

class SurfaceMaker {
 public:
  SurfaceMaker(const Body& body, std::span<const FaceId> faces, double scale)
      : body_(body),
        scale_(scale),
        panel_of_(body.topology().faces.extent(), no_index),
        side_of_(2 * body.topology().edges.extent(), no_index) {
    surface_.tolerance = scale * tolerance_for(body, faces);
    for (Index panel = 0; panel < faces.size(); ++panel) panel_of_[faces[panel].index] = panel;
    orient(faces);
    for (const FaceId face : faces) add_panel(face);
    for (const EdgeId edge : body.edges()) add_hinges(edge);
    choose_leaders();
  }

  Surface take() { return std::move(surface_); }

 private:
  [[nodiscard]] Index panel_of(PartialEdgeId use) const { return panel_of_[body_.face(use).index]; }
  [[nodiscard]] bool runs_forward(PartialEdgeId use) const {
    return Body::runs_forward(use) != flipped_[panel_of(use)];
  }

  /// A solid's faces look outward. Those of a sheet are turned to agree with their neighbours.
  void orient(std::span<const FaceId> faces) {
    flipped_.assign(faces.size(), false);
    std::vector<bool> settled(faces.size());
    for (Index panel = 0; panel < faces.size(); ++panel) {
      settled[panel] =
          body_.is_filled({faces[panel], true}) != body_.is_filled({faces[panel], false});
    }
    std::vector<Index> waiting;
    const auto spread = [&](PartialEdgeId use) {
      const Body::RadialCycle uses = body_.radial_cycle(body_.edge(use));
      if (uses.size() != 2) return;
      const PartialEdgeId other = uses[uses[0] == use ? 1 : 0];
      if (panel_of(other) == no_index || settled[panel_of(other)]) return;
      settled[panel_of(other)] = true;
      flipped_[panel_of(other)] = Body::runs_forward(other) == runs_forward(use);
      waiting.push_back(panel_of(other));
    };
    for (Index seed = 0; seed < faces.size(); ++seed) {
      if (settled[seed]) continue;
      settled[seed] = true;
      for (waiting = {seed}; !waiting.empty();) {
        const Index panel = waiting.back();
        waiting.pop_back();
        body_.each_use(faces[panel], spread);
      }
    }
  }

  /// The paper's rigid motion, inverted: x runs along the side that leaves the least vertex.
  [[nodiscard]] glm::dmat4 frame_of(FaceId face, bool flipped) const {
    PartialEdgeId first = body_.outer_loop(face).first;
    body_.each_use(body_.outer_loop(face), [&](PartialEdgeId use) {
      if (body_.start(use) < body_.start(first)) first = use;
    });
    const glm::dvec3& origin = body_.point(body_.start(first));
    const glm::dvec3 normal = normal_of(body_, face) * (flipped ? -1.0 : 1.0);
    const glm::dvec3 up =
        glm::normalize(glm::cross(normal, body_.point(body_.end(first)) - origin));
    return affine({glm::cross(up, normal), up, normal}, origin * scale_);
  }

  void add_panel(FaceId face) {
    heed_stop();
    const Index panel = surface_.panels.size();
    const bool flipped = flipped_[panel];
    const glm::dmat4 frame = frame_of(face, flipped);
    const auto flat = [&](Index vertex) {
      const glm::dvec3 away = body_.points()[vertex] * scale_ - glm::dvec3(frame[3]);
      return glm::dvec2(glm::dot(away, glm::dvec3(frame[0])), glm::dot(away, glm::dvec3(frame[1])));
    };
    const Index first_side = surface_.sides.size();
    ends_.clear();
    body_.each_use(face, [&](PartialEdgeId use) {
      glm::uvec2 ends(body_.start(use).index, body_.end(use).index);
      if (flipped) std::swap(ends.x, ends.y);
      ends_.push_back(ends);
      side_of_[use.index] = surface_.sides.size();
      surface_.sides.push_back({flat(ends.x), flat(ends.y), panel, no_index, body_.edge(use)});
    });
    body_.each_use(face, [&](PartialEdgeId use) {
      side(use).next = side_of_[(flipped ? body_.previous(use) : body_.next(use)).index];
    });
    surface_.panels.push_back({face, frame, first_side, static_cast<Index>(surface_.sides.size())});
    surface_.panels.back().curved = body_.label(face).surface != flat_surface;
    triangles_.clear();
    for (const glm::uvec3& corners : body_.triangles(face)) {
      triangles_.push_back(flipped ? glm::uvec3(corners.x, corners.z, corners.y) : corners);
    }
    surface_.add_tiles(triangles_, ends_, flat);
  }

  Side& side(PartialEdgeId use) { return surface_.sides[side_of_[use.index]]; }

  [[nodiscard]] double angle_between(PartialEdgeId one, PartialEdgeId other) {
    const glm::dmat4& frame = surface_.panels[panel_of(one)].to_body;
    const glm::dvec3 inward = frame * glm::dvec4(left_of(side(one).to - side(one).from), 0, 0);
    const glm::dvec3 normal = surface_.panels[panel_of(other)].to_body[2];
    const double angle = std::atan2(-glm::dot(normal, glm::normalize(inward)),
                                    glm::dot(normal, glm::dvec3(frame[2])));
    return std::abs(angle) < flat_angle ? 0 : angle;
  }

  /// How much longer the arc across a whole facet is than its chord, at the middle of one side.
  [[nodiscard]] std::optional<double> shortfall_of(PartialEdgeId use) const {
    const FaceLabel& label = body_.label(body_.face(use));
    if (label.true_surface() == nullptr)
      return label.surface == flat_surface || (label.whole && is_flat_whole(body_, body_.face(use)))
                 ? std::optional(0.0)
                 : std::nullopt;
    const std::optional<Analytic> round = label.true_surface()->analytic();
    if (!round || (round->kind != SurfaceKind::cylinder && round->kind != SurfaceKind::cone))
      return std::nullopt;
    const glm::dvec3 middle = (body_.point(body_.start(use)) + body_.point(body_.end(use))) / 2.0;
    const double radius = glm::distance(middle, round->foot_of(middle));
    const auto [height, normal] = (*round)(middle);
    if (std::abs(height) > 1e-5 * radius) return std::nullopt;
    const double sine =
        std::min(glm::length(glm::cross(normal, normal_of(body_, body_.face(use)))) *
                     std::hypot(1, round->slope),
                 1.0);
    return 2 * scale_ * radius * (std::asin(sine) - sine);
  }

  void add_hinge(PartialEdgeId one, PartialEdgeId other, double length) {
    if (panel_of(other) < panel_of(one)) std::swap(one, other);
    Side& first = side(one);
    Side& second = side(other);
    first.hinge = second.hinge = surface_.hinges.size();
    const double angle = angle_between(one, other);
    const SurfaceTag tag = body_.label(body_.face(one)).surface;
    const SurfaceTag other_tag = body_.label(body_.face(other)).surface;
    const bool runs_out =
        (tag == flat_surface) != (other_tag == flat_surface) && std::abs(angle) < gentle_angle;
    surface_.hinges.push_back(
        {.edge = first.edge,
         .panels = {first.panel, second.panel},
         .sides = {side_of_[one.index], side_of_[other.index]},
         .anchors = {Pose{glm::normalize(first.to - first.from), (first.from + first.to) / 2.0},
                     Pose{glm::normalize(second.from - second.to),
                          (second.from + second.to) / 2.0}},
         .length = length,
         .angle = angle,
         .rolled = runs_out || (tag == other_tag && tag != flat_surface)});
    const std::optional<double> own = shortfall_of(one);
    const std::optional<double> theirs = shortfall_of(other);
    // A facet has two hinges, and each of those two sides.
    if (own && theirs) surface_.hinges.back().shortfall = (*own + *theirs) / 4;
  }

  /// Where more than two faces meet, the flattest pairs get the hinges, and mountains go first.
  void add_hinges(EdgeId edge) {
    heed_stop();
    uses_.clear();
    for (const PartialEdgeId use : body_.radial_cycle(edge)) {
      if (panel_of(use) != no_index) uses_.push_back(use);
    }
    const double length = scale_ * length_of(body_, edge);
    if (uses_.size() == 1) surface_.border_length += length;
    if (uses_.size() < 2) return;
    pairs_.clear();
    for (const PartialEdgeId one : uses_) {
      side(one).shared = true;
      for (const PartialEdgeId other : uses_) {
        if (!runs_forward(one) || runs_forward(other)) continue;
        const double angle = uses_.size() == 2 ? 0 : angle_between(one, other);
        pairs_.emplace_back(std::lround(std::abs(angle) / flat_angle), angle < 0, one, other);
      }
    }
    std::sort(pairs_.begin(), pairs_.end());
    std::size_t left = pairs_.empty() ? uses_.size() - 1 : uses_.size();
    for (const auto& [steepness, valley, one, other] : pairs_) {
      if (side(one).hinge != no_index || side(other).hinge != no_index) continue;
      add_hinge(one, other, length);
      left -= 2;
    }
    surface_.hingeless_length += left * length;
  }

  void choose_leaders() {
    std::vector<Hinge>& hinges = surface_.hinges;
    std::vector<Index> leader_towards(surface_.panels.size(), no_index);
    for (const Side& side : surface_.sides) {
      if (side.hinge == no_index || hinges[side.hinge].panels[0] != side.panel) continue;
      Hinge& hinge = hinges[side.hinge];
      Index& leader = leader_towards[hinge.panels[1]];
      if (leader == no_index || hinges[leader].panels != hinge.panels ||
          !surface_.is_closed(hinge, {}, hinges[leader].into(side.panel))) {
        leader = side.hinge;
      }
      hinge.leader = leader;
    }
  }

  const Body& body_;
  double scale_;
  Surface surface_;
  std::vector<Index> panel_of_;  ///< by face
  std::vector<Index> side_of_;   ///< by partial edge
  std::vector<bool> flipped_;    ///< by panel

  // Scratch space.
  std::vector<glm::uvec2> ends_;
  std::vector<glm::uvec3> triangles_;
  std::vector<PartialEdgeId> uses_;
  std::vector<std::tuple<long, bool, PartialEdgeId, PartialEdgeId>> pairs_;
};

}  // namespace

void Surface::add_tiles(std::span<const glm::uvec3> triangles, std::span<const glm::uvec2> ends,
                        const std::function<glm::dvec2(Index)>& point) {
  Panel& panel = panels.back();
  std::vector<std::array<Index, 3>> by_ends(ends.size());
  for (Index k = 0; k < ends.size(); ++k) by_ends[k] = {ends[k].x, ends[k].y, panel.first_side + k};
  std::sort(by_ends.begin(), by_ends.end());
  panel.first_tile = tiles.size();
  for (const glm::uvec3& corners : triangles) {
    Tile& tile = tiles.emplace_back();
    tile.panel = panels.size() - 1;
    for (int k = 0; k < 3; ++k) {
      const std::array<Index, 3> sought{corners[k], corners[(k + 1) % 3], 0};
      const auto found = std::lower_bound(by_ends.begin(), by_ends.end(), sought);
      const bool real =
          found != by_ends.end() && (*found)[0] == sought[0] && (*found)[1] == sought[1];
      tile.corners[k] = point(corners[k]);
      tile.sides[k] = real ? (*found)[2] : no_index;
    }
  }
  panel.end_tile = tiles.size();
}

std::vector<glm::dvec2> Surface::corners_of(Index panel) const {
  std::vector<glm::dvec2> corners;
  for (const Index side : panels[panel].sides()) corners.push_back(sides[side].from);
  return corners;
}

Index Surface::mate_of(Index side) const {
  if (sides[side].hinge == no_index) return no_index;
  const std::array<Index, 2>& pair = hinges[sides[side].hinge].sides;
  return pair[pair[0] == side ? 1 : 0];
}

bool Surface::is_closed(const Hinge& hinge, const Pose& first, const Pose& second) const {
  const glm::dvec2 shift = first(hinge.anchors[0].shift) - second(hinge.anchors[1].shift);
  const glm::dvec2 turn = first.along(hinge.anchors[0].turn) - second.along(hinge.anchors[1].turn);
  return glm::length(shift) + glm::length(turn) * hinge.length / 2 <= 4 * tolerance;
}

Surface surface_of(const Body& body, std::span<const FaceId> faces, double scale) {
  return SurfaceMaker(body, faces, scale).take();
}

}  // namespace octavo::unfolding
