// What every header of the library shares.
#pragma once

#define OCTAVO_API [[gnu::visibility("default")]]

/// All names lie in a namespace of the interface's version, and are written as octavo::NAME.
namespace octavo::v1 {

/// Of the library that is running, such as "1.2.3".
OCTAVO_API const char* version();

}  // namespace octavo::v1

#ifndef OCTAVO_INTERNAL  // whose own names lie in octavo
namespace octavo {
using namespace v1;
}
#endif
