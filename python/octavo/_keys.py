"""Python's values, spelled as the keys of commands."""
from __future__ import annotations

import functools
import keyword
import numbers
import os
from collections.abc import Mapping, Sequence
from typing import Any, Union

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._errors import UsageError

PathLike = Union[str, "os.PathLike[str]"]
Numbers = Union[Sequence[float], NDArray[Any]]
Points = Union[Sequence[Numbers], NDArray[Any]]
# Values from a least one up, or between two.
Range = Union[float, tuple[float, float]]
Pairs = list[tuple[str, bytes]]


def pairs_of(command: str, keys: Mapping[str, object]) -> Pairs:
    """Leaves out those that are None. `from_` stands for the key `from`, and so on."""
    forms = _forms().get(command, {})
    pairs = []
    for given, value in keys.items():
        name = given[:-1] if given.endswith("_") and keyword.iskeyword(given[:-1]) else given
        if value is not None:
            pairs.append((name, os.fsencode(_spelled(name, value, forms.get(name, "")))))
    return pairs


def command_in(line: str) -> str:
    """The command of "[NAME =] COMMAND ..."."""
    before, _, after = line.partition("=")
    words = (after if after and len(before.split()) == 1 else line).split()
    return words[0] if words else ""


def quoted(path: PathLike) -> str:
    return '"' + os.fspath(path).replace("\\", "\\\\").replace('"', '\\"') + '"'


def ends_of(threshold: Range, dtype: np.dtype[Any]) -> tuple[float, float]:
    """As NumPy would compare them with an array of this type: 0.7 takes in a float32's 0.7."""
    ends = np.atleast_1d(np.asarray(threshold, float))
    if ends.shape not in ((1,), (2,)) or np.isnan(ends).any():
        raise UsageError("a threshold is a least value, or (least, greatest); write -math.inf for no least")
    if dtype.kind == "f":
        with np.errstate(over="ignore"):
            ends = ends.astype(dtype)
    return float(ends[0]), float(ends[1]) if len(ends) == 2 else np.inf


@functools.cache
def _forms() -> dict[str, dict[str, str]]:
    table = [*_native.command_table(), _native.figure_help()]
    return {command.name: {key.name: key.form for key in command.keys} for command in table}


def _spelled(name: str, value: object, form: str) -> str:
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, str):
        return value.lstrip("#") if form == "RRGGBB" else value
    if isinstance(value, (bool, np.bool_)):
        return "yes" if value else "no"
    if isinstance(value, numbers.Integral):
        return f"{int(value):06X}" if form == "RRGGBB" else str(value)
    if isinstance(value, numbers.Real):
        return repr(float(value))
    if not isinstance(value, Sequence) or isinstance(value, bytes):
        raise TypeError(f"{name}= takes {form or 'a number or text'}, not {type(value).__name__}")
    if form == "REF;..." and value and not isinstance(value[0], str):
        return "@" + _spelled(name, value, "X,Y,Z;...").replace(";", ";@")
    return _separator(value, form).join(_spelled(name, item, "") for item in value)


def _separator(items: Sequence[object], form: str) -> str:
    if form == "LO[:HI]":
        return ":"
    is_one_point = all(isinstance(item, numbers.Real) for item in items)
    return ";" if form.endswith(";...") and not is_one_point else ","
