from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from . import _native, _warnings
from ._errors import UsageError
from ._keys import Pairs, PathLike, command_in, pairs_of
from ._object import Object
from ._recipe import Recipe, Stamps, check_unchanged, stamps_of


class _History(NamedTuple):
    """All that it takes to make a document again."""

    folder: bytes
    path: bytes | None
    numbers: Pairs
    lines: tuple[tuple[bytes, Pairs], ...] = ()

    def replayed(self) -> _native.Document:
        document = _native.Document.open(self.path, self.numbers) if self.path else _native.Document(self.folder)
        for line, keys in self.lines:
            document = document.after(line, keys)
        return document


class Document(Mapping[str, Object]):
    """The steps of a .octavo file, which the window opens too, and their objects by name.

        document = octavo.Document()
        document.run('ct = open "head.nii"')
        document.run("bone = threshold ct", range=300)
        document.save("head.octavo")
        document["bone"].volume

    Args:
        path: a file to open; with none it is empty.
        numbers: replace those that the file's `let` lines name.
    """

    def __init__(self, path: PathLike | None = None, /, **numbers: float | str) -> None:
        if path is None and numbers:
            raise UsageError("numbers replace those of a file; give its path, or run a `let` line")
        whole = None if path is None else os.path.abspath(path)
        self._history = _History(os.getcwdb(), None if whole is None else os.fsencode(whole), pairs_of("", numbers))
        self._native = self._history.replayed()
        self._stamps = stamps_of([whole] if whole else [])
        self._note_inputs()

    def run(self, line: str, /, **keys: object) -> None:
        """Adds a line, such as "bone = threshold ct", with more keys. If that raises, nothing changes."""
        step = os.fsencode(line), pairs_of(command_in(line), keys)
        self._native = self._native.after(*step)
        self._history = self._history._replace(lines=(*self._history.lines, step))
        self._note_inputs()

    def save(self, path: PathLike) -> None:
        """Whole or not at all, with paths that lead from the file's folder."""
        self._native.save(os.fsencode(path))

    @property
    def result(self) -> Object:
        """The object that it stands for: the one in view, or else the last."""
        return self._object(None)

    def __getitem__(self, name: str) -> Object:
        if name not in self:
            raise KeyError(f"the document has no object {name!r}, only: {', '.join(self)}")
        return self._object(name)

    def __contains__(self, name: object) -> bool:
        return name in self._native.names()

    def __iter__(self) -> Iterator[str]:
        return iter(self._native.names())

    def __len__(self) -> int:
        return len(self._native.names())

    def __repr__(self) -> str:
        return self._native.text()

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (self._history, self._stamps)

    def _object(self, name: str | None) -> Object:
        return Object(self._native.object(name), Recipe(_object_of, (self._history, name)), self._stamps)

    def _note_inputs(self) -> None:
        self._stamps = {**stamps_of(self._native.inputs()), **self._stamps}


def _object_of(operands: list[_native.Object], history: _History, name: str | None) -> _native.Object:
    return history.replayed().object(name)


def _unpickled(history: _History, stamps: Stamps) -> Document:
    check_unchanged(stamps)
    document = Document()
    with _warnings.collecting():
        document._native, document._history, document._stamps = history.replayed(), history, stamps
    return document
