"""Times one piece of work on head.nii, in the working folder. Usage: python_study.py WORK REPEATS

It prints the least seconds. For the largest part of a Zarr array, it then prints that part's voxels.
"""
import os
import sys
import time
from collections.abc import Callable

import numpy as np

import octavo

BONE = 300


def least_seconds(work: Callable[[], object], repeats: int) -> float:
    def seconds() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return min(seconds() for _ in range(repeats))


def call_named(name: str) -> Callable[[], object]:
    bone = octavo.load("head.nii", threshold=BONE)
    values, affine = bone.values(), bone.grid.affine
    calls: dict[str, Callable[[], object]] = {
        "load": lambda: octavo.load("head.nii", threshold=BONE),
        "from_numpy": lambda: octavo.from_numpy(values, affine=affine, threshold=BONE),
        "largest": bone.largest,
        "dilate": lambda: bone.dilate(by=2),
        "to_numpy": bone.to_numpy,
        "mesh": bone.mesh,
        "volume": lambda: bone.volume,
    }
    return calls[name]


def store() -> int:
    """Writes the scan with each side doubled, and returns the voxels of its largest part."""
    import zarr

    values = octavo.load("head.nii", threshold=BONE).values().repeat(2, 0).repeat(2, 1).repeat(2, 2)
    zarr.save_array("head.zarr", values, chunks=(128, 128, 128))
    return int(octavo.from_numpy(values, threshold=BONE).largest().voxel_count)


def largest_by_scipy() -> int:
    import zarr
    from scipy import ndimage

    mask = zarr.open("head.zarr", mode="r")[:] >= BONE
    return int(np.bincount(ndimage.label(mask)[0][mask]).max())


def largest_by_cluster(workers: int) -> tuple[float, int]:
    """Each worker has one core to itself, and has started and imported before the clock does."""
    import distributed
    import zarr

    import octavo.cluster

    def largest() -> int:
        array = zarr.open(os.path.abspath("head.zarr"), mode="r")
        return int(octavo.cluster.threshold(array, BONE).largest().voxel_count)

    client = distributed.Client(n_workers=workers, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with client:
        for core, worker in zip(sorted(os.sched_getaffinity(0)), client.run(os.getpid).values()):
            for thread in os.listdir(f"/proc/{worker}/task"):
                os.sched_setaffinity(int(thread), {core})
        voxels = largest()
        return least_seconds(largest, 1), voxels


def main(work: str, repeats: str) -> None:
    if work == "store":
        print(store())
    elif work == "scipy":
        voxels = largest_by_scipy()
        print(least_seconds(largest_by_scipy, 1), voxels)
    elif work in ("one_worker", "two_workers"):
        print(*largest_by_cluster(1 if work == "one_worker" else 2))
    else:
        print(least_seconds(call_named(work), int(repeats)))


if __name__ == "__main__":
    main(*sys.argv[1:])
