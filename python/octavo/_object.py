"""Objects, what they can be asked, and the running of commands."""
from __future__ import annotations

import os
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _native
from ._commands import Commands
from ._grid import Grid
from ._keys import Pairs, PathLike, command_in, pairs_of, quoted
from ._picture import Picture
from ._recipe import Recipe, Source, Stamps, Step, check_unchanged, replayed, stamps_of, steps_of

Point = tuple[float, float, float]


class Mesh(NamedTuple):
    #: A row (x, y, z) for each.
    vertices: NDArray[Any]
    #: A row of three vertices for each, anticlockwise from outside.
    triangles: NDArray[Any]


class Statistics(NamedTuple):
    """Of a scan's values. The deviation is that of the population. With no voxels, the rest are NaN."""

    voxels: int
    mean: float
    deviation: float
    least: float
    greatest: float


class Segment(NamedTuple):
    name: str
    #: 0 if it has none.
    label: int
    voxels: Object


class Object(Commands):
    """Voxels, a body, a flat pattern, a drawing or a measurement.

    It never changes, so threads may share it, and each command gives a new one. A question that
    does not suit its kind raises Error. Objects come from load, from_numpy and shapes such as box.
    """

    def __init__(self, native: _native.Object, source: Source | None = None, stamps: Stamps | None = None) -> None:
        self._native = native
        # What a pickle needs. See _recipe.py.
        self._source: Source = native
        self._stamps: Stamps = {}
        if source is not None and not native.can_pack():
            self._source, self._stamps = source, stamps or {}

    @property
    def kind(self) -> str:
        """One of voxels, body, pattern, drawing, layers and measurement."""
        return self._native.kind()

    @property
    def volume(self) -> float:
        """Of voxels or a body, in cubic millimetres."""
        return self._native.volume()

    @property
    def area(self) -> float:
        """Of a body's faces, a pattern without its tabs, or a drawing's parts."""
        return self._native.area()

    @property
    def centroid(self) -> Point:
        """Of voxels, a body, or a drawing's parts. It is NaN if there are no voxels."""
        if self.kind == "voxels" and self.voxel_count == 0:
            return np.nan, np.nan, np.nan
        return self._native.centroid()

    @property
    def bounds(self) -> tuple[Point, Point]:
        """The least and greatest corner of a body or a drawing."""
        return self._native.bounds()

    @property
    def voxel_count(self) -> int:
        return self._native.voxel_count()

    @property
    def grid(self) -> Grid:
        """Of voxels."""
        shape, affine = self._native.grid()
        return Grid(shape, np.array(affine))

    @property
    def scan_grid(self) -> Grid:
        """Of the scan that voxels came from."""
        samples, affine, _, _ = self._native.scan()
        slices, rows, columns = samples.shape
        return Grid((slices, rows, columns), np.array(affine))

    @property
    def value(self) -> float:
        """A measurement's length, angle, area or volume."""
        return self.value_at(0)

    def value_at(self, time: float) -> float:
        """A clearance between moving objects, at so many seconds."""
        return self._native.value(time)

    def statistics(self) -> Statistics:
        """Of the scan within voxels, or within a measured circle, polygon or sphere."""
        found = Statistics(*self._native.statistics())
        return found if found.voxels > 0 else Statistics(0, np.nan, np.nan, np.nan, np.nan)

    def segments(self) -> list[Segment]:
        """Those of a segmentation, or the members of layers."""
        return [Segment(name, label, Object(voxels, Recipe(_segment, (place,), (self._source,)), self._stamps))
                for place, (name, label, voxels) in enumerate(self._native.segments())]

    def to_numpy(self, grid: Grid | None = None) -> NDArray[Any]:
        """The mask of voxels, as bools indexed [z, y, x].

        Voxels with no scan behind them may outgrow their grid. Give a grid for a mask of its shape.
        """
        mask = self._native.mask().view(bool)
        return mask if grid is None else grid.cut_from(mask, self.grid)

    def labels(self, grid: Grid | None = None) -> NDArray[Any]:
        """The same with each voxel's label, or 1 if it has none, and 0 elsewhere."""
        labels = self._native.labels()
        return labels if grid is None else grid.cut_from(labels, self.grid)

    def values(self) -> NDArray[Any]:
        """The whole scan that voxels came from, in Hounsfield units for CT.

        It is a read-only view of the samples, unless they must be rescaled.
        """
        samples, _, slope, intercept = self._native.scan()
        if (slope, intercept) == (1, 0):
            samples.flags.writeable = False
            return samples
        values: NDArray[Any] = samples.astype(np.result_type(samples.dtype, np.float32))
        values *= slope
        values += intercept
        return values

    def location_codes(self) -> NDArray[Any]:
        """The black nodes of voxels: 32 times each one's Morton number, plus its level."""
        return self._native.codes((0, 0, 0))

    def mesh(self) -> Mesh:
        """A body's solids and sheets, or the smooth surface of voxels."""
        return Mesh(*self._native.mesh())

    def loops(self) -> list[list[NDArray[Any]]]:
        """For each part of a drawing or pattern, its outline and then its holes.

        Each has a row (x0, y0, x1, y1, bulge) for each line or arc.
        """
        return self._native.loops()

    def folds(self) -> NDArray[Any]:
        """A row (x0, y0, x1, y1, degrees) for each fold of a pattern. A mountain is above zero."""
        return self._native.folds()

    def to_nibabel(self, *, values: bool = False) -> Any:
        """The labels or mask, or else the scan's values, as a NIfTI image in the same place."""
        return self.scan_grid.nibabel_image(self.values()) if values else self.grid.nibabel_image(self.labels())

    def to_simpleitk(self, *, values: bool = False) -> Any:
        """The labels or mask, or else the scan's values, as a SimpleITK image in the same place."""
        return self.scan_grid.simpleitk_image(self.values()) if values else self.grid.simpleitk_image(self.labels())

    def save(self, path: PathLike) -> None:
        """In the format of the extension. It never replaces a file that the object was made from."""
        self._native.save(os.fsencode(path))

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.asarray(self.to_numpy(), dtype)

    def __repr__(self) -> str:
        if self.kind == "voxels":
            size = " x ".join(map(str, reversed(self.grid.shape)))
            return f"<octavo voxels: {self.voxel_count:,} of {size}, {self.volume:,.7g} mm3>"
        figure = {"body": "volume", "pattern": "area", "drawing": "area", "measurement": "value"}.get(self.kind)
        return f"<octavo {self.kind}: {figure} {getattr(self, figure):,.7g}>" if figure else f"<octavo {self.kind}>"

    def _repr_png_(self) -> bytes | None:
        if self.kind == "measurement":
            return None
        return (self.drawing() if self.kind == "pattern" else self).draw(size=480)._repr_png_()

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (steps_of(self._source), self._stamps)

    def __copy__(self) -> Object:
        return self

    def __deepcopy__(self, memo: object) -> Object:
        return self


def load(path: PathLike, **keys: object) -> Object:
    """Any file or folder that Octavo reads. It takes the keys of octavo.open, such as threshold=300."""
    pairs = pairs_of("open", keys)
    native = _native.load(os.fsencode(path), pairs)
    return Object(native, Recipe(_loaded, (os.path.abspath(path), pairs)), stamps_of(native.inputs()))


def run(line: str, *operands: Object, **keys: object) -> Object:
    """Runs "[NAME =] COMMAND [key=value...]" on objects. The names of new faces begin with NAME."""
    return made_by(_ran, (os.fsencode(line), pairs_of(command_in(line), keys)), operands)


def run_command(name: str, operands: Sequence[object], path: PathLike | None, keys: Mapping[str, object]) -> Object:
    line = name if path is None else f"{name} {quoted(os.path.abspath(path))}"
    return run(line, *objects_among(operands), **keys)


def draw_objects(objects: Sequence[object], keys: Mapping[str, object]) -> Picture:
    return Picture(_native.draw([one._native for one in objects_among(objects)], pairs_of("draw", keys)))


def objects_among(operands: Sequence[object]) -> list[Object]:
    objects = [one for one in operands if isinstance(one, Object)]
    if len(objects) < len(operands):
        raise TypeError("each operand must be an octavo.Object; give other values by name, as in by=2")
    return objects


def made_by(make: Callable[..., _native.Object], arguments: tuple[Any, ...], operands: Sequence[Object] = ()) -> Object:
    operands = objects_among(operands)
    recipe = Recipe(make, arguments, tuple(one._source for one in operands))
    stamps = {path: stamp for one in operands for path, stamp in one._stamps.items()}
    native = make([one._native for one in operands], *arguments)
    read = set(native.inputs()).difference(*(one._native.inputs() for one in operands))
    return Object(native, recipe, {**stamps_of(read), **stamps})


def _loaded(operands: list[_native.Object], path: str, keys: Pairs) -> _native.Object:
    return _native.load(os.fsencode(path), keys)


def _ran(operands: list[_native.Object], line: bytes, keys: Pairs) -> _native.Object:
    return _native.run(line, operands, keys)


def _segment(operands: list[_native.Object], place: int) -> _native.Object:
    return operands[0].segments()[place][2]


def _unpickled(steps: list[Step], stamps: Stamps) -> Object:
    check_unchanged(stamps)
    return Object(*replayed(steps), stamps)
