// Where chains end. Between each two that meet lies a sector of old faces, in which their contacts
// come together.
#include <cmath>

#include "polygons/modeling/rounding/steps.h"
#include "polygons/modeling/rounding/torus.h"
#include "polygons/modeling/rounding/true_blends.h"

namespace octavo::rounding {
namespace {

/// In widths; see End::run_in.
constexpr double taper_length = 2;
constexpr double crease_run_in = 0.25;

/// It lies on the left of one arriving side, and on the right of the next.
struct Sector {
  Index arriving = no_index;
  /// The faces that those two touch, and the sides that lead to them from their own.
  FacePair faces{};
  std::array<std::vector<Index>, 2> detours{};
  /// The one sharp edge that parts the two faces, if they differ.
  Index crease = no_index;
  glm::dvec3 point{0};
};

/// Nothing if a sector is open, or has several sharp edges.
std::optional<std::vector<Sector>> sectors_at(const Blend& blend, Index first) {
  const OrientedSurface& surface = blend.surface;
  std::vector<Sector> sectors;
  for (Index arriving = first; sectors.empty() || arriving != first;) {
    std::vector<Index> sides = sides_on_left(blend, arriving);
    if (sides.empty()) return std::nullopt;
    Sector& sector = sectors.emplace_back(Sector{arriving});
    arriving = surface.twin(sides.back());
    sides.pop_back();
    const auto is_sharp = [&](Index side) { return !surface.is_smooth(side); };
    if (std::ranges::count_if(sides, is_sharp) > 1) return std::nullopt;
    const auto crease = std::ranges::find_if(sides, is_sharp);
    sector.detours[0] = {sides.begin(), crease};
    const Index face = sector.detours[0].empty() ? surface.face(sector.arriving)
                                                 : surface.face_beyond(sector.detours[0].back());
    sector.faces = {face, face};
    if (crease == sides.end()) continue;
    sector.crease = *crease;
    sector.faces[1] = surface.face_beyond(*crease);
    for (auto side = sides.end(); --side != crease;)
      sector.detours[1].push_back(surface.twin(*side));
  }
  return sectors;
}

class Corner {
 public:
  Corner(Blend& blend, std::vector<Sector> sectors, Ends& ends)
      : blend_(blend),
        surface_(blend.surface),
        sectors_(std::move(sectors)),
        ends_(ends),
        count_(sectors_.size()),
        vertex_(surface_.to(sectors_[0].arriving)) {}

  void close() {
    for (Index steps = 0; place_points(); ++steps) {
      if (steps > surface_.side_count()) throw Misfit{surface_.point(vertex_)};
    }
    for (Sector& sector : sectors_) {
      if (sector.crease == no_index && !sector.detours[1].empty())
        sector.point = blend_.kept_within(sector.faces[0], sector.point);
    }
    for (std::size_t odd = 0; odd < count_; ++odd) {
      if (is_odd_one(odd) && roll_round(odd)) return;
    }
    close_with_patch();
  }

 private:
  Sector& left_of(std::size_t i) { return sectors_[i % count_]; }
  Sector& right_of(std::size_t i) { return left_of(i + count_ - 1); }
  double lift(std::size_t i) { return blend_.lift(left_of(i).arriving); }
  FacePair faces_of(std::size_t i) { return {left_of(i).faces[0], right_of(i).faces[1]}; }
  Cylinder cylinder(std::size_t i) {
    return blend_.cylinder(faces_of(i), lift(i), surface_.point(vertex_));
  }

  glm::dvec3 point_in(std::size_t i) {
    const std::array both{cylinder(i), cylinder(i + 1)};
    const std::array contacts{both[0].section.contacts[0], both[1].section.contacts[1]};
    const glm::dvec3& vertex = surface_.point(vertex_);
    const Index crease = left_of(i).crease;
    if (crease == no_index) {
      return meeting(contacts[0], both[0].direction, contacts[1], both[1].direction)
          .value_or((contacts[0] + contacts[1]) / 2.0);
    }
    const glm::dvec3 way = surface_.direction(crease);
    double reach = std::min(glm::distance(vertex, contacts[0]), glm::distance(vertex, contacts[1]));
    for (int k = 0; k < 2; ++k) {
      const glm::dvec3 hit = meeting(vertex, way, contacts[k], both[k].direction).value_or(vertex);
      reach = std::max(reach, glm::dot(hit - vertex, way));
    }
    return vertex + reach * way;
  }

  /// Returns true if a point lay beyond its facet, and has been moved on to the next.
  bool place_points() {
    for (std::size_t i = 0; i < count_; ++i) {
      Sector& sector = sectors_[i];
      sector.point = point_in(i);
      if (sector.crease != no_index) continue;
      const Index step = blend_.step_towards(sector.faces[0], sector.point);
      const std::vector<Index>& taken = sector.detours[1];
      if (step == no_index || std::ranges::count(taken, surface_.twin(step)) > 0) continue;
      for (std::vector<Index>& detour : sector.detours) detour.push_back(step);
      sector.faces.fill(surface_.face_beyond(step));
      return true;
    }
    return false;
  }

  End& add_end(std::size_t i, const glm::dvec3& centre, std::vector<Index> rails) {
    const bool has_crease = left_of(i).crease != no_index || right_of(i).crease != no_index;
    return ends_[left_of(i).arriving] = {.centre = centre,
                                         .rails = std::move(rails),
                                         .detours = {left_of(i).detours[0], right_of(i).detours[1]},
                                         .run_in = has_crease ? crease_run_in : 0};
  }

  /// Contacts that run side by side never meet, so their sector's point lies on neither.
  bool is_off_course(std::size_t i) {
    const Cylinder own = cylinder(i);
    const auto strays = [&](const Sector& sector, int hand) {
      const glm::dvec3 aside = glm::cross(sector.point - own.section.contacts[hand], own.direction);
      return sector.crease == no_index && glm::length(aside) > 0.05 * blend_.size.amount;
    };
    return strays(left_of(i), 0) || strays(right_of(i), 1);
  }

  void close_with_patch() {
    std::vector<Index> points;
    for (const Sector& sector : sectors_) {
      points.push_back(blend_.rebuild.add_point(sector.point));
      if (sector.crease != no_index) blend_.cut_start(sector.crease, points.back());
    }
    std::vector<std::vector<Index>> arcs;
    glm::dvec3 pivot(0);
    bool are_alike = true;
    for (std::size_t i = count_; i-- > 0;) {
      Section section = cylinder(i).abreast_of((left_of(i).point + right_of(i).point) / 2.0);
      section.contacts = {left_of(i).point, right_of(i).point};
      arcs.push_back(blend_.add_rails(section, points[i], points[(i + count_ - 1) % count_]));
      End& end = add_end(i, section.centre, arcs.back());
      if (is_off_course(i)) end.run_in = std::max(end.run_in, taper_length);
      pivot += section.centre / static_cast<double>(count_);
      are_alike = are_alike && lift(i) == lift(0);
    }
    std::vector<Index> faces;
    for (std::size_t i = 0; i < count_; ++i)
      std::ranges::copy(faces_of(i), std::back_inserter(faces));
    add_patch(
        blend_, arcs, are_alike ? std::optional(pivot) : std::nullopt, faces_of(0), mark(),
        blend_.whole_between(faces, are_alike ? cap_surface(blend_, faces, pivot) : std::nullopt));
  }

  /// Whether it is the one convex edge between two concave ones, or the other way about.
  bool is_odd_one(std::size_t i) {
    const auto is_plain = [](const Sector& sector) { return sector.crease == no_index; };
    return count_ == 3 && !blend_.size.is_chamfer && lift(i) != lift(i + 1) &&
           lift(i) != lift(i + 2) && std::ranges::all_of(sectors_, is_plain);
  }

  /// Returns false if the ball would roll off the surface that the two like edges share.
  bool roll_round(std::size_t odd) {
    Sector& floor = left_of(odd + 1);
    const std::optional<Torus> torus = add_torus(
        blend_,
        {cylinder(odd), {left_of(odd).point, right_of(odd).point}, floor.faces[0], lift(odd + 1)},
        mark());
    if (!torus) return false;
    for (int end = 0; end < 2; ++end) {
      for (const Index step : torus->ends[end].detours[0]) add_step(floor.detours[end], step);
    }
    const auto& [first, last] = torus->ends;
    add_end(odd,
            cylinder(odd)
                .abreast_of(blend_.rebuild.point(torus->rails[torus->rails.size() / 2]))
                .centre,
            torus->rails);
    add_end(odd + 1, first.centre, {first.rails.rbegin(), first.rails.rend()});
    add_end(odd + 2, last.centre, last.rails);
    return true;
  }

  void add_step(std::vector<Index>& detour, Index step) const {
    !detour.empty() && detour.back() == surface_.twin(step) ? detour.pop_back()
                                                            : detour.push_back(step);
  }

  [[nodiscard]] std::uint64_t mark() const { return stable_hash(no_index, vertex_); }

  Blend& blend_;
  const OrientedSurface& surface_;
  std::vector<Sector> sectors_;
  Ends& ends_;
  std::size_t count_;
  Index vertex_;
};

/// The blend narrows to nothing at the vertex, which any corner allows. In a narrow face it must
/// do so slowly, and leave room for a blend on the face's other edge.
End taper(Blend& blend, Index arriving) {
  const OrientedSurface& surface = blend.surface;
  const Index vertex = surface.to(arriving);
  const glm::dvec3 back = -surface.direction(arriving);
  const double narrowest =
      std::min(angle_between(back, surface.direction(surface.next(arriving))),
               angle_between(back, -surface.direction(surface.previous(surface.twin(arriving)))));
  blend.pin(vertex);
  return {.centre = surface.point(vertex),
          .rails = std::vector(blend.size.segments + 1, vertex),
          .run_in = std::max(taper_length, taper_length / std::tan(narrowest / 2))};
}

}  // namespace

void add_corner(Blend& blend, Index arriving, Ends& ends) {
  const OrientedSurface& surface = blend.surface;
  const Index vertex = surface.to(arriving);
  const auto is_blended = [&](Index side) { return blend.is_blended(side); };
  const auto count = std::ranges::count_if(surface.leaving(vertex), is_blended);
  if (!blend.tapers_at(vertex)) {
    if (std::optional<End> end = count == 1 ? run_out(blend, arriving) : std::nullopt) {
      ends[arriving] = std::move(*end);
      return;
    }
    if (auto sectors = count > 2 ? sectors_at(blend, arriving) : std::nullopt) {
      return Corner(blend, std::move(*sectors), ends).close();
    }
  }
  ends[arriving] = taper(blend, arriving);
}

}  // namespace octavo::rounding
