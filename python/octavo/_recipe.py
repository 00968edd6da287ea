"""How objects pickle.

Voxels go as they are, with their scan. Anything else goes as its recipe: the steps that made it,
from voxels, arrays and files, which are run again on arrival.
"""
from __future__ import annotations

import dataclasses
import os
from collections.abc import Callable, Iterable
from typing import Any, Union

from . import _native, _warnings
from ._errors import Error


@dataclasses.dataclass(frozen=True, eq=False)
class Recipe:
    #: A function of a module. It takes the list of operands, and then the arguments.
    make: Callable[..., _native.Object]
    arguments: tuple[Any, ...]
    operands: tuple[Source, ...] = ()


Source = Union[Recipe, _native.Object]
# A function, its arguments, and the places of its operands among the earlier steps.
Step = tuple[Callable[..., _native.Object], tuple[Any, ...], list[int]]
# The size and time of change of each file that was read, by its path.
Stamps = dict[str, tuple[int, int]]


def stamps_of(paths: Iterable[str]) -> Stamps:
    """One that is missing has a size of -1."""
    def stamp(path: str) -> tuple[int, int]:
        try:
            status = os.stat(path)
        except OSError:
            return -1, 0
        return status.st_size, status.st_mtime_ns

    return {path: stamp(path) for path in paths}


def check_unchanged(stamps: Stamps) -> None:
    for path, stamp in stamps_of(stamps).items():
        if stamp != stamps[path]:
            raise Error(f"{path}: it has changed or gone since a pickled object was read from it; "
                        "keep it where every process sees it, or save the object as a file")


def steps_of(source: Source) -> list[Step]:
    """Each once, after its operands. It does not recurse, as a recipe may be thousands of steps deep."""
    places: dict[int, int] = {}
    steps: list[Step] = []
    pending = [source]
    while pending:
        top = pending[-1]
        waiting = [one for one in top.operands if id(one) not in places] if isinstance(top, Recipe) else []
        pending += waiting
        if waiting or id(pending.pop()) in places:
            continue
        places[id(top)] = len(steps)
        recipe = top if isinstance(top, Recipe) else Recipe(_unpacked, (top.pack(),))
        steps.append((recipe.make, recipe.arguments, [places[id(one)] for one in recipe.operands]))
    return steps


def replayed(steps: list[Step]) -> tuple[_native.Object, Source]:
    """The last step's result. Any warnings were given when the steps first ran."""
    last_use = {operand: place for place, (_, _, operands) in enumerate(steps) for operand in operands}
    made: dict[int, _native.Object] = {}
    sources: list[Source] = []
    with _warnings.collecting():
        for place, (make, arguments, operands) in enumerate(steps):
            result = made[place] = make([made[i] for i in operands], *arguments)
            recipe = Recipe(make, arguments, tuple(sources[i] for i in operands))
            sources.append(result if result.can_pack() else recipe)
            made = {i: kept for i, kept in made.items() if last_use.get(i, len(steps)) > place}
    return result, sources[-1]


def _unpacked(operands: list[_native.Object], packed: bytes) -> _native.Object:
    return _native.Object.unpack(packed)
