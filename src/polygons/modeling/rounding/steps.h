// The steps of rounding, in their order: choose the edges, join them into chains, build the ends
// and corners, follow each contact across the faces, and lay the strips between. blend.h defines
// the terms. A step throws Misfit where the blend has no room.
#pragma once

#include "polygons/modeling/rounding/blend.h"
#include "polygons/modeling/sweep.h"

namespace octavo::rounding {

/// Throws Error if a part cannot be rounded, or there is nothing to round.
Chosen choose(const OrientedSurface& surface, const BodyParts& parts);
/// What no parts stand for, which may be nothing.
Chosen all_sharp_parts(const OrientedSurface& surface);

/// Blended sides that follow one another, all convex or all concave.
struct Chain {
  std::vector<Index> sides;
  bool closed = false;
};

/// Every blended edge is in exactly one chain, which holds one of its two sides.
std::vector<Chain> chains_of(const Blend& blend);

/// The point of the chain that is nearest a place.
glm::dvec3 nearest_on(const OrientedSurface& surface, const Chain& chain, const glm::dvec3& place);

/// Takes all the steps below, and then adds the `rings` in the other way: see ring.h. New faces are
/// named NAME.PART.
Body build_blends(const OrientedSurface& surface, const Chosen& chosen, const Size& size,
                  std::span<const Chain> rings, std::string_view name, Job& job);

/// The sides that a contact on the left crosses at the end of a blended side, up to the next
/// blended one, which comes last. Empty if an edge without two faces is in the way.
std::vector<Index> sides_on_left(const Blend& blend, Index side);

/// The ends of chains, each under the side that arrives there.
using Ends = std::map<Index, End>;

/// Ends every chain that arrives where this side does, and closes the gap between them.
void add_corner(Blend& blend, Index arriving, Ends& ends);

/// Ends a chain that meets no other by running it into the faces that lie across its end, or off
/// the rim of a sheet. Nothing if there are none such.
std::optional<End> run_out(Blend& blend, Index arriving);

/// Fills the gap within a ring of arcs, each of which begins where the last ended. With a pivot,
/// the patch is as nearly a sphere about it as they allow.
void add_patch(Blend& blend, std::span<const std::vector<Index>> arcs,
               const std::optional<glm::dvec3>& pivot, const FacePair& faces, std::uint64_t mark,
               const WholeLink& whole);

/// Where a contact passes from one face to the next.
struct Crossing {
  /// Points away from the blend, and has the earlier face on its left.
  Index side = no_index;
  /// The faces that the other contact is on, before and after.
  FacePair facing{};
  /// The vertex of the chain from which it has been pushed out to here.
  Index root = no_index;
  glm::dvec3 point{0};
  glm::dvec3 centre{0};
};

/// The faces over which one contact runs.
struct Track {
  Index first_face = no_index;
  std::vector<Crossing> crossings;
};

/// Of the contact on the chain's left. Its ends must be known, unless it is closed.
Track left_track(const Blend& blend, const Chain& chain, const Ends& ends);

/// Adds the facets of the blend along a chain, and cuts back the faces beside it.
void add_strip(Blend& blend, const Chain& chain, const Ends& ends);

/// Rounds corners of wires and of sheets, each in its own plane.
void add_tips(Blend& blend, std::span<const VertexId> tips);

}  // namespace octavo::rounding
