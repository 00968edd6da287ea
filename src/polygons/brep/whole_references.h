// Words for whole faces, rims and their corners. Unlike those of references.h, which are taken too,
// they mean the same however finely the body is faceted:
//
//   hole.side                 a whole face, by its name
//   hole.side^5c01e9a2        one of several of that name, by the names of its neighbours
//   hole.side|plate.top       the one rim or corner that has just these whole faces
//   @36,28,10                 whatever lies at this point of the true surfaces
#pragma once

#include "polygons/brep/references.h"

namespace octavo {

/// For the whole face, the rim or the corner of which the entity is a part.
template <class Kind>
std::string whole_reference_to(const Body& body, Kind entity);

/// All the facets or edges that it means. Throws Error if that is nothing.
template <class Kind>
std::vector<Kind> resolve_whole(const Body& body, std::string_view reference);

}  // namespace octavo
