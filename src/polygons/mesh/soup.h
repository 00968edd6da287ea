// Triangles under repair, and the steps of it.
#pragma once

#include "core/job.h"
#include "core/mixed_mesh.h"
#include "polygons/mesh/edge_table.h"

namespace octavo {

/// The edge table is kept up to date by tidy(), which must follow any change.
struct Soup {
  struct Note {
    std::uint32_t surface = 0;
    /// The file had it facing both ways.
    bool two_sided = false;
  };

  /// Its vertices must be welded exactly.
  explicit Soup(MixedMesh welded);

  /// Leaves no triangle without area, and one of each that is repeated.
  void tidy();
  void flip(std::uint32_t triangle) {
    std::swap(shape.mesh.triangles[triangle][1], shape.mesh.triangles[triangle][2]);
  }

  /// Every step heeds its Stop.
  MixedMesh shape;
  /// One for each triangle.
  std::vector<Note> notes;
  EdgeTable edges{{}};
};

/// Welds the vertices of free edges, and splits free edges at such vertices that lie on them.
void stitch_cracks(Soup& soup, double tolerance);

/// Triangles that are joined across edges with just two sides.
struct SoupPatches {
  std::vector<std::uint32_t> of_triangle;
  std::vector<double> areas{};
  /// Whether all its triangles are, as in the wall between two solids.
  std::vector<bool> two_sided{};
};

/// Makes each patch face the way that most of its area did, as far as it can face one way.
SoupPatches orient_patches(Soup& soup);

/// What becomes of a patch. It may bound a solid as it is, or once it is flipped.
enum class PatchFate : std::uint8_t { solid, flipped_solid, sheet, dropped };

std::vector<PatchFate> find_solids(const Soup& soup, const SoupPatches& patches);

struct Plugged {
  std::size_t holes = 0;
  double area = 0;
};

/// Closes each patch whose free edges are all round small holes. Returns whether there was one.
bool plug_patches(Soup& soup, const SoupPatches& patches, Plugged& total);
/// The same for sheets that are joined at edges, where a hole may lie beside a pinch or a fold.
bool plug_sheets(Soup& soup, const SoupPatches& patches, std::span<const PatchFate> fates,
                 Plugged& total);

}  // namespace octavo
