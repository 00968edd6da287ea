#include "polygons/nurbs/record.h"

#include <GeomTools.hxx>
#include <sstream>

#include "polygons/nurbs/opencascade.h"

namespace octavo::nurbs {

TrueSurface true_surface_of(const Surface& surface) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(17);
  GeomTools::Write(Handle(Geom_Surface)(converted(surface)), text);
  return {.shape = {SurfaceKind::free_form},
          .record = std::make_shared<const std::string>(text.str())};
}

}  // namespace octavo::nurbs
