"""Every call into the library runs under a watcher: for warnings, progress and a clean exit."""

from __future__ import annotations

import atexit
import sys
import threading
import time
import warnings
from contextlib import contextmanager
from typing import Callable, Iterator, NamedTuple, Optional

from . import _core

# A stopped solve ends with its running step. A callback may never return, so the wait has an end.
MOST_SECONDS_AT_EXIT = 5
# With that of `cached_property`.
OWN_MODULES = ("ordflow.", "functools")


class OrdflowWarning(UserWarning):
    """What a reader or the solver assumes."""


class Progress(NamedTuple):
    """How far a solve has come."""

    stage: str
    objective: float
    lower_bound: float
    gap: float
    oracle_calls: int
    seconds: float


OnProgress = Optional[Callable[[Progress], object]]

# Without a lock, which a forked process could inherit while it is held.
_daemons_watchers: set[_core.Watcher] = set()
_is_exiting = False


def warn(message: str) -> None:
    """Attributes the warning to the first caller outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and str(frame.f_globals.get("__name__")).startswith(OWN_MODULES):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, OrdflowWarning, stacklevel=level)


@contextmanager
def watching(
    progress: OnProgress = None, take_row: Optional[Callable[[str], object]] = None
) -> Iterator[_core.Watcher]:
    """Gives each warning once. In a daemon thread, the interpreter's exit ends the thread."""
    said: set[str] = set()

    def warn_once(message: str) -> None:
        if message not in said:
            said.add(message)
            warn(message)

    def show(*figures: object) -> None:
        if progress is not None:
            progress(Progress._make(figures))

    watcher = _core.Watcher(warn_once, None if progress is None else show, take_row)
    if threading.current_thread().daemon:
        _daemons_watchers.add(watcher)
    try:
        end_if_exiting(watcher)
        yield watcher
    finally:
        try:
            end_if_exiting(watcher)  # Rather than hand on what was cut short.
        finally:
            _daemons_watchers.discard(watcher)


def end_if_exiting(watcher: _core.Watcher) -> None:
    """Raises what ends a thread in silence."""
    if _is_exiting and watcher in _daemons_watchers:
        raise SystemExit


@atexit.register
def _stop_daemons() -> None:
    """The library's threads must not outlive the interpreter and the library's own statics."""
    global _is_exiting
    _is_exiting = True
    for watcher in _daemons_watchers.copy():
        watcher.request_stop()
    deadline = time.monotonic() + MOST_SECONDS_AT_EXIT
    while _daemons_watchers and time.monotonic() < deadline:
        time.sleep(0.005)
