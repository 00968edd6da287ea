// The error that asks the user to choose among the series of a DICOM folder.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/error.h"
#include "voxels/volume/grid.h"

namespace octavo {

/// Holds nothing that names the patient.
struct SeriesSummary {
  /// For ReadOptions::series. It is the SeriesNumber, unless that is missing or already taken.
  int number = 0;
  std::string modality;
  int slices = 0;
  /// Columns and rows.
  glm::ivec2 size{0};
  glm::dvec3 spacing{1};
  /// UTF-8; may be empty.
  std::string description;

  void measure(const Grid& grid) {
    slices = grid.size.z;
    size = grid.size;
    spacing = grid.spacing();
  }
};

class SeveralSeries : public Error {
 public:
  SeveralSeries(const std::string& message, std::vector<SeriesSummary> series)
      : Error("{}", message),
        series_(std::make_shared<const std::vector<SeriesSummary>>(std::move(series))) {}

  /// In order of number.
  [[nodiscard]] const std::vector<SeriesSummary>& series() const { return *series_; }

 private:
  std::shared_ptr<const std::vector<SeriesSummary>> series_;  // so that copying cannot throw
};

}  // namespace octavo
