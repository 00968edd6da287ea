"""Objects from NumPy's arrays."""
from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._errors import UsageError
from ._grid import affine_of
from ._keys import Range, ends_of
from ._object import Object, made_by


def from_numpy(array: ArrayLike, spacing: ArrayLike | None = None, threshold: Range | None = None, *,
               origin: ArrayLike | None = None, affine: ArrayLike | None = None, labels: bool = False,
               slope: float = 1, intercept: float = 0) -> Object:
    """A scan, a label map or a mask, from an array indexed [z, y, x].

    A C-contiguous array is not copied, so it must not change afterwards. An array of bools is a
    mask, and is copied.

    Args:
        spacing: between voxels, as (x, y, z); by default 1 mm.
        threshold: the least value to keep, or (least, greatest); by default chosen from the values.
        origin: the centre of the first voxel.
        affine: in place of those two; see Grid.
        labels: whether each whole number above zero is a segment; by default judged from the values.
        slope, intercept: a voxel's value is its sample times the one, plus the other.
    """
    given = np.asarray(array)
    matrix = affine_of(spacing, origin, affine)
    if (labels or given.dtype == bool) and (threshold is not None or (slope, intercept) != (1, 0)):
        raise UsageError("masks and labels take no threshold, slope or intercept; leave them out")
    if isinstance(array, np.ma.MaskedArray) and np.ma.is_masked(array):
        raise UsageError("the array has masked values; say what they are with its method filled()")
    if given.dtype == bool:
        return Object(_native.borrow_scan(samples_of(given.astype(np.uint8, order="C")), matrix, (1, np.inf), (1, 0)))
    if labels:
        return Object(_native.borrow_labels(samples_of(given), matrix))
    is_rescaled = (slope, intercept) != (1, 0)
    ends = None if threshold is None else ends_of(threshold, np.dtype(float) if is_rescaled else given.dtype)
    return Object(_native.borrow_scan(samples_of(given), matrix, ends, (slope, intercept)))


def from_mesh(vertices: ArrayLike, triangles: ArrayLike) -> Object:
    """The body of triangles, repaired as those of a file are. What is closed becomes a solid."""
    points, corners = np.array(vertices, float), np.array(triangles)
    if points.shape[1:] != (3,) or corners.shape[1:] != (3,) or corners.dtype.kind not in "iu":
        raise UsageError("give rows of (x, y, z), and rows of three whole numbers")
    if corners.size and not 0 <= corners.min() <= corners.max() < len(points):
        raise UsageError(f"the triangles' corners must be from 0 to {len(points) - 1}")
    return made_by(_body_of, (points, corners.astype(np.uint32)))


def samples_of(array: NDArray[Any]) -> NDArray[Any]:
    """As the library takes them. It is the same memory wherever that can be."""
    if array.ndim not in (2, 3):
        raise UsageError(f"the array has the shape {array.shape}; give one indexed [z, y, x]")
    if array.dtype.kind not in "biuf":
        raise UsageError(f"the array holds {array.dtype}; give real numbers")
    dtype = array.dtype.newbyteorder("=")
    if dtype.kind == "f":
        dtype = np.dtype(np.float32 if dtype.itemsize <= 4 else np.float64)
    samples = np.require(array if array.ndim == 3 else array[np.newaxis], dtype, ["C", "A"])
    return samples.view(np.uint8) if dtype == bool else samples


def _body_of(operands: list[_native.Object], vertices: NDArray[Any], triangles: NDArray[Any]) -> _native.Object:
    return _native.build_body(vertices, triangles)
