#include "modeling/boolean/soup.h"

#include "brep/simplex.h"

namespace octavo::booleans {
namespace {

std::array<Index, 3> sorted_corners(const Piece& piece) {
  std::array corners{piece.corners[0], piece.corners[1], piece.corners[2]};
  if (corner_count(piece.corners) == 2) corners[2] = std::max(corners[0], corners[1]);
  std::ranges::sort(corners);
  return corners;
}

/// Segments and points have no front, so their claims never cancel.
int relative_facing(const glm::uvec3& one, const glm::uvec3& other) {
  if (corner_count(one) < 3) return 1;
  const int first = other[0] == one[0] ? 0 : (other[1] == one[0] ? 1 : 2);
  return other[(first + 1) % 3] == one[1] ? 1 : -1;
}

}  // namespace

Soup::Soup(std::span<const Operand> operands)
    : first_fresh_(static_cast<Index>(operands.size())), next_group_(first_fresh_) {
  std::size_t faces = operands.size();
  std::size_t triangles = 0;
  for (const Operand& operand : operands) {
    faces += operand.body->face_count();
    triangles += operand.body->geometry().triangles.size();
  }
  origins.reserve(faces);
  labels.reserve(faces);
  claims.reserve(2 * faces);
  pieces.reserve(2 * triangles);
  for (Index number = 0; number < operands.size(); ++number) add_operand(operands[number], number);
  tolerance = std::max(tolerance, tolerance_of(points));
}

void Soup::add_origin(const Origin& origin, const FaceLabel& label) {
  claims.push_back({static_cast<Index>(origins.size()), 1});
  origins.push_back(origin);
  labels.push_back(label);
}

void Soup::add_operand(const Operand& operand, Index number) {
  const Body& body = *operand.body;
  const auto offset = static_cast<Index>(points.size());
  points.insert(points.end(), body.points().begin(), body.points().end());
  tolerance = std::max(tolerance, body.tolerance());
  const auto next_group = [&] { return operand.uncrossed ? number : new_group(); };
  const auto add = [&](const glm::uvec3& corners, Index group) {
    pieces.push_back({corners + offset, group, {static_cast<Index>(origins.size() - 1), 1}});
  };
  for (const FaceId face : body.faces()) {
    const bool front = body.is_filled({face, true});
    const bool back = body.is_filled({face, false});
    add_origin({number, int{back} - int{front}, !front && !back}, body.label(face));
    const Index group = next_group();
    for (const glm::uvec3& corners : body.triangles(face)) add(corners, group);
  }
  add_origin({number, 0, true}, {});
  for (const glm::uvec2& ends : edges_not_implied(body)) add({ends, ends[1]}, next_group());
  for (const Index vertex : vertices_not_implied(body)) add(glm::uvec3(vertex), next_group());
}

Index Soup::add_point(const glm::dvec3& point) {
  points.push_back(point);
  return static_cast<Index>(points.size() - 1);
}

void Soup::settle() {
  for (Piece& piece : pieces) piece.group = 0;
}

void Soup::compact(const std::vector<bool>& touched) {
  std::vector<std::pair<std::array<Index, 3>, Index>> suspects;
  for (Index place = 0; place < pieces.size(); ++place) {
    const glm::uvec3& at = pieces[place].corners;
    if (touched[at[0]] && touched[at[1]] && touched[at[2]] && pieces[place].claims.size > 0) {
      suspects.emplace_back(sorted_corners(pieces[place]), place);
    }
  }
  std::ranges::sort(suspects);
  std::vector<Index> twins;
  for (std::size_t i = 0; i < suspects.size(); ++i) {
    twins.push_back(suspects[i].second);
    if (i + 1 < suspects.size() && suspects[i + 1].first == suspects[i].first) continue;
    if (twins.size() > 1) unite_twins(twins);
    twins.clear();
  }
  std::erase_if(pieces, [](const Piece& piece) { return piece.claims.size == 0; });
}

void Soup::unite_twins(std::span<const Index> twins) {
  Piece& first = pieces[twins[0]];
  std::vector<Claim> sum;
  for (const Index twin : twins) {
    const std::vector<Claim> before = std::exchange(sum, {});
    append_sum(sum, before, claims_of(pieces[twin]),
               relative_facing(first.corners, pieces[twin].corners));
    pieces[twin].claims = {};
  }
  first.claims = append_sum(claims, sum, {}, 1);
  first.group = new_group();
  face_forward(first, claims);
}

Claims append_sum(std::vector<Claim>& list, std::span<const Claim> one,
                  std::span<const Claim> other, int sign) {
  const auto first = static_cast<Index>(list.size());
  while (!one.empty() || !other.empty()) {
    Claim sum{std::min(one.empty() ? no_index : one[0].origin,
                       other.empty() ? no_index : other[0].origin),
              0};
    if (!one.empty() && one[0].origin == sum.origin) {
      sum.count += one[0].count;
      one = one.subspan(1);
    }
    if (!other.empty() && other[0].origin == sum.origin) {
      sum.count += sign * other[0].count;
      other = other.subspan(1);
    }
    if (sum.count != 0) list.push_back(sum);
  }
  return {first, static_cast<Index>(list.size()) - first};
}

void face_forward(Piece& piece, std::vector<Claim>& list) {
  if (piece.claims.size == 0 || list[piece.claims.first].count > 0) return;
  std::swap(piece.corners[1], piece.corners[2]);
  for (Index i = 0; i < piece.claims.size; ++i) list[piece.claims.first + i].count *= -1;
}

}  // namespace octavo::booleans
