#include "polygons/modeling/rounding/torus.h"
#include "polygons/modeling/rounding/true_blends.h"

namespace octavo::rounding {
namespace {

/// From one of the odd fillet's rails to the floor.
struct Rib {
  Section section;
  Index floor;
  /// From the face of the rib before.
  std::vector<Index> steps;
};

std::optional<Rib> rib_at(const Blend& blend, const OddCorner& corner, double share, Index floor) {
  const OrientedSurface& surface = blend.surface;
  const Section& round = corner.fillet.section;
  const glm::dvec3 arm = round.at(share) - round.centre;
  const double height = corner.lift * blend.size.amount;
  const auto centre_over = [&](Index face) {
    const Plane& plane = surface.plane(face);
    return Plane{plane.normal, plane.offset + height}.hit(round.centre + 2.0 * arm,
                                                          corner.fillet.direction);
  };
  std::vector<Index> steps = blend.walk_towards(floor, centre_over(floor));
  const glm::dvec3 centre = centre_over(floor);
  const glm::dvec3 foot = blend.kept_within(floor, surface.plane(floor).foot(centre));
  if (!(surface.distance_to(floor, foot) <= flatness_in_tolerances * surface.body().tolerance()))
    return std::nullopt;
  const double turn = angle_between(arm, height * surface.normal(floor));
  return Rib{{centre, {centre - arm, foot}, turn}, floor, std::move(steps)};
}

class TorusMaker {
 public:
  TorusMaker(Blend& blend, std::uint64_t mark) : blend_(blend), mark_(mark) {}

  Torus make(std::span<const Rib> ribs) {
    std::vector<glm::dvec3> centres;
    for (const Rib& rib : ribs) centres.push_back(rib.section.centre);
    whole_ = blend_.whole_between(std::array{ribs[0].floor}, pipe_surface(blend_, centres));
    Torus torus;
    std::vector<Index> detour;
    for (std::size_t k = 0; k < ribs.size(); ++k) {
      const Rib& rib = ribs[k];
      if (k > 0) cross_ridges(ribs[k - 1], rib);
      torus.rails.push_back(blend_.rebuild.add_point(rib.section.contacts[0]));
      add_arc(rib.section, torus.rails.back(), rib.floor);
      detour.insert(detour.end(), rib.steps.begin(), rib.steps.end());
      torus.ends[k == 0 ? 0 : 1] = {
          .centre = rib.section.centre, .rails = last_, .detours = {detour, {}}};
    }
    return torus;
  }

 private:
  /// And the facets back to the last one, which border `floor`.
  void add_arc(const Section& section, Index top, Index floor) {
    const std::vector<Index> arc =
        blend_.add_rails(section, top, blend_.rebuild.add_point(section.contacts[1]));
    if (!last_.empty()) blend_.add_outline_side(floor, last_.back(), arc.back());
    for (std::size_t row = 1; row < last_.size(); ++row) {
      add_facet({last_[row - 1], arc[row - 1], arc[row], last_[row]}, floor);
    }
    last_ = arc;
  }

  void add_facet(std::vector<Index> corners, Index floor) {
    blend_.rebuild.add_facet(std::move(corners),
                             blend_.new_face({floor, floor}, number_++, mark_, whole_));
  }

  [[nodiscard]] glm::dvec3 on_ridge(Index ridge, const glm::dvec3& point) const {
    const glm::dvec3& start = blend_.surface.point(blend_.surface.from(ridge));
    const glm::dvec3 way = blend_.surface.direction(ridge);
    return start + way * glm::dot(way, point - start);
  }

  /// Bends only the last row of facets, which then fans out to the ridge.
  void add_foot(const glm::dvec3& foot, Index floor) {
    const Index point = blend_.rebuild.add_point(foot);
    blend_.add_outline_side(floor, last_.back(), point);
    add_facet({last_[last_.size() - 2], point, last_.back()}, floor);
    last_.back() = point;
  }

  /// Each edge of the floor that lies between two ribs gets an arc of its own. Arcs so close
  /// together may cross, so a blend that untangles gives it only a foot.
  void cross_ridges(const Rib& from, const Rib& to) {
    const OrientedSurface& surface = blend_.surface;
    const glm::dvec3& start = from.section.contacts[1];
    const glm::dvec3 along = to.section.contacts[1] - start;
    for (const Index ridge : to.steps) {
      const std::optional<glm::dvec3> foot =
          meeting(surface.point(surface.from(ridge)), surface.direction(ridge), start,
                  glm::normalize(along));
      if (blend_.untangles) {
        add_foot(foot.value_or(on_ridge(ridge, start + along / 2.0)), surface.face(ridge));
      } else {
        if (!foot) throw Misfit{start};
        Section section = from.section;
        section.contacts[1] = *foot;
        add_arc(section, last_.front(), surface.face(ridge));
      }
      blend_.cut_start(ridge, last_.back());
    }
  }

  Blend& blend_;
  std::uint64_t mark_;
  WholeLink whole_;
  std::vector<Index> last_;
  Index number_ = 0;
};

}  // namespace

std::optional<Torus> add_torus(Blend& blend, const OddCorner& corner, std::uint64_t mark) {
  const int rows = blend.size.segments;
  std::vector<Rib> ribs;
  for (int k = 0; k <= rows; ++k) {
    std::optional<Rib> rib = rib_at(blend, corner, static_cast<double>(k) / rows,
                                    k == 0 ? corner.floor : ribs.back().floor);
    if (!rib) return std::nullopt;
    ribs.push_back(std::move(*rib));
  }
  ribs.front().section.contacts[0] = corner.contacts[0];
  ribs.back().section.contacts[0] = corner.contacts[1];
  return TorusMaker(blend, mark).make(ribs);
}

}  // namespace octavo::rounding
