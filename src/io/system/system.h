// What even `core` needs of the operating system. With the rest of io/, this holds every system
// call.
#pragma once

#include <cstddef>
#include <cstdio>
#include <string>

namespace octavo {

/// The machine's memory, or less if the process has a limit.
std::size_t permitted_memory();

/// Null if there is no room. It is released by std::free.
void* aligned_memory(std::size_t alignment, std::size_t bytes);
void ask_for_huge_pages(void* block, std::size_t bytes);

/// Memory that lies in a nameless file. Its room on the disk is taken at once, so that no later
/// write can fail. Throws std::system_error.
std::byte* map_nameless_file(const std::string& folder, std::size_t bytes);
void unmap(std::byte* block, std::size_t bytes);

bool is_terminal(std::FILE* stream);
int process_number();

/// For a helper program. Returns its output, and sends whatever its libraries print there to its
/// errors instead.
std::FILE* take_standard_output();
/// The helper ends when the thread that started it does.
void end_with_parent();
/// A crash then leaves no core dump, which would hold a patient's data.
void forbid_core_dumps();
/// The helper ends after so long, unless this is called again. Zero stands for never.
void end_after(unsigned seconds);

}  // namespace octavo
