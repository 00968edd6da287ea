// Triangles and strokes are sorted into the tiles that they touch, and tiles are drawn in parallel.
#include "render/mesh/mesh_renderer.h"

#include <atomic>

#include <deque>

#include "core/parallel.h"
#include "core/stopwatch.h"
#include "render/mesh/mesh_bins.h"

namespace octavo {
namespace {

constexpr int side = MeshTile::side;

using Subjects = std::span<const MeshTile::Subject>;

/// Only a parallel view is sure to see a solid from outside.
bool is_unseen_back(const MeshTile::Subject& subject, const glm::uvec3& corners) {
  if (!subject.part->scene->solid || !subject.view->parallel()) return false;
  const glm::dvec2 one(subject.images[corners[1]] - subject.images[corners[0]]);
  const glm::dvec2 other(subject.images[corners[2]] - subject.images[corners[0]]);
  return (one.x * other.y > one.y * other.x) != subject.mirrored;
}

void sort_triangles(const ItemSequence& triangles, Subjects subjects, const glm::ivec2& size,
                    MeshBins& bins) {
  bins.fill(triangles, size, [&](PartItem item, const auto& add) {
    const MeshTile::Subject& subject = subjects[item.part];
    const glm::uvec3& corners = subject.part->scene->mesh.triangles[item.index];
    if (is_unseen_back(subject, corners)) return;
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

std::optional<Stroke> stroke_of(Subjects subjects, PartItem item) {
  return stroke_of(*subjects[item.part].part->scene, subjects[item.part].images, item.index);
}

void sort_strokes(const ItemSequence& strokes, Subjects subjects, const glm::ivec2& size,
                  MeshBins& bins) {
  bins.fill(strokes, size, [&](PartItem item, const auto& add) {
    const std::optional<Stroke> stroke = stroke_of(subjects, item);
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
  /// Fills the views, the images and the subjects.
  void project(std::span<const PosedMesh> parts, const Shot& shot);

  /// The first serves every part that has no pose.
  std::deque<View> views;
  Buffer<glm::dvec4> images;
  std::vector<MeshTile::Subject> subjects;
  MeshBins triangles;
  MeshBins strokes;
};

void MeshRenderer::Buffers::project(std::span<const PosedMesh> parts, const Shot& shot) {
  const ItemSequence vertices(
      parts, [](const PosedMesh& part) { return part.scene->mesh.vertices.size(); });
  images.resize(vertices.size());
  views.assign(1, shot.patient_view());
  subjects.clear();
  const bool mirrored = glm::determinant(glm::dmat3(shot.motion)) < 0;
  for (const PosedMesh& part : parts) {
    const bool posed = part.pose != glm::dmat4(1);
    subjects.push_back({&part,
                        posed ? &views.emplace_back(shot.patient_view(part.pose)) : &views.front(),
                        std::span(images).subspan(vertices.start_of(subjects.size()),
                                                  part.scene->mesh.vertices.size()),
                        mirrored != (posed && glm::determinant(glm::dmat3(part.pose)) < 0)});
  }
  parallel_chunks(images.size(), 1 << 14, [&](std::size_t begin, std::size_t end) {
    glm::dvec4* image = &images[begin];
    vertices.for_each(begin, end, [&](PartItem vertex) {
      *image++ = subjects[vertex.part].view->to_picture() *
                 glm::dvec4(parts[vertex.part].scene->mesh.vertices[vertex.index], 1);
    });
  });
}

MeshRenderer::MeshRenderer() : buffers_(std::make_unique<Buffers>()) {}

MeshRenderer::~MeshRenderer() = default;

FrameStats MeshRenderer::draw(std::span<const PosedMesh> parts, const Shot& shot,
                              const MeshStyle& style, Frame& frame) {
  const Stopwatch watch;
  Buffers& buffers = *buffers_;
  buffers.project(parts, shot);
  const bool over_frame =
      style.over_frame && glm::ivec2(frame.depth.width(), frame.depth.height()) == shot.size;
  if (!over_frame) frame.prepare(shot.size, {.keep_depth = shot.style.keep_depth});
  const Subjects subjects = buffers.subjects;
  const auto triangles_in = [&](const PosedMesh& part) {
    return style.wireframe ? 0 : part.scene->mesh.triangles.size();
  };
  const auto strokes_in = [](const PosedMesh& part) {
    return part.stroked ? part.scene->lines.size() + part.scene->points.size() : 0;
  };
  sort_triangles({parts, triangles_in}, subjects, shot.size, buffers.triangles);
  sort_strokes({parts, strokes_in}, subjects, shot.size, buffers.strokes);
  const MeshTile::Fade fade = style.wireframe ? fade_across(buffers.images) : MeshTile::Fade{};

  const glm::ivec2 tiles = (shot.size + side - 1) / side;
  std::atomic<std::uint64_t> covered = 0;
  parallel_for(tiles.y, [&](std::size_t row) {
    if (!over_frame) clear_rows(static_cast<int>(row) * side, shot.style.background, frame);
    for (int column = 0; column < tiles.x; ++column) {
      const std::size_t index = row * tiles.x + column;
      if (buffers.triangles.empty(index) && buffers.strokes.empty(index)) continue;
      MeshTile tile(buffers.views.front(), glm::ivec2(column, row) * side, over_frame, frame);
      buffers.triangles.for_each(
          index, [&](PartItem item) { tile.add_triangle(subjects[item.part], item.index); });
      int pixels = tile.shade();
      buffers.strokes.for_each(
          index, [&](PartItem item) { pixels += tile.draw(*stroke_of(subjects, item), fade); });
      covered += pixels;
    }
  });
  return {.covered_pixels = covered, .total_ms = watch.elapsed_ms()};
}

}  // namespace octavo
