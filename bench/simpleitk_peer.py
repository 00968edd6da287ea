"""Times SimpleITK on a raw scan of 16-bit samples and half-millimetre voxels.

Usage: simpleitk_peer.py FILE X Y Z WORK [I J K]...
It prints the seconds, and the voxels of the result. The points are seeds, as indices. Where
SimpleITK has several ways to do the work, the quickest counts.
"""
import sys
import time
from collections.abc import Callable, Sequence

import numpy as np
import SimpleITK as sitk

BONE = 300
Way = Callable[[], sitk.Image]


def dilations(bone: sitk.Image) -> list[Way]:
    return [lambda: sitk.BinaryDilate(bone, [6] * 3, sitk.sitkBall),
            lambda: sitk.DilateObjectMorphology(bone, [6] * 3, sitk.sitkBall),
            lambda: sitk.SignedMaurerDistanceMap(bone, squaredDistance=True, useImageSpacing=True) <= 9]


def watershed(scan: sitk.Image, bone: sitk.Image, seeds: Sequence[list[int]]) -> Way:
    """Untimed, the relief is cut to bytes and to the bone's box, as a careful user would."""
    relief = sitk.Cast(sitk.IntensityWindowing(scan, BONE, 2000, 254, 0), sitk.sitkUInt8)
    relief = sitk.Mask(relief, bone, 255)
    markers = bone * 0
    for label, seed in enumerate(seeds, 1):
        markers[seed] = label
    shapes = sitk.LabelShapeStatisticsImageFilter()
    shapes.Execute(bone)
    box = shapes.GetBoundingBox(1)
    relief, markers, within = (sitk.RegionOfInterest(image, box[3:], box[:3]) for image in (relief, markers, bone))
    return lambda: sitk.Mask(sitk.MorphologicalWatershedFromMarkers(relief, markers, False, False), within)


def main(path: str, x: str, y: str, z: str, work: str, *indices: str) -> None:
    scan = sitk.GetImageFromArray(np.fromfile(path, np.int16).reshape(int(z), int(y), int(x)))
    scan.SetSpacing([0.5] * 3)
    bone = scan >= BONE
    seeds = np.array(indices, int).reshape(-1, 3).tolist()
    ways: dict[str, Callable[[], list[Way]]] = {
        "dilate": lambda: dilations(bone),
        "solidify": lambda: [lambda: sitk.BinaryFillhole(bone)],
        "flood": lambda: [lambda: sitk.ConnectedThreshold(scan, seeds[:1], BONE, 32767)],
        "grow": lambda: [watershed(scan, bone, seeds)],
    }
    runs = []
    for way in ways[work]():
        start = time.perf_counter()
        result = way()
        runs.append((time.perf_counter() - start, np.count_nonzero(sitk.GetArrayViewFromImage(result))))
    print(*min(runs))


if __name__ == "__main__":
    main(*sys.argv[1:])
