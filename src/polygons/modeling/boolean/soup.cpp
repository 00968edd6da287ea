#include "polygons/modeling/boolean/soup.h"

#include "core/side_by_side.h"
#include "core/simplex.h"
#include "polygons/brep/repeats.h"
#include "polygons/modeling/boolean/close_pairs.h"
#include "polygons/modeling/boolean/fans.h"

namespace octavo::booleans {
namespace {

std::array<Index, 3> sorted_corners(const Piece& piece) {
  const glm::uvec3& at = piece.corners;
  const Index least = smallest(at);
  const Index greatest = largest(at);
  return {least, corner_count(at) == 3 ? at[0] + at[1] + at[2] - least - greatest : greatest,
          greatest};
}

/// Segments and points have no front, so their multiplicities never cancel.
int relative_facing(const glm::uvec3& one, const glm::uvec3& other) {
  if (corner_count(one) < 3) return 1;
  const int first = other[0] == one[0] ? 0 : (other[1] == one[0] ? 1 : 2);
  return other[(first + 1) % 3] == one[1] ? 1 : -1;
}

std::vector<glm::uvec3> loose_simplices(const Body& body) {
  std::vector<glm::uvec3> simplices;
  for (const glm::uvec2& ends : edges_not_implied(body)) simplices.emplace_back(ends, ends[1]);
  for (const Index vertex : vertices_not_implied(body)) simplices.emplace_back(vertex);
  return simplices;
}

std::vector<FaceLabel> labels_of(std::span<const Operand> operands, std::size_t count) {
  std::vector<FaceLabel> labels;
  labels.reserve(count);
  for (const Operand& operand : operands) {
    for (const FaceId face : operand.body->faces()) labels.push_back(operand.body->label(face));
    labels.emplace_back();
  }
  return labels;
}

}  // namespace

/// Where an operand's own begin in the soup's arrays.
struct Soup::Offsets {
  Index point = 0;
  Index origin = 0;
  Index piece = 0;
};

Soup::Soup(std::span<const Operand> operands)
    : operands_(operands), first_fresh_(static_cast<Index>(operands.size())) {
  std::vector<Offsets> offsets(1);
  for (const Operand& operand : operands) {
    const Body& body = *operand.body;
    Offsets next = offsets.back();
    next.point += body.points().size();
    next.origin += body.face_count() + 1;
    next.piece += body.geometry().triangles.size();
    offsets.push_back(next);
    tolerance = std::max(tolerance, body.tolerance());
  }
  next_group_ = first_fresh_ + offsets.back().origin;
  side_by_side(
      offsets.back().origin, [&] { copy_simplices(operands, offsets); },
      [&] { labels = labels_of(operands, offsets.back().origin); });
  tolerance = std::max(tolerance, tolerance_of(points));
}

void Soup::copy_simplices(std::span<const Operand> operands, std::span<const Offsets> offsets) {
  const auto resize = [](auto& items, std::size_t count) {
    items.reserve(count + count / 2);  // for what cutting adds
    items.resize(count);
  };
  resize(points, offsets.back().point);
  resize(pieces, offsets.back().piece);
  resize(multiplicities, offsets.back().origin);
  origins.resize(offsets.back().origin);
  std::vector<std::vector<glm::uvec3>> loose(operands.size());
  parallel_for(operands.size(), [&](std::size_t number) {
    const Operand& operand = operands[number];
    side_by_side(
        operand.body->face_count(), [&] { copy_faces(operand, number, offsets[number]); },
        [&] { loose[number] = loose_simplices(*operand.body); });
  });
  for (Index number = 0; number < operands.size(); ++number) {
    const MultiplicityRange own = set_origin(offsets[number + 1].origin - 1, {number, 0, true});
    for (const glm::uvec3& corners : loose[number]) {
      const Index group = operands[number].uncrossed ? number : new_group();
      pieces.push_back({corners + offsets[number].point, group, own});
    }
  }
}

MultiplicityRange Soup::set_origin(Index place, const Origin& origin) {
  origins[place] = origin;
  multiplicities[place] = {place, 1};
  return {place, 1};
}

void Soup::copy_faces(const Operand& operand, Index number, Offsets next) {
  const Body& body = *operand.body;
  std::ranges::copy(body.points(), points.begin() + next.point);
  for (const FaceId face : body.faces()) {
    const bool front = body.is_filled({face, true});
    const bool back = body.is_filled({face, false});
    const MultiplicityRange own =
        set_origin(next.origin, {number, int{back} - int{front}, !front && !back});
    const Index group = operand.uncrossed ? number : first_fresh_ + next.origin;
    for (const glm::uvec3& corners : body.triangles(face)) {
      pieces[next.piece++] = {corners + next.point, group, own};
    }
    ++next.origin;
  }
}

Index Soup::add_point(const glm::dvec3& point) {
  points.push_back(point);
  return static_cast<Index>(points.size() - 1);
}

void Soup::settle() {
  for (Piece& piece : pieces) piece.group = 0;
  pairs.clear();
}

/// By point. It holds only while the pieces are the operands' own.
std::vector<std::uint8_t> Soup::spread_fans(double reach) const {
  std::vector<std::uint8_t> flags(points.size());
  std::vector<std::span<std::uint8_t>> shares;
  for (std::span rest(flags); const Operand& operand : operands_) {
    shares.push_back(rest.first(operand.body->points().size()));
    rest = rest.subspan(shares.back().size());
  }
  parallel_for(operands_.size(), [&](std::size_t i) {
    if (!operands_[i].uncrossed) mark_spread_fans(*operands_[i].body, reach, shares[i]);
  });
  return flags;
}

void Soup::survey(double reach) {
  const Index unchanged = first_searched_ = is_large() ? first_unsurveyed_ : 0;
  std::erase_if(pairs, [&](const PiecePair& pair) {
    return std::max(pieces[pair[0]].group, pieces[pair[1]].group) >= unchanged;
  });
  const std::vector<std::uint8_t> fans =
      is_large() && first_unsurveyed_ == 0 ? spread_fans(reach) : std::vector<std::uint8_t>();
  const std::vector<PiecePair> found = close_pairs(points, pieces, reach, {unchanged, fans});
  pairs.insert(pairs.end(), found.begin(), found.end());
  first_unsurveyed_ = next_group_;
}

void Soup::erase_dropped() {
  Buffer<Index> places(pieces.size());
  Index kept = 0;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const bool stays = pieces[i].multiplicities.size != 0;
    places[i] = stays ? kept : no_index;
    pieces[kept] = pieces[i];
    kept += static_cast<Index>(stays);
  }
  pieces.resize(kept);
  for (PiecePair& pair : pairs) pair = {places[pair[0]], places[pair[1]]};
  std::erase_if(pairs,
                [](const PiecePair& pair) { return std::max(pair[0], pair[1]) == no_index; });
}

void Soup::compact(std::span<const std::uint8_t> touched) {
  std::vector<Index> places;
  std::vector<std::uint64_t> hashes;
  for (Index place = 0; place < pieces.size(); ++place) {
    const glm::uvec3& at = pieces[place].corners;
    if ((touched[at[0]] & touched[at[1]] & touched[at[2]]) == 0) continue;
    if (pieces[place].multiplicities.size == 0) continue;
    const auto [least, middle, greatest] = sorted_corners(pieces[place]);
    places.push_back(place);
    hashes.push_back(stable_hash(std::uint64_t{least} << 32 | middle, greatest));
  }
  std::vector<std::pair<std::array<Index, 3>, Index>> suspects;
  for (const Index i : repeats(hashes)) {
    suspects.emplace_back(sorted_corners(pieces[places[i]]), places[i]);
  }
  std::ranges::sort(suspects);
  std::vector<Index> twins;
  for (std::size_t i = 0; i < suspects.size(); ++i) {
    twins.push_back(suspects[i].second);
    if (i + 1 < suspects.size() && suspects[i + 1].first == suspects[i].first) continue;
    if (twins.size() > 1) unite_twins(twins);
    twins.clear();
  }
  erase_dropped();
}

void Soup::unite_twins(std::span<const Index> twins) {
  Piece& first = pieces[twins[0]];
  std::vector<Multiplicity> sum;
  for (const Index twin : twins) {
    const std::vector<Multiplicity> before = std::exchange(sum, {});
    append_sum(sum, before, multiplicities_of(pieces[twin]),
               relative_facing(first.corners, pieces[twin].corners));
    pieces[twin].multiplicities = {};
  }
  first.multiplicities = append_sum(multiplicities, sum, {}, 1);
  first.group = new_group();
  face_forward(first, multiplicities);
}

MultiplicityRange append_sum(std::vector<Multiplicity>& list, std::span<const Multiplicity> one,
                             std::span<const Multiplicity> other, int sign) {
  const auto first = static_cast<Index>(list.size());
  while (!one.empty() || !other.empty()) {
    Multiplicity sum{std::min(one.empty() ? no_index : one[0].origin,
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

void face_forward(Piece& piece, std::vector<Multiplicity>& list) {
  if (piece.multiplicities.size == 0 || list[piece.multiplicities.first].count > 0) return;
  std::swap(piece.corners[1], piece.corners[2]);
  for (Index i = 0; i < piece.multiplicities.size; ++i)
    list[piece.multiplicities.first + i].count *= -1;
}

}  // namespace octavo::booleans
