#include "core/job.h"
#include "polygons/unfold/pieces.h"

namespace octavo::unfolding {
namespace {

/// A trapezoid: its height as a share of the full one, and how far each shoulder is set in, in
/// full heights. Long shoulders let it into the narrow wedges between cuts.
struct TabShape {
  double height;
  double first_shoulder, second_shoulder;
};

/// From the most glue to the least.
constexpr std::array<TabShape, 15> shapes{{{1, 0.8, 0.8},
                                           {1, 2, 0.8},
                                           {1, 0.8, 2},
                                           {0.7, 0.8, 0.8},
                                           {0.7, 99, 0.5},
                                           {0.7, 0.5, 99},
                                           {0.45, 0.8, 0.8},
                                           {0.45, 99, 0.4},
                                           {0.45, 0.4, 99},
                                           {0.25, 99, 99},
                                           {0.25, 99, 0.3},
                                           {0.25, 0.3, 99},
                                           {0.12, 99, 99},
                                           {0.12, 99, 0.2},
                                           {0.12, 0.2, 99}}};

/// A tab this much taller must be free too, so that a knife can pass.
constexpr double clearance = 1.1;

struct CutPlace {
  Index piece, cut;
};

/// A piece's faces and tabs.
class Material {
 public:
  explicit Material(const FlatPiece& piece) {
    for (const FlatFace& face : piece.faces) {
      heed_stop();
      for (const FlatTriangle& triangle : face.triangles) add(triangle);
    }
  }

  void add(const FlatTriangle& triangle) {
    tree_.add(box_of(triangle), triangles_.size());
    triangles_.push_back(triangle);
  }

  [[nodiscard]] bool overlaps(const FlatTriangle& triangle, double tolerance) const {
    return tree_.find(box_of(triangle), [&](Index other) {
      return contact_of(triangle, triangles_[other], tolerance).kind == Contact::overlapping;
    }) != no_index;
  }

 private:
  std::vector<FlatTriangle> triangles_;
  BoxTree tree_;
};

std::array<glm::dvec2, 2> tab_corners(const FlatCut& cut, const TabShape& shape, double full,
                                      double stretch) {
  const double length = glm::distance(cut.from, cut.to);
  const glm::dvec2 way = (cut.to - cut.from) / length;
  double first = shape.first_shoulder * full;
  double second = shape.second_shoulder * full;
  // The top keeps a tenth of the length, and the longer shoulder gives way first.
  const double most = 0.9 * length;
  const double shorter = std::min({first, second, most / 2});
  first = std::min(first, most - shorter);
  second = std::min(second, most - shorter);
  const glm::dvec2 out = -stretch * shape.height * full * left_of(way);
  return {cut.from + first * way + out, cut.to - second * way + out};
}

bool try_tab(FlatCut& cut, Material& material, const TabShape& shape, double full,
             double tolerance) {
  const auto [first, second] = tab_corners(cut, shape, full, clearance);
  const std::array<FlatTriangle, 2> halves{{{cut.from, first, second}, {cut.from, second, cut.to}}};
  if (material.overlaps(halves[0], tolerance) || material.overlaps(halves[1], tolerance))
    return false;
  for (const FlatTriangle& half : halves) material.add(half);
  const auto corners = tab_corners(cut, shape, full, 1);
  cut.tab.assign(corners.begin(), corners.end());
  return true;
}

}  // namespace

void add_tabs(std::vector<FlatPiece>& pieces, double height, double tolerance) {
  std::vector<Material> materials;
  std::vector<std::vector<CutPlace>> seams;
  for (Index piece = 0; piece < pieces.size(); ++piece) {
    materials.emplace_back(pieces[piece]);
    for (Index cut = 0; cut < pieces[piece].cuts.size(); ++cut) {
      const Index number = pieces[piece].cuts[cut].number;
      if (number > seams.size()) seams.resize(number);
      if (number > 0) seams[number - 1].push_back({piece, cut});
    }
  }
  for (const std::vector<CutPlace>& seam : seams) {
    heed_stop();
    const auto fit = [&](const TabShape& shape, std::size_t side) {
      FlatCut& cut = pieces[seam[side].piece].cuts[seam[side].cut];
      // It must lie within the face that it is glued to.
      const auto [piece, mate] = seam[(side + 1) % seam.size()];
      const double room = pieces[piece].faces[pieces[piece].cuts[mate].face].room;
      const double full = std::min({height, 1.2 * room, glm::distance(cut.from, cut.to)});
      return try_tab(cut, materials[seam[side].piece], shape, full, tolerance);
    };
    // Where three faces or more meet, all but one need a tab.
    std::size_t wanted = std::max<std::size_t>(seam.size() - 1, 1);
    for (const TabShape& shape : shapes) {
      for (std::size_t side = 0; side < seam.size() && wanted > 0; ++side) {
        const bool bare = pieces[seam[side].piece].cuts[seam[side].cut].tab.empty();
        if (bare && fit(shape, side)) --wanted;
      }
    }
  }
}

}  // namespace octavo::unfolding
