#include "polygons/unfold/soundness.h"

#include <gtest/gtest.h>

#include <map>

#include "polygons/brep/mass.h"

namespace octavo::test {
namespace {

using Points = std::vector<glm::dvec2>;

double side_of(const glm::dvec2& a, const glm::dvec2& b, const glm::dvec2& point) {
  return (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
}

double area_within(const Points& ring) {
  double area = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) area += side_of(ring[0], ring[i - 1], ring[i]) / 2;
  return area;
}

/// Of two convex polygons, by clipping.
double shared_area(Points one, const Points& other) {
  for (std::size_t k = 0; k < other.size() && !one.empty(); ++k) {
    Points kept;
    for (std::size_t i = 0; i < one.size(); ++i) {
      const glm::dvec2& next = one[(i + 1) % one.size()];
      const double here = side_of(other[k], other[(k + 1) % other.size()], one[i]);
      const double there = side_of(other[k], other[(k + 1) % other.size()], next);
      if (here > 0) kept.push_back(one[i]);
      if ((here > 0) != (there > 0)) kept.push_back(glm::mix(one[i], next, here / (here - there)));
    }
    one = kept;
  }
  return area_within(one);
}

std::vector<Points> convex_parts(const FlatPattern& pattern) {
  std::vector<Points> parts;
  for (const FlatPiece& piece : pattern.pieces) {
    for (const FlatFace& face : piece.faces) {
      for (const FlatTriangle& at : face.triangles) parts.emplace_back(at.begin(), at.end());
    }
    for (const FlatCut& cut : piece.cuts) {
      if (!cut.tab.empty()) parts.push_back({cut.from, cut.tab[0], cut.tab[1], cut.to});
    }
  }
  return parts;
}

glm::dvec3 lifted(const glm::dmat4& motion, const glm::dvec2& point) {
  return map_point(motion, {point, 0});
}

void expect_on_face(const FlatFace& flat, const glm::dmat4& motion, const Body& body,
                    double scale) {
  const auto triangles = body.triangles(flat.face);
  ASSERT_EQ(flat.triangles.size(), triangles.size());
  for (std::size_t i = 0; i < triangles.size(); ++i) {
    for (const glm::dvec2& corner : flat.triangles[i]) {
      double nearest = infinity;
      for (int k = 0; k < 3; ++k) {
        const glm::dvec3 vertex = scale * body.points()[triangles[i][k]];
        nearest = std::min(nearest, glm::distance(vertex, lifted(motion, corner)));
      }
      ASSERT_LT(nearest, 1e-5);
    }
  }
}

}  // namespace

FlatPattern unfolded(const Body& body, const UnfoldOptions& options) {
  Job job;
  return unfold(body, options, job);
}

double overlap_area(const FlatPattern& pattern) {
  const std::vector<Points> parts = convex_parts(pattern);
  std::vector<Extent> extents(parts.size());
  double area = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    for (const glm::dvec2& point : parts[i]) extents[i].add({point, 0});
    for (std::size_t j = 0; j < i; ++j) {
      if (extents[i].meets(extents[j])) area += shared_area(parts[i], parts[j]);
    }
  }
  return area;
}

void expect_cuttable(const FlatPattern& pattern) {
  double material = 0;
  for (const Points& part : convex_parts(pattern)) material += area_within(part);
  EXPECT_LT(overlap_area(pattern), 1e-7 * material);
  double enclosed = 0;
  for (const FlatPiece& piece : pattern.pieces) {
    const glm::dvec2 middle = pattern.sheets.at(piece.sheet) + pattern.sheet_size / 2.0;
    for (const Points& ring : piece.outlines) {
      enclosed += area_within(ring);
      for (const glm::dvec2& point : ring) {
        const glm::dvec2 spare = pattern.sheet_size / 2.0 - glm::abs(point - middle);
        ASSERT_GT(std::min(spare.x, spare.y), pattern.margin - 1e-4);
      }
    }
  }
  EXPECT_NEAR(enclosed, material, 1e-6 * material);
}

void expect_folds_into(const FlatPattern& pattern, const Body& body) {
  std::map<FaceId, int> uses;
  std::map<Index, std::vector<glm::dvec3>> seams;
  for (const FlatPiece& piece : pattern.pieces) {
    std::vector<glm::dmat4> motions = folding_motions(piece, 1);
    for (std::size_t i = 0; i < motions.size(); ++i) {
      motions[i] = piece.faces[0].to_body * motions[i];
      expect_on_face(piece.faces[i], motions[i], body, pattern.scale);
      ++uses[piece.faces[i].face];
    }
    for (const FlatCut& cut : piece.cuts) {
      if (cut.number > 0)
        seams[cut.number].push_back(lifted(motions[cut.face], (cut.from + cut.to) / 2.0));
    }
    for (const FlatFold& fold : piece.folds) {
      if (fold.number == 0) continue;
      seams[fold.number].push_back(lifted(motions[fold.faces[0]], (fold.from + fold.to) / 2.0));
    }
  }
  EXPECT_EQ(uses.size(), body.face_count());
  EXPECT_EQ(pattern.figures.faces, body.face_count());
  for (const auto& [number, middles] : seams) {
    ASSERT_GE(middles.size(), 2) << number;
    for (const glm::dvec3& middle : middles) ASSERT_LT(glm::distance(middle, middles[0]), 1e-5);
  }
}

}  // namespace octavo::test
