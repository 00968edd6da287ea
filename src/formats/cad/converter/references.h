// The shapes that a STEP file only names: parts in other files, and markers. See cad_report.h.
#pragma once

#include <STEPControl_Reader.hxx>
#include <string>
#include <vector>

#include "formats/cad/cad_report.h"

namespace octavo::cad {

struct References {
  /// Returns its number.
  std::uint64_t add_name(const std::string& name) {
    names.append(name) += '\0';
    return name_count++;
  }

  std::vector<CadReference> copies;
  std::string names;
  std::uint64_t name_count = 0;
};

/// Of a file that has been read: each file that a product names, with no placement.
References named_files(const STEPControl_Reader& reader);

/// Of a file that has been transferred too: each placed copy. `scale` is applied to all lengths.
References placed_references(STEPControl_Reader& reader, double scale);

}  // namespace octavo::cad
