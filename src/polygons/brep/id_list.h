#pragma once

#include "polygons/brep/body.h"

namespace octavo {

/// As in `id_list(body.faces())`.
template <class Kind>
std::vector<Kind> id_list(const Body::Ids<Kind>& ids) {
  std::vector<Kind> list;
  for (const Kind id : ids) list.push_back(id);
  return list;
}

}  // namespace octavo
