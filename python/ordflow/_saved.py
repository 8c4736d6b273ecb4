"""Results and rows that come back: from files, or as arguments."""

from __future__ import annotations

import json
import os
from typing import IO, Any, Iterable, Mapping, Optional, Union

from . import _core, _json
from ._output import FilePath, Output, Report, SavedFile, draw
from ._results import Result

Earlier = Union[Result, FilePath, Mapping[str, Any], IO[str], IO[bytes]]
Rows = Iterable[Mapping[str, Any]]


def saved_file(result: Earlier, name: str = "result") -> SavedFile:
    """What the library takes for a result."""
    if isinstance(result, Result):
        return name, result.to_json()
    if isinstance(result, Mapping):
        return name, json.dumps(result)
    if isinstance(result, str) and result.lstrip().startswith("{"):
        return name, result
    if isinstance(result, (str, bytes, os.PathLike)):
        return os.fsdecode(result), None
    if hasattr(result, "read"):
        return name, result.read()  # type: ignore[return-value] # The library takes bytes too.
    kind = type(result).__name__
    raise _core.InputError(f"{name}: expected a Result, its JSON or a path, not a {kind}")


def report(
    first: Union[Earlier, Rows], *others: Union[Earlier, Rows], file: Optional[Output] = None
) -> Report:
    """One HTML page that compares results, and draws the rows of `series` and `failures`.

    Each may also be the path of a file that holds it. The page is also written to `file`.
    """
    files: list[SavedFile] = []

    def add(given: Any, title: str = "") -> None:
        name = title or f"result {len(files) + 1}"
        if isinstance(given, Mapping) and any(isinstance(x, Result) for x in given.values()):
            for key, own in given.items():
                add(own, str(key))
        elif not isinstance(given, (list, tuple)):
            files.append(saved_file(given, name))
        elif not given:
            raise _core.InputError("there is nothing to draw in an empty list")
        elif all(isinstance(row, Mapping) and "format" not in row for row in given):
            files.append((f"rows {len(files) + 1}", _json.as_lines(given)))
        else:
            for own in given:
                add(own)

    add((first, *others) if others else first)
    return draw(files, file)
