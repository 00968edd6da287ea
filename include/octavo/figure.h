// Figures: several objects together, volume rendering, slices and annotations.
#pragma once

#include "octavo/commands.h"
#include "octavo/render.h"

namespace octavo::v1 {

/// Draws as the window does at rest. Slices and modes other than `surface` show the first scan.
/// With no background, the colours come multiplied by their alpha.
///
///     draw({ct}, {{"mode", "volume"}, {"transfer", "bone"}, {"annotate", "all"}})
OCTAVO_API Picture draw(const std::vector<Object>& objects, const Keys& keys = {},
                        const Job& job = {});

/// The keys of `draw`.
OCTAVO_API CommandHelp figure_help();

/// The bytes of a PNG file.
OCTAVO_API std::string encode_png(const Picture& picture);

}  // namespace octavo::v1
