"""Writes _commands.py into a built package: a typed method or function for each command of the table.

Usage: write_commands.py PACKAGE_FOLDER
"""
from __future__ import annotations

import importlib
import keyword
import sys
import textwrap
from pathlib import Path
from typing import Any

HEAD = """\
# Written from the command table by write_commands.py.
from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Literal

from ._keys import Numbers, PathLike, Points, Range

if TYPE_CHECKING:
    from ._object import Object
    from ._picture import Picture

__all__ = {names!r}


def _run(name: str, operands: Sequence[object], path: PathLike | None, keys: Mapping[str, object]) -> Object:
    from ._object import run_command

    return run_command(name, operands, path, keys)


def _draw(objects: Sequence[object], keys: Mapping[str, object]) -> Picture:
    from ._object import draw_objects

    return draw_objects(objects, keys)
"""

# By the form in which help shows a value.
TYPES = {
    "NUMBER": "float", "MM": "float", "DEGREES": "float", "0..1": "float", "N": "int", "yes/no": "bool",
    "X,Y": "Numbers", "X,Y,Z": "Numbers", "N,...": "float | Numbers",
    "X[,Y]": "float | Numbers", "X[,Y,Z]": "float | Numbers", "F[,F,F]": "float | Numbers",
    "X,Y,Z;...": "Numbers | Points", "LO[:HI]": "Range", "RRGGBB": "str | int", "NAME": "str",
    "REF;...": "str | Sequence[str] | Numbers | Points", "CELL;...": "str | Sequence[str]",
}


def argument(key: Any) -> str:
    return str(key.name) + ("_" if keyword.iskeyword(key.name) else "")


def parameter(key: Any) -> str:
    kind = f"Literal{key.choices!r}" if key.choices else TYPES[key.form]
    return f"{argument(key)}: {kind}" + ("" if key.required else " | None = None")


def operands_of(command: Any, is_method: bool) -> tuple[list[str], str]:
    """The parameters, and the expression that lists them."""
    if command.name == "draw":
        return (["self", "*others: Object"], "[self, *others]") if is_method else (["*objects: Object"], "objects")
    if not is_method:
        return [], "[]"
    if command.most_operands == 1:
        return ["self"], "[self]"
    if command.most_operands > 2:
        return ["self", "other: Object", "*more: Object"], "[self, other, *more]"
    if command.least_operands == 2:
        return ["self", "other: Object"], "[self, other]"
    return ["self", "other: Object | None = None"], "[self] if other is None else [self, other]"


def docstring(command: Any, is_method: bool) -> str:
    paragraphs = [textwrap.fill(command.meaning, 96)]
    if is_method and command.name != "draw":
        paragraphs.append("A is this object" + (", and B the other." if command.most_operands > 1 else "."))
    keys = [textwrap.fill(f"{argument(key)} ({key.form}): {key.meaning}", 96, initial_indent=" " * 4,
                          subsequent_indent=" " * 8) for key in command.keys]
    if keys:
        paragraphs.append("\n".join(["Args:", *keys]))
    return '"""' + "\n\n".join(paragraphs).replace("\\", "\\\\") + '\n"""'


def definition(command: Any, is_method: bool) -> str:
    parameters, operands = operands_of(command, is_method)
    if command.takes_path:
        parameters.append("path: PathLike")
    if command.keys and not any(one.startswith("*") for one in parameters):
        parameters.append("*")
    parameters += map(parameter, command.keys)
    keys = "{" + ", ".join(f"{key.name!r}: {argument(key)}" for key in command.keys) + "}"
    if command.name == "draw":
        result, call = "Picture", f"_draw({operands}, {keys})"
    else:
        result, call = "Object", f"_run({command.name!r}, {operands}, {'path' if command.takes_path else None}, {keys})"
    body = textwrap.indent(f"{docstring(command, is_method)}\nreturn {call}", " " * 4)
    return f"def {command.name}({', '.join(parameters)}) -> {result}:\n{body}\n"


def module_text(native: Any) -> str:
    table, draw = native.command_table(), native.figure_help()
    functions = [command for command in table if command.least_operands == 0] + [draw]
    methods = [command for command in table if command.most_operands > 0] + [draw]
    # `from octavo import *` must not hide the built-in open.
    names = [command.name for command in functions if command.name != "open"]
    members = textwrap.indent("\n".join(definition(command, True) for command in methods), " " * 4)
    return "\n\n".join([HEAD.format(names=names), *(definition(command, False) for command in functions),
                        f"class Commands:\n{members}"])


if __name__ == "__main__":
    sys.path.insert(0, sys.argv[1])
    (Path(sys.argv[1]) / "_commands.py").write_text(module_text(importlib.import_module("_native")), "utf-8")
