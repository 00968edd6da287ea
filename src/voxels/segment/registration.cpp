// Iterative closest points, point to plane (Chen and Medioni, 1992), trimmed (Chetverikov and
// others, 2002). A plane of symmetry is found by fitting a mirror image to the original, and
// taking the plane that lies between them.
#include "voxels/segment/registration.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/Geometry>

#include <random>

#include "core/error.h"
#include "core/job.h"
#include "core/motion.h"
#include "voxels/segment/point_index.h"

namespace octavo {
namespace {

constexpr std::size_t moving_samples = 4000;
constexpr std::size_t fixed_samples = 200'000;
constexpr double kept_share = 0.8;

Eigen::Vector3d for_eigen(const glm::dvec3& vector) {
  return {vector.x, vector.y, vector.z};
}

glm::dvec3 from_eigen(const Eigen::Vector3d& vector) {
  return {vector.x(), vector.y(), vector.z()};
}

Eigen::Matrix3Xd columns_of(std::span<const glm::dvec3> points) {
  Eigen::Matrix3Xd columns(3, points.size());
  for (int i = 0; i < std::ssize(points); ++i) columns.col(i) = for_eigen(points[i]);
  return columns;
}

/// The directions in which points spread, the least first.
Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> spread_of(const Eigen::Matrix3Xd& points) {
  const Eigen::Matrix3Xd centred = points.colwise() - points.rowwise().mean();
  return Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(centred.lazyProduct(centred.transpose()));
}

/// Points that are spread evenly over a surface, with its unit normals there.
struct SurfaceSample {
  SurfaceSample(const Mesh& mesh, std::size_t count) {
    std::minstd_rand random(1);  // NOLINT(bugprone-random-generator-seed): the fit must repeat
    const auto share = [&] { return static_cast<double>(random()) / std::minstd_rand::max(); };
    const double area_each = measure(mesh).area / static_cast<double>(count);
    double owed = 0.5;
    for (const glm::uvec3& triangle : mesh.triangles) {
      const glm::dvec3 normal = mesh.area_normal(triangle);
      owed += glm::length(normal) / 2 / area_each;
      while (owed >= 1) {
        --owed;
        const glm::dvec3 on_side =
            glm::mix(mesh.vertices[triangle[1]], mesh.vertices[triangle[2]], share());
        points.push_back(glm::mix(mesh.vertices[triangle[0]], on_side, std::sqrt(share())));
        normals.push_back(glm::normalize(normal));
        centre += (points.back() - centre) / static_cast<double>(points.size());
      }
    }
  }

  std::vector<glm::dvec3> points;
  std::vector<glm::dvec3> normals;
  glm::dvec3 centre{0};
};

class SurfaceFitter {
 public:
  SurfaceFitter(const Mesh& moving, const Mesh& fixed)
      : moving_(moving, moving_samples), fixed_(fixed, fixed_samples), index_(fixed_.points) {}

  [[nodiscard]] const SurfaceSample& moving() const { return moving_; }

  [[nodiscard]] SurfaceFit fit(glm::dmat4 motion, int most_steps) const {
    for (int steps = 0;; ++steps) {
      heed_stop();
      const std::vector<Pair> pairs = best_pairs(motion);
      double squares = 0;
      for (const Pair& pair : pairs) squares += std::pow(pair.distance, 2);
      const double distance = std::sqrt(squares / static_cast<double>(pairs.size()));
      const glm::dmat4 step = step_for(pairs, map_point(motion, moving_.centre));
      const auto stays = [&](const Pair& pair) {
        return glm::distance(map_point(step, pair.point), pair.point) < 1e-3 * distance;
      };
      if (steps == most_steps || std::ranges::all_of(pairs, stays)) return {motion, distance};
      motion = step * motion;
    }
  }

 private:
  struct Pair {
    glm::dvec3 point;
    std::uint32_t partner;
    double distance;
    /// The two sides of a thin wall face apart, and must not be drawn together.
    bool face_alike;
  };

  [[nodiscard]] std::vector<Pair> best_pairs(const glm::dmat4& motion) const {
    std::vector<Pair> pairs;
    for (std::size_t i = 0; i < moving_.points.size(); ++i) {
      const glm::dvec3 point = map_point(motion, moving_.points[i]);
      const auto [partner, distance] = index_.nearest(point);
      pairs.push_back(
          {point, partner, distance,
           glm::dot(glm::dmat3(motion) * moving_.normals[i], fixed_.normals[partner]) > 0});
    }
    std::ranges::stable_sort(pairs, {}, &Pair::distance);
    pairs.resize(static_cast<std::size_t>(kept_share * static_cast<double>(pairs.size())));
    return pairs;
  }

  /// The small turn and shift that best bring the points onto their partners' tangent planes.
  [[nodiscard]] glm::dmat4 step_for(std::span<const Pair> pairs, const glm::dvec3& pivot) const {
    Eigen::Matrix<double, 6, 6> system = Eigen::Matrix<double, 6, 6>::Zero();
    Eigen::Vector<double, 6> wanted = Eigen::Vector<double, 6>::Zero();
    double reach = 0;
    for (const Pair& pair : pairs) reach = std::max(reach, glm::distance(pair.point, pivot));
    for (const Pair& pair : pairs) {
      if (!pair.face_alike) continue;
      const glm::dvec3& normal = fixed_.normals[pair.partner];
      Eigen::Vector<double, 6> rates;
      rates << for_eigen(glm::cross(pair.point - pivot, normal) / reach), for_eigen(normal);
      system += rates * rates.transpose();
      wanted += rates * glm::dot(fixed_.points[pair.partner] - pair.point, normal);
    }
    // A ball or a plane may slide freely; this holds it still.
    system.diagonal().array() += 1e-4 * static_cast<double>(pairs.size());
    const Eigen::Vector<double, 6> step = system.llt().solve(wanted);
    const glm::dvec3 turn = from_eigen(step.head<3>()) / reach;
    const glm::dmat4 shift = translation(from_eigen(step.tail<3>()));
    if (!(glm::length(turn) > 1e-14)) return shift;
    return shift * rotation(turn, glm::degrees(glm::length(turn)), pivot);
  }

  SurfaceSample moving_;
  SurfaceSample fixed_;
  PointIndex index_;
};

glm::dmat4 mirroring_in(const HalfSpace& plane) {
  return affine(glm::dmat3(1) - 2.0 * glm::outerProduct(plane.normal, plane.normal),
                2 * plane.offset * plane.normal);
}

/// The plane of the mirroring that is nearest to a motion, which mirrors and turns a little.
HalfSpace plane_between(const glm::dmat4& motion, const HalfSpace& guess,
                        const glm::dvec3& centre) {
  const glm::dmat3 turn(motion);
  glm::dvec3 normal = guess.normal;
  // It is the direction that the motion reverses, and so the one that this map stretches most.
  for (int i = 0; i < 8; ++i) normal = glm::normalize(2.0 * normal - turn * normal - normal * turn);
  return half_space(normal, (centre + map_point(motion, centre)) / 2.0);
}

}  // namespace

glm::dmat4 fit_points(std::span<const glm::dvec3> from, std::span<const glm::dvec3> to) {
  if (from.size() != to.size() || from.size() < 3)
    throw Error("there are {} and {} points; give three pairs or more", from.size(), to.size());
  for (const std::span points : {from, to}) {
    const Eigen::Vector3d spread = spread_of(columns_of(points)).eigenvalues();
    if (!(spread[1] > 1e-6 * spread[2]))
      throw Error("the points lie on a line, about which anything could turn; add one beside it");
  }
  const Eigen::Matrix4d fit = Eigen::umeyama(columns_of(from), columns_of(to), false);
  glm::dmat4 motion(1);
  for (int i = 0; i < 4; ++i) motion[i] = {from_eigen(fit.col(i).head<3>()), fit(3, i)};
  return motion;
}

SurfaceFit fit_surfaces(const Mesh& moving, const Mesh& fixed, const glm::dmat4& start) {
  return SurfaceFitter(moving, fixed).fit(start, 100);
}

HalfSpace plane_of_symmetry(const Mesh& mesh) {
  const SurfaceFitter fitter(mesh, mesh);
  const glm::dvec3 centre = fitter.moving().centre;
  const Eigen::Matrix3d axes = spread_of(columns_of(fitter.moving().points)).eigenvectors();
  HalfSpace best;
  double least = infinity;
  // A patient mostly lies straight, so of planes that do as well, that across x wins.
  for (const glm::dvec3& normal : {glm::dvec3(1, 0, 0), from_eigen(axes.col(0)),
                                   from_eigen(axes.col(1)), from_eigen(axes.col(2))}) {
    HalfSpace plane = half_space(normal, centre);
    for (int round = 0; round < 2; ++round)
      plane = plane_between(fitter.fit(mirroring_in(plane), 25).motion, plane, centre);
    const double distance = fitter.fit(mirroring_in(plane), 0).distance;
    if (distance < 0.95 * least) std::tie(best, least) = std::pair(plane, distance);
  }
  return best;
}

}  // namespace octavo
