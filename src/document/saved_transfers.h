// The transfer functions that the user has saved, one to a line as NAME = POINTS, in the file
// ~/.config/octavo/transfers.
#pragma once

#include <functional>
#include <map>
#include <optional>

#include "render/volume/transfer.h"

namespace octavo {

/// Throws Error, naming the file and the line, if one cannot be read.
std::map<std::string, Transfer> saved_transfers();

/// In place of any of that name. With no function it forgets the name. Throws Error if the name is
/// a preset's, or has anything in it that the file or `--transfer` would misread.
void save_transfer(const std::string& name, const std::optional<Transfer>& transfer);

/// Some presets are fitted to the scan, so a choice is not a function until there is one.
using TransferChoice = std::function<Transfer(const Histogram&)>;

/// From points, or the name of a preset or of a saved function. Throws UsageError.
TransferChoice choose_transfer(std::string_view text);

}  // namespace octavo
