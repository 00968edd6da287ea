"""Scans, masks and CAD parts as octrees and bodies.

    skull = octavo.load("head.nii", threshold=300).largest()
    print(skull.volume)
    skull.save("skull.stl")

Lengths are millimetres and angles degrees, in patient space: +x left, +y back, +z up. Points are
(x, y, z), and arrays are indexed [z, y, x].
"""
from . import _commands, _native
from ._arrays import from_mesh, from_numpy
from ._commands import *  # noqa: F401, F403
from ._commands import open  # noqa: F401
from ._document import Document
from ._errors import Error, UsageError
from ._grid import Grid
from ._images import from_nibabel, from_simpleitk
from ._object import Mesh, Object, Segment, Statistics, load, run
from ._picture import Picture
from ._warnings import OctavoWarning

__version__ = _native.version()
__all__ = [
    "Document", "Error", "Grid", "Mesh", "Object", "OctavoWarning", "Picture", "Segment", "Statistics",
    "UsageError", "from_mesh", "from_nibabel", "from_numpy", "from_simpleitk", "load", "run",
]
__all__ += _commands.__all__
