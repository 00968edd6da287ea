#pragma once

#include <memory>
#include <mutex>

#include "render/crowd/dot_cloud.h"
#include "render/octree/field.h"
#include "render/octree/normal_table.h"
#include "render/surface/brick_notes.h"
#include "voxels/octree/mask_tree.h"
#include "voxels/octree/octree.h"
#include "voxels/volume/volume.h"

namespace octavo {

class Model;

/// How some voxels came from others.
struct Lineage {
  /// What the threshold chose, if tools have changed that since. Where the two differ, the scan
  /// says nothing of the surface.
  std::shared_ptr<const Octree> unedited{};
  /// A model of another version, from which whatever still holds is taken. It may be null.
  const Model* earlier = nullptr;
  /// That of the whole scan, if this is of a piece, which is too small to judge by. It may be null.
  const Model* whole = nullptr;
};

/// An octree that is ready to draw.
class Model {
 public:
  /// The scan, if there is one, lies on the octree's grid and gives it smooth normals. The
  /// threshold tells which way they point; only an upper end matters.
  explicit Model(std::shared_ptr<const Octree> octree, std::shared_ptr<const Volume> scan = nullptr,
                 const std::optional<Threshold>& threshold = {}, const Lineage& lineage = {});
  explicit Model(Octree octree, std::shared_ptr<const Volume> scan = nullptr,
                 const std::optional<Threshold>& threshold = {})
      : Model(std::make_shared<const Octree>(std::move(octree)), std::move(scan), threshold) {}
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;

  [[nodiscard]] const Octree& octree() const { return *octree_; }
  [[nodiscard]] const Grid& grid() const { return octree_->grid(); }
  [[nodiscard]] const std::shared_ptr<const Volume>& scan() const { return scan_; }
  [[nodiscard]] const std::optional<Threshold>& threshold() const { return threshold_; }
  /// See Lineage. It is null if there is no scan.
  [[nodiscard]] const Octree* unedited() const { return unedited_.get(); }
  /// Whose crossing the smooth surface follows. There is none without a scan, or if its values are
  /// names, as in a mask or a label map. The first call may pass over the scan.
  [[nodiscard]] const std::optional<Threshold>& crossing() const { return judged().crossing; }
  /// How much the values usually differ between two voxels on the two sides of that.
  [[nodiscard]] double step_across() const { return judged().step_across; }
  [[nodiscard]] const MaskTree& index() const { return index_; }
  [[nodiscard]] const Field& field() const { return *field_; }
  [[nodiscard]] const NormalTable& normals() const { return normals_; }
  /// Made when it is first wanted, on any thread.
  [[nodiscard]] const DotCloud& dots(int level) const;
  /// Likewise. They take four bytes for each brick of the grid, so ask only if there is a scan.
  [[nodiscard]] BrickNotes& brick_notes() const;

  /// The most that drawing adds to the octree's own memory.
  [[nodiscard]] std::size_t drawing_bytes() const { return index_.bytes() + normals_.most_bytes(); }

 private:
  struct Judgement {
    std::once_flag made;
    std::optional<Threshold> crossing;
    double step_across = 1;
  };

  [[nodiscard]] const Judgement& judged() const;
  [[nodiscard]] std::unique_ptr<const Field> make_field() const;
  void inherit(const Model& earlier);

  std::shared_ptr<const Octree> octree_;
  std::shared_ptr<const Volume> scan_;
  std::optional<Threshold> threshold_;
  std::shared_ptr<const Octree> unedited_;
  std::shared_ptr<Judgement> judgement_ = std::make_shared<Judgement>();
  MaskTree index_;
  std::unique_ptr<const Field> field_;
  NormalTable normals_;
  mutable std::array<std::shared_ptr<const DotCloud>, max_depth + 1> dots_;
  mutable std::mutex dots_mutex_;
  mutable std::optional<BrickNotes> brick_notes_;
  mutable std::once_flag brick_notes_made_;
};

}  // namespace octavo
