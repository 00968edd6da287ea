from __future__ import annotations

import dataclasses
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import UsageError

# nibabel's world has +x right and +y front. The same matrix leads back.
RAS_TO_PATIENT = np.diag([-1.0, -1.0, 1.0, 1.0])


@dataclasses.dataclass(frozen=True, eq=False)
class Grid:
    """A box of voxels in patient space."""

    #: (z, y, x), as its arrays have.
    shape: tuple[int, int, int]
    #: 4 x 4. It takes a voxel's indices (x, y, z, 1) to its centre.
    affine: NDArray[Any]

    @property
    def spacing(self) -> tuple[float, ...]:
        """Between voxels, along x, y and z."""
        return tuple(np.linalg.norm(self.affine[:3, :3], axis=0).tolist())

    @property
    def origin(self) -> tuple[float, ...]:
        """The centre of the first voxel."""
        return tuple(self.affine[:3, 3].tolist())

    def cut_from(self, array: NDArray[Any], its_grid: Grid) -> NDArray[Any]:
        """The part of an array that lies in this grid, with zeros where it has none."""
        between = np.linalg.solve(its_grid.affine, self.affine)
        first = np.rint(between[2::-1, 3]).astype(int)
        if not np.allclose(between[:3], np.column_stack([np.eye(3), first[::-1]]), rtol=0, atol=1e-6):
            raise UsageError("the voxels of the two grids do not coincide; use attach to resample them")
        begin, end = np.clip(first, 0, array.shape), np.clip(first + self.shape, 0, array.shape)
        part = np.zeros(self.shape, array.dtype)
        if np.all(begin < end):
            part[tuple(map(slice, begin - first, end - first))] = array[tuple(map(slice, begin, end))]
        return part

    def nibabel_image(self, array: NDArray[Any]) -> Any:
        """An array on this grid, as a NIfTI image."""
        import nibabel

        numbers = self._numbers(array).T
        image = nibabel.Nifti1Image(numbers, RAS_TO_PATIENT @ self.affine, dtype=numbers.dtype)
        image.header.set_xyzt_units("mm")
        return image

    def simpleitk_image(self, array: NDArray[Any]) -> Any:
        """An array on this grid, as a SimpleITK image."""
        import SimpleITK

        image = SimpleITK.GetImageFromArray(self._numbers(array), isVector=False)
        image.SetSpacing(self.spacing)
        image.SetOrigin(self.origin)
        image.SetDirection((self.affine[:3, :3] / self.spacing).ravel().tolist())
        return image

    def _numbers(self, array: NDArray[Any]) -> NDArray[Any]:
        if array.shape != self.shape:
            raise UsageError(f"the array has the shape {array.shape}, but the grid {self.shape}")
        return array.view(np.uint8) if array.dtype == bool else array

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Grid) and self.shape == other.shape and np.array_equal(self.affine, other.affine)


def affine_of(spacing: ArrayLike | None, origin: ArrayLike | None, affine: ArrayLike | None) -> NDArray[Any]:
    if affine is not None:
        if spacing is not None or origin is not None:
            raise UsageError("give either affine=, or spacing= and origin=")
        matrix = np.array(affine, float)
        if matrix.shape != (4, 4) or not np.array_equal(matrix[3], [0, 0, 0, 1]):
            raise UsageError("affine= must be 4 x 4, with a last row of 0, 0, 0, 1")
        return matrix
    steps = np.asarray(1 if spacing is None else spacing, float)
    start = np.asarray((0, 0, 0) if origin is None else origin, float)
    if steps.shape not in ((), (3,)) or not np.all(steps > 0):
        raise UsageError("spacing= must be one length above zero, or three as (x, y, z)")
    if start.shape != (3,):
        raise UsageError("origin= must be a point (x, y, z)")
    matrix = np.diag([*np.broadcast_to(steps, 3), 1.0])
    matrix[:3, 3] = start
    return matrix
