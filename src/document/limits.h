// What an .octavo file may hold.
#pragma once

#include <cstddef>

namespace octavo {

/// The newest version of the format. A file is written in the oldest that can hold it.
inline constexpr int document_version = 2;

inline constexpr std::size_t max_document_bytes = 64'000'000;
/// Those of version 1, whose readers refuse more.
inline constexpr std::size_t max_version_1_bytes = 4'000'000;
inline constexpr std::size_t max_version_1_steps = 10'000;

/// Of documents that open documents: how deep, and how many in all.
inline constexpr std::size_t max_document_depth = 16;
inline constexpr int max_nested_documents = 256;

}  // namespace octavo
