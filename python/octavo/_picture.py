from __future__ import annotations

import os
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _native
from ._keys import PathLike


class Picture:
    """It shows itself in Jupyter, and NumPy and Matplotlib take it as an array."""

    def __init__(self, native: _native.Picture) -> None:
        self._native = native

    def to_numpy(self) -> NDArray[Any]:
        """Bytes of red, green, blue and alpha, indexed [row, column, channel] from the top left."""
        pixels = self._native.pixels()
        # The library's colours are multiplied by their alpha.
        veiled = pixels[..., 3] < 255
        alpha = np.maximum(pixels[veiled, 3:], 1)
        pixels[veiled, :3] = np.minimum(np.floor(pixels[veiled, :3] * 255.0 / alpha + 0.5), 255)
        return pixels

    def save(self, path: PathLike) -> None:
        """The name must end in .png."""
        self._native.save(os.fsencode(path))

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.asarray(self.to_numpy(), dtype)

    def __reduce__(self) -> tuple[Any, ...]:
        return _of_pixels, (self._native.pixels(),)

    def _repr_png_(self) -> bytes:
        return self._native.png()


def _of_pixels(pixels: NDArray[Any]) -> Picture:
    return Picture(_native.Picture.of_pixels(pixels))
