"""The library's warnings, as Python's."""
from __future__ import annotations

import contextlib
import contextvars
import sys
import warnings
from collections.abc import Iterator

_collected: contextvars.ContextVar[list[str] | None] = contextvars.ContextVar("collected", default=None)


class OctavoWarning(UserWarning):
    """What a user should be told, though the work went on."""

    __module__ = "octavo"


def report(message: str) -> None:
    """Warns, at the line that called the package."""
    collected = _collected.get()
    if collected is not None:
        collected.append(message)
        return
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, OctavoWarning, stacklevel=level)


@contextlib.contextmanager
def collecting() -> Iterator[list[str]]:
    """Puts this thread's warnings in a list instead. warnings.catch_warnings would take all threads'."""
    collected: list[str] = []
    token = _collected.set(collected)
    try:
        yield collected
    finally:
        _collected.reset(token)
