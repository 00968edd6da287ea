#include <Standard_Failure.hxx>
#include <array>
#include <string>

#include "core/text.h"
#include "formats/cad/cad_report.h"
#include "formats/cad/converter/program.h"
#include "io/system/system.h"
#include "polygons/nurbs/opencascade.h"

int main(int count, char** words) {
  using namespace octavo;
  const std::string_view job = count > 1 ? words[1] : "";
  if (!(job == "read" && count == 5) && !((job == "write" || job == "list") && count == 3)) {
    std::fputs("octavo-cad is run by octavo, to read and write STEP and IGES files\n", stderr);
    return 2;
  }
  end_with_parent();
  std::FILE* out = take_standard_output();
  const auto fail = [&](const std::string& message) {
    cad::send(out, std::array{CadReport{.failed = 1}});
    cad::send(out, message);
  };
  try {
    if (job == "write") {
      cad::write_part(words[2], out);
    } else if (job == "list") {
      cad::list_part_files(out);
    } else {
      cad::read_part(words[2], parse_number(words[3]).value_or(0),
                     parse_number(words[4]).value_or(0), out);
    }
  } catch (const Standard_Failure& failure) {
    fail((job != "write" ? "the file is corrupt: " : "Open CASCADE cannot write it: ") +
         std::string(nurbs::message_of(failure)));
  } catch (const std::exception& error) {
    fail(error.what());
  }
  return std::fclose(out);
}
