// Faces grow from the largest patches outward. Each newcomer is held against the plane of the
// whole face so far, not against its neighbour, so a gentle curve is never taken for a plane.
#include "core/extent.h"
#include "core/job.h"
#include "core/parallel.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/tidy.h"

namespace octavo {
namespace {

class FaceGrower {
 public:
  FaceGrower(Complex& complex, const Patches& patches, double tolerance)
      : complex_(complex), patches_(patches), tolerance_(tolerance), taken_(patches.size()) {}

  void run() {
    for (const auto& [negated_area, seed] : seeds()) {
      if (!taken_[seed]) grow(seed);
    }
    for (const Index triangle : to_reverse_) {
      glm::uvec3& corners = complex_.triangles[triangle].corners;
      std::swap(corners[1], corners[2]);
    }
  }

  [[nodiscard]] bool joined_any() const { return joined_any_; }
  [[nodiscard]] bool reversed_any() const { return !to_reverse_.empty(); }

 private:
  struct Member {
    Index patch;
    bool reversed;  ///< against the seed
  };

  [[nodiscard]] PlaneFit plane_of(Index patch) const {
    PlaneFit plane;
    for (const Index triangle : patches_.triangles(patch)) {
      plane.add(complex_.points, patches_.corners(triangle));
    }
    return plane;
  }

  [[nodiscard]] bool may_cross(Index side) const {
    return !patches_.is_auxiliary(side) && patches_.is_plain(side);
  }

  /// Whether the plane holds the nearest corner of one of the patch's neighbours.
  [[nodiscard]] bool may_grow(Index patch, const PlaneFit& plane) const {
    const glm::dvec3 normal = plane.normal();
    double nearest = infinity;
    patches_.each_side(patch, [&](Index side) {
      patches_.prefetch_ahead(side);
      if (!may_cross(side)) return;
      const glm::dvec3& corner = complex_.points[patches_.apex(patches_.along(side))];
      nearest = std::min(nearest, std::abs(glm::dot(normal, corner - plane.centroid())));
    });
    return nearest <= tolerance_;
  }

  /// The patches that may grow, the largest first.
  [[nodiscard]] std::vector<std::pair<double, Index>> seeds() const {
    std::vector<double> areas(patches_.size());
    parallel_chunks(patches_.size(), 2048, [&](std::size_t begin, std::size_t end) {
      for (auto patch = static_cast<Index>(begin); patch < end; ++patch) {
        const PlaneFit plane = plane_of(patch);
        if (may_grow(patch, plane)) areas[patch] = plane.area();
      }
    });
    std::vector<std::pair<double, Index>> found;
    for (Index patch = 0; patch < patches_.size(); ++patch) {
      if (areas[patch] > 0) found.emplace_back(-areas[patch], patch);
    }
    std::ranges::sort(found);
    return found;
  }

  [[nodiscard]] bool lies_within(Index patch, double reach) const {
    return std::ranges::all_of(patches_.triangles(patch), [&](Index triangle) {
      return plane_.holds(complex_.points, patches_.corners(triangle), reach);
    });
  }

  [[nodiscard]] bool fills_alike(const Member& member) const {
    const Complex::Face& seed = complex_.faces[patches_.face(members_[0].patch)];
    const Complex::Face& face = complex_.faces[patches_.face(member.patch)];
    return seed.front_filled == (member.reversed ? face.back_filled : face.front_filled) &&
           seed.back_filled == (member.reversed ? face.front_filled : face.back_filled);
  }

  /// So thin that the way it faces means nothing.
  [[nodiscard]] bool is_sliver(Index patch, const PlaneFit& plane) const {
    Extent extent;
    patches_.each_side(patch,
                       [&](Index side) { extent.add(complex_.points[patches_.from(side)]); });
    return plane.area() <= tolerance_ * extent.diagonal();
  }

  void offer(const Member& member) {
    if (taken_[member.patch] || !fills_alike(member)) return;
    if (!lies_within(member.patch, tolerance_)) return refused_.push_back(member);
    PlaneFit plane = plane_of(member.patch);
    if (member.reversed) plane = plane.reversed();
    if (glm::dot(plane.normal(), plane_.normal()) <= 0 && !is_sliver(member.patch, plane)) return;
    taken_[member.patch] = true;
    members_.push_back(member);
    plane_.add(plane);
  }

  void offer_neighbours(Member member) {
    patches_.each_side(member.patch, [&](Index side) {
      if (!may_cross(side)) return;
      const Index other = patches_.along(side);
      offer({patches_.patch(other),
             member.reversed != (patches_.from(side) == patches_.from(other))});
    });
  }

  void grow(Index seed) {
    heed_stop();
    members_ = {{seed, false}};
    refused_.clear();
    taken_[seed] = true;
    plane_ = plane_of(seed);
    // The plane is better known as the face grows, so those that it refused get another chance.
    double area_at_last_chance = plane_.area();
    for (std::size_t done = 0; done < members_.size(); ++done) {
      offer_neighbours(members_[done]);
      if (done + 1 < members_.size() || plane_.area() < 1.25 * area_at_last_chance) continue;
      area_at_last_chance = plane_.area();
      for (const Member& member : std::exchange(refused_, {})) offer(member);
    }
    const auto stays_flat = [&](const Member& member) {
      return lies_within(member.patch, flatness_in_tolerances / 4 * tolerance_);
    };
    if (members_.size() == 1) {
      taken_[seed] = false;
    } else if (std::ranges::all_of(members_, stays_flat)) {
      join_members();
    }
  }

  void join_members() {
    const Member first = std::ranges::min(members_, {}, [&](const Member& member) {
      return std::pair(is_sliver(member.patch, plane_of(member.patch)),
                       patches_.face(member.patch));
    });
    // A new one, or it would take in the other patches of the first's face too.
    const auto face = static_cast<Index>(complex_.faces.size());
    complex_.faces.push_back(complex_.faces[patches_.face(first.patch)]);
    for (const Member& member : members_) {
      for (const Index triangle : patches_.triangles(member.patch)) {
        complex_.triangles[triangle].face = face;
        if (member.reversed != first.reversed) to_reverse_.push_back(triangle);
      }
    }
    joined_any_ = true;
  }

  Complex& complex_;
  const Patches& patches_;
  double tolerance_;
  std::vector<bool> taken_;
  std::vector<Index> to_reverse_;
  bool joined_any_ = false;

  // The face that is growing.
  PlaneFit plane_;
  std::vector<Member> members_;
  std::vector<Member> refused_;
};

}  // namespace

void join_coplanar(Complex& complex, Patches& patches, double tolerance) {
  FaceGrower grower(complex, patches, tolerance);
  grower.run();
  if (grower.reversed_any()) {
    patches = Patches(complex.triangles, complex.points.size(), complex.edges);
  } else if (grower.joined_any()) {
    patches.regroup();
  }
}

}  // namespace octavo
