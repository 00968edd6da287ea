// The facets along one chain.
#include "polygons/modeling/rounding/true_blends.h"
#include "polygons/modeling/rounding/untangle.h"

namespace octavo::rounding {
namespace {

std::vector<Index> add_station(Blend& blend, const Station& station) {
  std::array<Index, 2> contacts{};
  for (const int hand : {0, 1}) {
    contacts[hand] = blend.rebuild.add_point(station.section.contacts[hand]);
    if (station.sides[hand] != no_index) blend.cut_start(station.sides[hand], contacts[hand]);
  }
  return blend.add_rails(station.section, contacts[0], contacts[1]);
}

/// A blend whose contacts both run backward is inside out, though it may cross nothing.
void check_onward(const Blend& blend, const glm::dvec3& way, std::span<const Index> from,
                  std::span<const Index> to) {
  const auto runs_back = [&](Index start, Index end) {
    return glm::dot(way, blend.rebuild.point(end) - blend.rebuild.point(start)) <
           -blend.surface.body().tolerance();
  };
  if (runs_back(from.front(), to.front()) && runs_back(from.back(), to.back()))
    throw Misfit{blend.rebuild.point(from[from.size() / 2])};
}

/// For each piece, a number that it shares with those that it joins smoothly; 0 if it is flat.
std::vector<std::uint64_t> surface_marks(const Blend& blend, const Chain& chain,
                                         std::span<const Station> stations) {
  const std::size_t count = stations.size();
  const auto mitre = std::ranges::find_if(stations, &Station::is_mitre) - stations.begin();
  const std::size_t first = chain.closed ? mitre : 0;
  const auto bends = [](const Station& station) {
    return station.sides != std::array{no_index, no_index};
  };
  std::vector<std::uint64_t> marks(count);
  for (std::size_t begin = first, end = first; begin < first + count; begin = end) {
    bool is_curved = !blend.size.is_chamfer;
    for (end = begin + 1; end < first + count && !stations[end % count].is_mitre; ++end) {
      is_curved = is_curved || bends(stations[end % count]);
    }
    for (std::size_t i = begin; i < end && is_curved; ++i)
      marks[i % count] = stable_hash(chain.sides[0], begin);
  }
  return marks;
}

void add_notches(const End* end, int row, std::vector<Index>& corners) {
  if (end == nullptr || !end->notches.contains(row)) return;
  const std::vector<Index>& notches = end->notches.at(row);
  corners.insert(corners.end(), notches.rbegin(), notches.rend());
}

}  // namespace

void add_strip(Blend& blend, const Chain& chain, const Ends& ends) {
  const std::vector<Station> stations = stations_of(blend, chain, ends);
  const std::size_t pieces = stations.size() - (chain.closed ? 0 : 1);
  const End* start = chain.closed ? nullptr : &ends.at(blend.surface.twin(chain.sides[0]));
  const End* finish = chain.closed ? nullptr : &ends.at(chain.sides.back());
  std::vector<std::vector<Index>> rails;
  rails.push_back(start ? std::vector(start->rails.rbegin(), start->rails.rend())
                        : add_station(blend, stations[0]));
  for (std::size_t i = 1; i < pieces; ++i) rails.push_back(add_station(blend, stations[i]));
  rails.push_back(finish ? finish->rails : std::vector(rails[0]));
  if (blend.untangles) untangle(blend, chain, stations, rails);

  const std::vector<std::uint64_t> marks = surface_marks(blend, chain, stations);
  const int rows = blend.size.segments;
  Misfits misfits;
  for (std::size_t i = 0; i < pieces; ++i) {
    const FacePair& faces = stations[i].faces;
    const std::vector<Index>& from = rails[i];
    const std::vector<Index>& to = rails[i + 1];
    misfits.attempt([&] { check_onward(blend, way_from(blend, chain, stations[i]), from, to); });
    blend.add_outline_side(faces[0], from.front(), to.front());
    blend.add_outline_side(faces[1], to.back(), from.back());
    const WholeLink whole = whole_strip(blend, faces, stations[i].section.centre);
    for (int row = 0; row < rows; ++row) {
      std::vector<Index> corners{to[row], from[row]};
      if (i == 0) add_notches(start, rows - 1 - row, corners);
      corners.insert(corners.end(), {from[row + 1], to[row + 1]});
      if (i + 1 == pieces) add_notches(finish, row, corners);
      blend.rebuild.add_facet(std::move(corners),
                              blend.new_face(faces, rows == 1 ? no_index : row, marks[i], whole));
    }
  }
  misfits.throw_any();
}

}  // namespace octavo::rounding
