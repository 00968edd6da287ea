// Triangles and strokes are sorted into the tiles that they touch, and tiles are drawn in parallel.
#include "render/mesh/mesh_renderer.h"

#include <atomic>

#include "core/parallel.h"
#include "core/stopwatch.h"
#include "render/mesh/mesh_tile.h"

namespace octavo {
namespace {

constexpr int side = MeshTile::side;

/// For each tile, the items that touch it. Runs of items are sorted in parallel, each into lists of
/// its own, so a tile meets its items in their order.
class Bins {
 public:
  /// Calls sort(item, add) for each item, which calls add(box, touches) if it may be seen.
  /// touches(corner) tells whether it enters the tile that begins there.
  template <class Sort>
  void fill(std::size_t items, const glm::ivec2& picture, Sort sort) {
    const glm::ivec2 tiles = (picture + side - 1) / side;
    parallel_for(runs_.size(), [&](std::size_t run) {
      Lists& lists = runs_[run];
      lists.resize(static_cast<std::size_t>(tiles.x) * tiles.y);
      for (auto& list : lists) list.clear();
      const std::size_t end = items * (run + 1) / runs_.size();
      for (std::size_t item = items * run / runs_.size(); item < end; ++item) {
        sort(item, [&](const PictureBox& box, const auto& touches) {
          const glm::dvec2 least = glm::max(box.least - 0.5, 0.0);
          const glm::dvec2 greatest = glm::min(box.greatest + 0.5, glm::dvec2(picture - 1));
          if (!(least.x <= greatest.x && least.y <= greatest.y)) return;
          const glm::ivec2 first = glm::ivec2(least) / side;
          const glm::ivec2 last = glm::ivec2(greatest) / side;
          const bool compact = first.x == last.x || first.y == last.y;
          for (int y = first.y; y <= last.y; ++y) {
            for (int x = first.x; x <= last.x; ++x) {
              if (compact || touches(glm::dvec2(x, y) * double{side}))
                lists[y * tiles.x + x].push_back(item);
            }
          }
        });
      }
    });
  }

  [[nodiscard]] bool empty(std::size_t tile) const {
    return std::ranges::all_of(runs_, [&](const Lists& lists) { return lists[tile].empty(); });
  }

  template <class Visit>
  void for_each(std::size_t tile, Visit visit) const {
    for (const Lists& lists : runs_) std::ranges::for_each(lists[tile], visit);
  }

 private:
  using Lists = std::vector<std::vector<std::uint32_t>>;
  std::array<Lists, 8> runs_;
};

void sort_triangles(const MeshTile::Subject& subject, std::size_t count, Bins& bins) {
  bins.fill(count, subject.view.size(), [&](std::size_t index, const auto& add) {
    const glm::uvec3& corners = subject.scene.mesh.triangles[index];
    add(box_round(subject.images, corners), [&](const glm::dvec2& corner) {
      const glm::dmat3 edges =
          PictureTriangle(subject.images, corners, corner + side / 2.0).weights;
      const auto reaches = [&](int i) {
        return edges[i].z + (std::abs(edges[i].x) + std::abs(edges[i].y)) * (side / 2.0 + 1) >= 0;
      };
      return reaches(0) && reaches(1) && reaches(2);
    });
  });
}

void sort_strokes(const MeshTile::Subject& subject, Bins& bins) {
  const std::size_t count = subject.scene.lines.size() + subject.scene.points.size();
  bins.fill(count, subject.view.size(), [&](std::size_t index, const auto& add) {
    const std::optional<Stroke> stroke = stroke_of(subject.scene, subject.images, index);
    if (!stroke) return;
    const double reach = stroke->width / 2;
    add({glm::min(stroke->start, stroke->end) - reach,
         glm::max(stroke->start, stroke->end) + reach},
        [&](const glm::dvec2& corner) {
          const glm::dvec2 middle = corner + side / 2.0;
          return glm::distance(glm::dvec2(stroke->nearest(middle)), middle) < 0.75 * side + reach;
        });
  });
}

MeshTile::Fade fade_across(std::span<const glm::dvec4> images) {
  MeshTile::Fade fade{.near = infinity, .far = -infinity, .most = 0.65};
  for (const glm::dvec4& image : images) {
    if (image.w < 0.1) continue;
    fade.near = std::min(fade.near, image.z / image.w);
    fade.far = std::max(fade.far, image.z / image.w);
  }
  return fade;
}

void clear_rows(int first, Colour background, Frame& frame) {
  const std::size_t count = std::min(side, frame.colours.height() - first) * frame.colours.width();
  std::fill_n(&frame.colours.at(0, first), count, background);
  if (!frame.depth.empty()) std::fill_n(&frame.depth.at(0, first), count, infinity);
}

}  // namespace

struct MeshRenderer::Buffers {
  Buffer<glm::dvec4> images;
  Bins triangles;
  Bins strokes;
};

MeshRenderer::MeshRenderer() : buffers_(std::make_unique<Buffers>()) {}

MeshRenderer::~MeshRenderer() = default;

FrameStats MeshRenderer::draw(const MeshScene& scene, const Shot& shot, const MeshStyle& style,
                              Frame& frame) {
  const Stopwatch watch;
  const View view = scene_view(shot);
  const bool over_frame =
      style.over_frame && glm::ivec2(frame.depth.width(), frame.depth.height()) == shot.size;
  if (!over_frame) frame.prepare(shot.size, {.keep_depth = shot.style.keep_depth});
  Buffers& buffers = *buffers_;
  project_vertices(scene.mesh, view, buffers.images);
  const MeshTile::Subject subject{scene, view, buffers.images,
                                  glm::determinant(glm::dmat3(shot.motion)) < 0};
  sort_triangles(subject, style.wireframe ? 0 : scene.mesh.triangles.size(), buffers.triangles);
  sort_strokes(subject, buffers.strokes);
  const MeshTile::Fade fade = style.wireframe ? fade_across(buffers.images) : MeshTile::Fade{};

  const glm::ivec2 tiles = (shot.size + side - 1) / side;
  std::atomic<std::uint64_t> covered = 0;
  parallel_for(tiles.y, [&](std::size_t row) {
    if (!over_frame) clear_rows(static_cast<int>(row) * side, shot.style.background, frame);
    for (int column = 0; column < tiles.x; ++column) {
      const std::size_t index = row * tiles.x + column;
      if (buffers.triangles.empty(index) && buffers.strokes.empty(index)) continue;
      MeshTile tile(subject, glm::ivec2(column, row) * side, over_frame, frame);
      buffers.triangles.for_each(index, [&](std::uint32_t i) { tile.add_triangle(i); });
      int pixels = tile.shade();
      buffers.strokes.for_each(index, [&](std::uint32_t i) {
        pixels += tile.draw(*stroke_of(scene, buffers.images, i), fade);
      });
      covered += pixels;
    }
  });
  return {.covered_pixels = covered, .total_ms = watch.elapsed_ms()};
}

}  // namespace octavo
