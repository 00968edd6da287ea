#include "formats/scans/dicom/provenance.h"

#include "formats/scans/dicom/segmentation.h"

namespace octavo::dicom {

Provenance provenance_of(std::span<const Slice> slices) {
  const File& first = *slices[0].file;
  Provenance provenance;
  for (const auto& [tag, representation] : identity_tags)
    provenance.identity.set(tag, decoded(first.attributes, first.attributes.text(tag)));
  if (is_segmentation(first)) return provenance;
  provenance.series_uid = first.attributes.text(Tag::series_uid);
  for (const Slice& slice : slices) {
    const Attributes& own = slice.file->attributes;
    if (!own.has(Tag::class_uid) || !own.has(Tag::instance_uid)) continue;
    provenance.images.push_back({own.text(Tag::class_uid), own.text(Tag::instance_uid),
                                 own.has(Tag::number_of_frames) ? slice.frame + 1 : 0,
                                 slice.position});
  }
  return provenance;
}

}  // namespace octavo::dicom
