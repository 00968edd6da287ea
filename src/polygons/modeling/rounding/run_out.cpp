// A blend that runs straight on until it meets the faces across the end of its edge.
#include <cmath>

#include "polygons/modeling/rounding/steps.h"

namespace octavo::rounding {
namespace {

/// Below this sine, an edge or a wall runs too nearly along the blend to stop it.
constexpr double least_slant = 0.1;

/// One contact's search for its last point, along the border between its surface and the wall.
class BorderWalk {
 public:
  BorderWalk(const Blend& blend, Index arriving, bool on_left)
      : blend_(&blend),
        surface_(&blend.surface),
        on_left_(on_left),
        border_(on_left ? arriving : surface_->twin(arriving)) {}

  /// Goes on to the next side that is not smooth. Returns false if that is a blended one.
  bool advance() {
    for (border_ = onward(border_); surface_->is_smooth(border_) && !blend_->is_blended(border_);
         border_ = onward(surface_->twin(border_))) {
      detour.push_back(border_);
    }
    return !blend_->is_blended(border_);
  }

  [[nodiscard]] Index border() const { return border_; }
  [[nodiscard]] Index face() const { return surface_->face(border_); }
  [[nodiscard]] Index near_end() const {
    return on_left_ ? surface_->from(border_) : surface_->to(border_);
  }
  [[nodiscard]] Index far_end() const {
    return on_left_ ? surface_->to(border_) : surface_->from(border_);
  }
  [[nodiscard]] glm::dvec3 way() const {
    return glm::normalize(surface_->point(far_end()) - surface_->point(near_end()));
  }

  std::vector<Index> detour;

 private:
  [[nodiscard]] Index onward(Index side) const {
    return on_left_ ? surface_->next(side) : surface_->previous(side);
  }

  const Blend* blend_;
  const OrientedSurface* surface_;
  bool on_left_;
  Index border_;
};

class RunOut {
 public:
  RunOut(Blend& blend, Index arriving)
      : blend_(blend),
        surface_(blend.surface),
        lift_(blend.lift(arriving)),
        vertex_(surface_.point(surface_.to(arriving))),
        walks_{BorderWalk(blend, arriving, true), BorderWalk(blend, arriving, false)} {}

  std::optional<End> run() {
    if (!walks_[0].advance() || !walks_[1].advance()) return std::nullopt;
    const Index left = walks_[0].border();
    const Index right = walks_[1].border();
    if (surface_.has_twin(left) != surface_.has_twin(right) || surface_.twin(left) == right)
      return std::nullopt;
    is_rim_ = !surface_.has_twin(left);
    if (!is_rim_ && !add_spokes(left, right, spokes_.end())) return std::nullopt;
    if (!find_contacts() || !trace_profile()) return std::nullopt;
    return commit();
  }

 private:
  /// A corner of the blend's end.
  struct Corner {
    glm::dvec3 point;
    /// The wall's face from here to the next corner.
    Index wall;
    /// The wall's edge that it lies on, unless it is the end of a rail.
    Index spoke = no_index;
  };

  /// The wall's edges between two sides of the border that meet, the left one first.
  bool add_spokes(Index left, Index right, std::vector<Index>::iterator place) {
    std::vector<Index> found;
    for (Index side = surface_.next(surface_.twin(left)); side != surface_.twin(right);
         side = surface_.next(surface_.twin(side))) {
      if (!surface_.has_twin(side) || blend_.is_blended(side)) return false;
      found.push_back(side);
    }
    spokes_.insert(place, found.begin(), found.end());
    return true;
  }

  /// Moves one contact on to the next side of the border, which must not turn sharply.
  void pass_vertex(int hand) {
    BorderWalk& walk = walks_[hand];
    const BorderWalk old = walk;
    const bool goes_on =
        walk.advance() && !is_sharp_turn(old.way(), walk.way()) &&
        surface_.has_twin(walk.border()) != is_rim_ &&
        (is_rim_ || (hand == 0 ? add_spokes(walk.border(), old.border(), spokes_.begin())
                               : add_spokes(old.border(), walk.border(), spokes_.end())));
    if (!goes_on || ++steps_ > surface_.side_count()) throw Misfit{vertex_};
  }

  bool find_contacts() {
    for (bool moved = true; moved;) {
      moved = false;
      cylinder_ = blend_.cylinder({walks_[0].face(), walks_[1].face()}, lift_, vertex_);
      for (int hand = 0; hand < 2 && !moved; ++hand) {
        const BorderWalk& walk = walks_[hand];
        const glm::dvec3& far = surface_.point(walk.far_end());
        if (glm::length(glm::cross(walk.way(), cylinder_.direction)) < least_slant) return false;
        contacts_[hand] =
            *meeting(far, walk.way(), cylinder_.section.contacts[hand], cylinder_.direction);
        moved = glm::dot(contacts_[hand] - far, walk.way()) > surface_.body().tolerance();
        if (moved) pass_vertex(hand);
      }
    }
    return true;
  }

  [[nodiscard]] glm::dvec3 rail(int k) const {
    return cylinder_.section.at(static_cast<double>(k) / blend_.size.segments);
  }

  /// Where the line of a spoke passes through a row of facets, if it does.
  [[nodiscard]] std::optional<glm::dvec3> piercing(Index spoke, int row) const {
    const glm::dvec3& start = surface_.point(surface_.from(spoke));
    const glm::dvec3 way = surface_.direction(spoke);
    const glm::dvec3 across = glm::cross(cylinder_.direction, way);
    const double before = glm::dot(across, rail(row) - start);
    const double after = glm::dot(across, rail(row + 1) - start);
    if (before * after > 0 || before == after) return std::nullopt;
    const glm::dvec3 point = glm::mix(rail(row), rail(row + 1), before / (before - after));
    const std::optional<glm::dvec3> hit = meeting(start, way, point, cylinder_.direction);
    const bool is_on = hit && glm::dot(*hit - surface_.point(surface_.to(spoke)), way) <= 0;
    return is_on ? hit : std::nullopt;
  }

  bool trace_profile() {
    const glm::dvec3 rim_normal =
        glm::normalize(glm::cross(contacts_[0] - vertex_, contacts_[1] - vertex_));
    const Plane rim{rim_normal, glm::dot(rim_normal, vertex_)};
    Index wall = is_rim_ ? no_index : surface_.face_beyond(walks_[0].border());
    corners_ = {{contacts_[0], wall}};
    auto spoke = spokes_.begin();
    for (int row = 0; row < blend_.size.segments; ++row) {
      for (std::optional<glm::dvec3> hit; spoke != spokes_.end() && (hit = piercing(*spoke, row));
           ++spoke) {
        wall = surface_.face_beyond(*spoke);
        corners_.push_back({*hit, wall, *spoke});
      }
      const Plane& plane = is_rim_ ? rim : surface_.plane(wall);
      if (!(std::abs(glm::dot(plane.normal, cylinder_.direction)) > least_slant)) return false;
      corners_.push_back({plane.hit(rail(row + 1), cylinder_.direction), wall});
    }
    corners_.back().point = contacts_[1];
    return spoke == spokes_.end();
  }

  End commit() {
    End end{.centre = cylinder_.abreast_of((contacts_[0] + contacts_[1]) / 2.0).centre,
            .detours = {walks_[0].detour, walks_[1].detour}};
    Index last = no_index;
    for (std::size_t i = 0; i < corners_.size(); ++i) {
      const Index point = blend_.rebuild.add_point(corners_[i].point);
      if (i > 0 && !is_rim_) blend_.add_outline_side(corners_[i - 1].wall, last, point);
      last = point;
      if (corners_[i].spoke == no_index) {
        end.rails.push_back(point);
      } else {
        blend_.cut_start(corners_[i].spoke, point);
        end.notches[static_cast<int>(end.rails.size()) - 1].push_back(point);
      }
    }
    blend_.cut_start(walks_[0].border(), end.rails.front());
    blend_.cut_end(walks_[1].border(), end.rails.back());
    return end;
  }

  Blend& blend_;
  const OrientedSurface& surface_;
  double lift_;
  glm::dvec3 vertex_;
  std::array<BorderWalk, 2> walks_;
  Index steps_ = 0;
  /// Whether the border is a sheet's rim, with no wall beyond it.
  bool is_rim_ = false;
  /// The wall's edges that leave the border where the blend covers it, from left to right.
  std::vector<Index> spokes_;
  Cylinder cylinder_;
  std::array<glm::dvec3, 2> contacts_{};
  std::vector<Corner> corners_;
};

}  // namespace

std::optional<End> run_out(Blend& blend, Index arriving) {
  return RunOut(blend, arriving).run();
}

}  // namespace octavo::rounding
