"""Prints what pydicom finds in a DICOM Segmentation: whose it is, and each segment's voxels."""
import sys

import numpy as np
import pydicom

file = pydicom.dcmread(sys.argv[1])
print(file.PatientName, file.StudyInstanceUID, sep="|")
shared = file.SharedFunctionalGroupsSequence[0]
across, down = np.reshape(shared.PlaneOrientationSequence[0].ImageOrientationPatient, (2, 3))
between_rows, between_columns = shared.PixelMeasuresSequence[0].PixelSpacing
frames = file.pixel_array.reshape(-1, file.Rows, file.Columns)
for segment in file.SegmentSequence:
    print(segment.SegmentLabel)
    for frame, groups in zip(frames, file.PerFrameFunctionalGroupsSequence):
        if groups.SegmentIdentificationSequence[0].ReferencedSegmentNumber != segment.SegmentNumber:
            continue
        corner = np.array(groups.PlanePositionSequence[0].ImagePositionPatient)
        for row, column in np.argwhere(frame):
            print("", *(corner + column * between_columns * across + row * between_rows * down))
