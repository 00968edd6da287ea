"""Objects from the images of nibabel and SimpleITK."""
from __future__ import annotations

from typing import Any

import numpy as np

from ._arrays import from_numpy
from ._errors import UsageError
from ._grid import RAS_TO_PATIENT
from ._keys import Range
from ._object import Object

_MILLIMETRES = {"meter": 1000, "micron": 0.001}


def from_nibabel(image: Any, threshold: Range | None = None, *, labels: bool = False) -> Object:
    """A nibabel image of one volume, in its place in patient space. See from_numpy."""
    if any(extent != 1 for extent in image.shape[3:]):
        raise UsageError(f"the image has the shape {image.shape}; choose one volume, as by image.slicer[..., 0]")
    if image.affine is None:
        raise UsageError("the image has no affine; give it one")
    unit = image.header.get_xyzt_units()[0] if hasattr(image.header, "get_xyzt_units") else "mm"
    affine = RAS_TO_PATIENT @ image.affine
    affine[:3] *= _MILLIMETRES.get(unit, 1)
    values = np.asanyarray(image.dataobj).reshape(image.shape[:3])
    # Its first axis is x. A file's samples lie in that order already, so nothing moves.
    return from_numpy(values.T, affine=affine, threshold=threshold, labels=labels)


def from_simpleitk(image: Any, threshold: Range | None = None, *, labels: bool = False) -> Object:
    """A SimpleITK image, in its place in patient space. Its samples are copied. See from_numpy."""
    import SimpleITK

    dimensions = image.GetDimension()
    if dimensions > 3 or image.GetNumberOfComponentsPerPixel() > 1:
        raise UsageError("the image has several volumes or components; choose one")
    affine = np.eye(4)
    affine[:dimensions, :dimensions] = np.reshape(image.GetDirection(), (dimensions, -1)) * image.GetSpacing()
    affine[:dimensions, 3] = image.GetOrigin()
    return from_numpy(SimpleITK.GetArrayFromImage(image), affine=affine, threshold=threshold, labels=labels)
