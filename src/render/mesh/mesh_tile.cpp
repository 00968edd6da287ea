#include "render/mesh/mesh_tile.h"

#include <bit>
#include <cmath>

#include "render/light.h"

namespace octavo {
namespace {

/// No two samples share a row or column, and the first is the pixel's centre.
constexpr std::array<float, 4> sample_x{0, -0.25F, 0.25F, 0.5F};
constexpr std::array<float, 4> sample_y{0, 0.25F, 0.5F, -0.25F};

struct Span {
  int first;
  int last;
};

/// The whole numbers from `least` to `greatest` that are also from 0 to `count` - 1.
Span whole_numbers(double least, double greatest, int count) {
  // Truncating rounds up what is negative, and rounds down what is positive.
  const double size = count;
  return {count + static_cast<int>(std::clamp(least, 0.0, size) - size),
          static_cast<int>(std::clamp(greatest + 1, 0.0, size)) - 1};
}

/// The columns of a row in which a sample might be inside all three edges.
Span columns_inside(const glm::mat3& edges, int y, Span columns) {
  float least = columns.first;
  float greatest = columns.last;
  for (int i = 0; i < 3; ++i) {
    const glm::vec3& edge = edges[i];
    const float crossing = -(edge.y * y + std::abs(edge.y) * 0.51F + edge.z) / edge.x;
    if (edge.x > 0) least = std::max(least, crossing - 0.51F);
    if (edge.x < 0) greatest = std::min(greatest, crossing + 0.51F);
  }
  return whole_numbers(least, greatest, MeshTile::side);
}

Colour lit(Colour colour, const glm::vec3& normal) {
  const float squared = glm::dot(normal, normal);
  glm::vec2 shares =
      light::reflected(squared > 0 ? normal / std::sqrt(squared) : glm::vec3(0, 0, -1));
  // A part has whole faces in the key light's shade, and dark edges must still show on them.
  shares[0] = std::min(0.26F + 0.8F * shares[0], 1.F);
  Colour result = rgb(0);
  for (int i = 0; i < 3; ++i) {
    const float value = channel(colour, i) * shares[0] + 255 * shares[1] + 0.5F;
    result |= static_cast<Colour>(std::min(255.F, value)) << 8 * i;
  }
  return result;
}

}  // namespace

MeshTile::MeshTile(const View& view, const glm::ivec2& corner, bool over_frame, Frame& frame)
    : view_(view), frame_(frame), corner_(corner), size_(glm::min(view.size() - corner, side)) {
  distances_.fill(Floats{} + std::numeric_limits<float>::infinity());
  owners_.fill(Ints{} + nothing);
  for (int y = 0; over_frame && y < size_.y; ++y) {
    for (int x = 0; x < size_.x; ++x) {
      const float depth = frame.depth.at(corner.x + x, corner.y + y);
      distances_[y * side + x] = Floats{} + static_cast<float>(distance_at(depth, view));
      covered_[y] |= depth < infinity ? 1U << x : 0;
    }
  }
}

void MeshTile::add_triangle(const Subject& subject, std::uint32_t index) {
  const glm::uvec3 corners = subject.part->scene->mesh.triangles[index];
  const PictureTriangle triangle(subject.images, corners, corner_);
  if (triangle.turn == 0) return;
  const PictureBox box = box_round(subject.images, corners);
  const glm::dvec2 least = box.least - glm::dvec2(corner_) - 0.5;
  const glm::dvec2 greatest = box.greatest - glm::dvec2(corner_) + 0.25;
  const Span rows = whole_numbers(least.y, greatest.y, size_.y);
  const Span columns = whole_numbers(least.x, greatest.x, size_.x);
  const glm::mat3 edges(triangle.weights);
  const glm::vec3 plane(triangle.distance);
  const Ints owner = Ints{} + static_cast<std::int32_t>(seen_.size());
  Ints any{};
  for (int y = rows.first; y <= rows.last; ++y) {
    const Floats ys = std::bit_cast<Floats>(sample_y) + static_cast<float>(y);
    const bool narrow = columns.last - columns.first < 6;
    const Span span = narrow ? columns : columns_inside(edges, y, columns);
    for (int x = span.first; x <= span.last; ++x) {
      const Floats xs = std::bit_cast<Floats>(sample_x) + static_cast<float>(x);
      const auto at = [&](const glm::vec3& line) { return line.x * xs + (line.y * ys + line.z); };
      const int pixel = y * side + x;
      const Ints wins = (at(edges[0]) >= 0) & (at(edges[1]) >= 0) & (at(edges[2]) >= 0) &
                        (at(plane) < distances_[pixel]);
      distances_[pixel] = wins ? at(plane) : distances_[pixel];
      owners_[pixel] = wins ? owner : owners_[pixel];
      any |= wins;
    }
  }
  if ((any[0] | any[1] | any[2] | any[3]) != 0) seen_.push_back({&subject, index, plane});
}

void MeshTile::light(Seen& seen) const {
  const Subject& subject = *seen.subject;
  const MeshScene& scene = *subject.part->scene;
  const glm::uvec3 corners = scene.mesh.triangles[seen.index];
  const PictureTriangle triangle(subject.images, corners, corner_);
  const bool facing = (triangle.turn < 0) != subject.mirrored;
  const glm::mat3 to_eye = subject.view->normal_to_eye() * (facing ? 1.F : -1.F);
  seen.lit = true;
  seen.colour = scene.colours.empty() ? scene.colour : scene.colours[seen.index];
  for (const auto& [first, end, colour] : subject.part->tints) {
    if (seen.index >= first && seen.index < end) seen.colour = mix(seen.colour, colour, 0.5F);
  }
  if (scene.normals.empty()) {
    seen.colour = lit(seen.colour, to_eye * glm::normalize(scene.mesh.area_normal(corners)));
    return;
  }
  const CornerNormals& normals = scene.normals[seen.index];
  seen.normal = to_eye * glm::mat3(normals[0], normals[1], normals[2]) *
                glm::transpose(glm::mat3(triangle.weights / std::abs(triangle.turn)));
}

Colour MeshTile::colour_of(Seen& seen, const glm::vec2& place) const {
  if (!seen.lit) light(seen);
  if (seen.subject->part->scene->normals.empty()) return seen.colour;
  return lit(seen.colour, seen.normal * glm::vec3(place, 1));
}

Colour MeshTile::pixel_colour(int x, int y, Colour background) {
  const Ints owners = owners_[y * side + x];
  const auto sample = [&](int i) {
    if (owners[i] == nothing) return background;
    return colour_of(seen_[owners[i]], {x + sample_x[i], y + sample_y[i]});
  };
  const Colour centre = sample(0);
  if (owners[1] == owners[0] && owners[2] == owners[0] && owners[3] == owners[0]) return centre;
  const auto other = [&](int i) { return owners[i] == owners[0] ? centre : sample(i); };
  return mix(mix(centre, other(1), 0.5F), mix(other(2), other(3), 0.5F), 0.5F);
}

int MeshTile::shade() {
  int covered = 0;
  for (int y = 0; y < size_.y && !seen_.empty(); ++y) {
    Colour* colours = &frame_.colours.at(corner_.x, corner_.y + y);
    for (int x = 0; x < size_.x; ++x) {
      colours[x] = pixel_colour(x, y, colours[x]);
      if (owners_[y * side + x][0] == nothing) continue;
      ++covered;
      covered_[y] |= 1U << x;
      if (frame_.depth.empty()) continue;
      frame_.depth.at(corner_.x + x, corner_.y + y) = depth_at(distances_[y * side + x][0], view_);
    }
  }
  return covered;
}

float MeshTile::shown(int pixel, const glm::vec3& point) const {
  const float distance = point.z - line_lift(point.z, view_);
  int samples = 0;
  for (int i = 0; i < 4; ++i) {
    // A line is wider than its edge, so a face is also carried on to where the edge really is.
    const std::int32_t owner = owners_[pixel][i];
    const bool on_face = owner != nothing && distance <= glm::dot(seen_[owner].distance,
                                                                  glm::vec3(point.x, point.y, 1));
    samples += on_face || distance <= distances_[pixel][i] ? 1 : 0;
  }
  return samples / 4.F;
}

int MeshTile::draw(const Stroke& stroke, const Fade& fade) {
  Stroke local = stroke;
  local.start -= glm::dvec3(corner_, 0);
  local.end -= glm::dvec3(corner_, 0);
  const double reach = stroke.width / 2 + 0.5;
  const glm::dvec2 least = glm::min(local.start, local.end) - reach;
  const glm::dvec2 greatest = glm::max(local.start, local.end) + reach;
  const glm::dvec2 along(local.end - local.start);
  const double slope = std::abs(along.y) > 1e-6 ? along.x / along.y : 0;
  const double half_span =
      std::abs(along.y) > 1e-6 ? reach * std::sqrt(1 + slope * slope) : infinity;
  const Span rows = whole_numbers(least.y, greatest.y, size_.y);
  int covered = 0;
  for (int y = rows.first; y <= rows.last; ++y) {
    const double middle = local.start.x + (y - local.start.y) * slope;
    const Span span = whole_numbers(std::max(least.x, middle - half_span),
                                    std::min(greatest.x, middle + half_span), size_.x);
    for (int x = span.first; x <= span.last; ++x) {
      const glm::dvec3 point = local.nearest({x, y});
      double share = std::min(reach - glm::distance(glm::dvec2(point), glm::dvec2(x, y)), 1.0);
      if (share <= 0) continue;
      if (!stroke.on_top) share *= shown(y * side + x, point);
      if (share >= 0.5 && (covered_[y] >> x & 1) == 0) {
        ++covered;
        covered_[y] |= 1U << x;
        if (!frame_.depth.empty())
          frame_.depth.at(corner_.x + x, corner_.y + y) = depth_at(point.z, view_);
      }
      if (fade.far > fade.near && !stroke.on_top)
        share *= 1 - fade.most * glm::smoothstep(fade.near, fade.far, point.z);
      Colour& colour = frame_.colours.at(corner_.x + x, corner_.y + y);
      colour = mix(colour, stroke.colour, share);
    }
  }
  return covered;
}

}  // namespace octavo
