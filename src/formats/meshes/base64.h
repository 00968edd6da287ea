#pragma once

#include <string>

namespace octavo {

std::string to_base64(std::string_view bytes);
/// Passes over padding, and anything else that is no digit.
std::string from_base64(std::string_view text);

}  // namespace octavo
