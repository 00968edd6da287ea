#include "render/paged/piece_walk.h"

#include "voxels/octree/build.h"
#include "voxels/octree/resample.h"

namespace octavo {
namespace {

/// Pieces straddle the corners of chunks of their own size, so that with its margin each needs 8 of
/// them and not 27. The odd fraction keeps square views' rays off their walls.
constexpr double first_wall = -ScanPiece::side / 2.0 + 0.3137;

Extent core_of(const VoxelBox& places) {
  return {first_wall + glm::dvec3(ScanPiece::side * places.least),
          first_wall + glm::dvec3(ScanPiece::side * (places.greatest + 1))};
}

}  // namespace

std::optional<int> level_of_pieces(const Volume& scan, const Shot& shot, const glm::dmat4& pose) {
  if (shot.quality == Quality::moving) return std::nullopt;
  return level_to_draw(scan, shot, pose, glm::ivec3(ScanPiece::side + 2 * ScanPiece::margin));
}

std::shared_ptr<const Model> model_within(const ScanPiece& piece, const Model& whole,
                                          std::span<const HalfSpace> cuts) {
  Job job;
  if (!follows_pages(whole)) {
    Octree own = resampled(whole.octree(), glm::dmat4(1), piece.values->grid(), job);
    return own.empty() ? nullptr : std::make_shared<const Model>(std::move(own));
  }
  Octree octree = build_octree(*piece.values, *whole.threshold(), job);
  if (!cuts.empty()) octree = clipped(octree, cuts);
  if (octree.empty()) return nullptr;
  return std::make_shared<const Model>(std::make_shared<const Octree>(std::move(octree)),
                                       piece.values, whole.threshold(), Lineage{.whole = &whole});
}

PieceWalk::PieceWalk(const PagedScan& scan, int level, const Shot& shot, const glm::dmat4& pose,
                     std::span<const HalfSpace> cuts)
    : scan_(scan),
      level_(level),
      grid_(level_grid(scan, level)),
      view_(shot.view(grid_, pose)),
      eye_(view_.parallel() ? -1e30 * view_.gaze({0, 0})
                            : view_.unproject({0, 0}, -view_.eye_distance())) {
  for (const HalfSpace& cut : cuts)
    cuts_.push_back(glm::dvec4(cut.normal, -cut.offset) * grid_.voxel_to_patient());
}

glm::dvec2 PieceWalk::chord(const Extent& box, const glm::ivec2& pixel) const {
  const glm::dvec3 start = view_.unproject(pixel, 0);
  const glm::dvec3 gaze = view_.gaze(pixel);
  glm::dvec2 ends(-view_.eye_distance(), infinity);
  const auto keep_behind = [&](double distance, double slope) {
    if (slope < 0) ends[0] = std::max(ends[0], -distance / slope);
    if (slope > 0) ends[1] = std::min(ends[1], -distance / slope);
    if (slope == 0 && distance > 0) ends[1] = -infinity;
  };
  for (int axis = 0; axis < 3; ++axis) {
    keep_behind(box.least[axis] + 0.5 - start[axis], -gaze[axis]);
    keep_behind(start[axis] - 0.5 - box.greatest[axis], gaze[axis]);
  }
  for (const glm::dvec4& cut : cuts_)
    keep_behind(glm::dot(cut, glm::dvec4(start, 1)), glm::dot(glm::dvec3(cut), gaze));
  return ends;
}

std::array<HalfSpace, 6> PieceWalk::sides_of(const Extent& box) const {
  std::array<HalfSpace, 6> sides = box_sides(box.least, box.greatest);
  for (HalfSpace& side : sides) side = moved(side, grid_.index_to_patient);
  return sides;
}

PixelRect PieceWalk::rect_of(const Extent& box, const Raster<float>& reach) const {
  Extent seen;
  int behind_eye = 0;
  for (int corner = 0; corner < 8; ++corner) {
    const glm::dvec4 image =
        view_.to_picture() *
        glm::dvec4(glm::mix(box.least, box.greatest, glm::bvec3(octant(corner))) + 0.5, 1);
    behind_eye += image.w <= 1e-9 ? 1 : 0;
    seen.add({image.x / image.w, image.y / image.w, image.z});
  }
  const auto pixel_at = [&](const glm::dvec2& place) {
    return glm::ivec2(glm::clamp(place, glm::dvec2(0), glm::dvec2(view_.size())));
  };
  const PixelRect rect = behind_eye > 0
                             ? PixelRect{{0, 0}, view_.size()}
                             : PixelRect{pixel_at(seen.least), pixel_at(seen.greatest + 1.0)};
  for (int y = rect.least.y; y < rect.end.y && behind_eye < 8; ++y) {
    for (int x = rect.least.x; x < rect.end.x; ++x) {
      if (reach.at(x, y) <= seen.least.z) continue;
      const glm::dvec2 ends = chord(box, {x, y});
      if (ends[0] < std::min<double>(ends[1], reach.at(x, y))) return rect;
    }
  }
  return {};
}

bool PieceWalk::walk(const VoxelBox& places, const Raster<float>& reach, Fetch fetch,
                     const std::function<void(const ScanPiece&)>& visit) const {
  heed_stop();
  const Extent core = core_of(places);
  const PixelRect rect =
      rect_of({glm::max(core.least, -1.0), glm::min(core.greatest, glm::dvec3(grid_.size))}, reach);
  if (rect.empty()) return true;
  if (places.least == places.greatest) {
    const VoxelBox box = VoxelBox{glm::floor(core.least), glm::ceil(core.greatest)}.widened(
                             glm::ivec3(ScanPiece::margin)) &
                         VoxelBox::of(grid_);
    const std::optional<Volume> values = read_box(scan_, level_, box, fetch);
    if (values) visit({std::make_shared<const Volume>(*values), core, rect});
    return values.has_value();
  }
  const int axis = longest_axis(glm::dvec3(places.size()));
  std::array halves{places, places};
  halves[1].least[axis] += places.size()[axis] / 2;
  halves[0].greatest[axis] = halves[1].least[axis] - 1;
  if (eye_[axis] > core_of(halves[1]).least[axis] + 0.5) std::swap(halves[0], halves[1]);
  return walk(halves[0], reach, fetch, visit) && walk(halves[1], reach, fetch, visit);
}

bool PieceWalk::run(const Raster<float>& reach, Fetch fetch,
                    const std::function<void(const ScanPiece&)>& visit) const {
  return walk({glm::ivec3(0), (grid_.size + ScanPiece::side / 2 - 1) / ScanPiece::side}, reach,
              fetch, visit);
}

}  // namespace octavo
