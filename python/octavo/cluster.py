"""Work past one machine, on whatever scheduler Dask has: its threads, or a distributed Client."""
from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

import dask
import dask.array
import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native, _warnings
from ._arrays import samples_of
from ._errors import UsageError
from ._grid import affine_of
from ._keys import PathLike, Range, ends_of
from ._object import Object, load

__all__ = ["map_cohort", "threshold"]

Result = TypeVar("Result")


def threshold(array: Any, threshold: Range, spacing: ArrayLike | None = None, *, origin: ArrayLike | None = None,
              affine: ArrayLike | None = None, block: int = 256) -> Object:
    """The voxels of a Dask or Zarr array whose values are in a range, without ever holding the array.

    The array is cut into cubes whose side is a power of two. Each is a node of the whole octree, so
    its black nodes fill one range of location codes. Workers find those, and only they travel. Put
    end to end they are the octree, and every measure and command sees it whole.

    Args:
        array: indexed [z, y, x].
        threshold, spacing, origin, affine: as for from_numpy.
        block: the side of the cubes.
    """
    matrix, ends = affine_of(spacing, origin, affine), ends_of(threshold, np.dtype(array.dtype))
    if block < 1 or block & (block - 1):
        raise UsageError(f"block= must be a power of two, not {block}")
    if len(array.shape) != 3:
        raise UsageError(f"the array has the shape {array.shape}; give one indexed [z, y, x]")
    _native.join_codes(array.shape, matrix, [])  # refuses a bad grid before the work
    lazy = array if isinstance(array, dask.array.Array) else _in_own_chunks(array, block)
    cubes = lazy.rechunk(block).to_delayed()
    codes = [dask.delayed(_codes_of)(cubes[z, y, x], (x * block, y * block, z * block), ends)
             for z, y, x in np.ndindex(cubes.shape)]
    return Object(_native.join_codes(array.shape, matrix, dask.compute(*codes)))


def map_cohort(function: Callable[[Object], Result], paths: Iterable[PathLike], **keys: object) -> list[Result]:
    """function(load(path, **keys)) for each path, in order. Every worker must see the files.

    The workers' warnings are given here, each with its path.
    """
    if isinstance(paths, (str, os.PathLike)):
        raise UsageError("give a list of paths, such as sorted(folder.iterdir())")
    whole = [os.path.abspath(path) for path in paths]
    outcomes = dask.compute(*(dask.delayed(_outcome_of)(function, path, keys) for path in whole))
    for path, (_, warnings) in zip(whole, outcomes):
        for warning in warnings:
            _warnings.report(warning if warning.startswith(path) else f"{path}: {warning}")
    return [result for result, _ in outcomes]


def _in_own_chunks(array: Any, block: int) -> dask.array.Array:
    """In multiples of the stored chunks, so that each of those is read once."""
    stored = getattr(array, "chunks", None) or (1, 1, 1)
    return dask.array.from_array(array, chunks=[max(block // side, 1) * side for side in stored], name=False)


def _codes_of(cube: ArrayLike, corner: tuple[int, int, int], ends: tuple[float, float]) -> NDArray[Any]:
    return _native.select_voxels(samples_of(np.asarray(cube)), np.eye(4), ends).codes(corner)


def _outcome_of(function: Callable[[Object], Result], path: str, keys: dict[str, object]) -> tuple[Result, list[str]]:
    with _warnings.collecting() as warnings:
        return function(load(path, **keys)), warnings
