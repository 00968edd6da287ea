"""Writes a pyramid with zarr-python and Dask, with Octavo's codec, chunks and levels.

Usage: zarr_peer.py SAMPLES SIDE STORE, where the file ends with a cube of 16-bit samples.
"""
import os
import sys

import dask.array as da
import numcodecs
import numpy as np
import zarr


def halved(block: np.ndarray) -> np.ndarray:
    """Adding slices is several times quicker than NumPy's mean over short axes."""
    sums = np.add(block[::2], block[1::2], dtype=np.uint32)
    sums = sums[:, ::2] + sums[:, 1::2]
    return ((sums[:, :, ::2] + sums[:, :, 1::2] + 4) >> 3).astype(np.uint16)


def main(path: str, side: int, store: str) -> None:
    numcodecs.blosc.use_threads = False
    codec = numcodecs.Blosc("lz4", 5, numcodecs.Blosc.SHUFFLE)
    group = zarr.open_group(zarr.DirectoryStore(store, dimension_separator="/"), mode="w")
    samples = np.memmap(path, np.uint16, "r", os.path.getsize(path) - 2 * side**3, (side,) * 3)
    # A task of many chunks costs Dask less, and one of 128 slices gives the next level whole chunks.
    task = (128, 128, min(side, 2048))
    source = da.from_array(samples, task, name=False)
    for level in range(side.bit_length() - 7):
        array = group.create(str(level), shape=source.shape, chunks=(64,) * 3, dtype="<u2", compressor=codec,
                             dimension_separator="/", write_empty_chunks=False)
        da.store(source, array, lock=False, scheduler="threads")
        fine = da.from_zarr(array, chunks=task)
        source = fine.map_blocks(halved, dtype=np.uint16, chunks=tuple(length // 2 for length in fine.chunksize))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), sys.argv[3])
