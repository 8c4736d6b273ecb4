"""Text that leaves Python: files, and the report in a notebook."""

from __future__ import annotations

import gzip
import html
import io
import os
import re
from typing import IO, Optional, Sequence, Union, cast

from . import _core
from ._watching import watching

FilePath = Union[str, "os.PathLike[str]"]
Output = Union[FilePath, IO[str], IO[bytes]]
# A path, or else a name and the text itself.
SavedFile = tuple[str, Optional[str]]

NOTEBOOK_FRAME_PIXELS = 760


class Report(str):
    """An HTML page. It is a `str`, which a notebook shows inline."""

    def __repr__(self) -> str:
        return f"<ordflow report: {len(self)} characters of HTML>"

    def _repr_html_(self) -> str:
        # In a frame, so that the page's style does not reach the notebook. No script runs there,
        # and without a base, a link within the page would load the notebook into the frame.
        page = re.sub("<script.*?</script>", "", self, flags=re.DOTALL)
        page = page.replace("<head>", '<head><base href="about:srcdoc">', 1)
        style = f"width:100%;height:{NOTEBOOK_FRAME_PIXELS}px;border:0"
        return f'<iframe sandbox style="{style}" srcdoc="{html.escape(page)}"></iframe>'


def write(text: str, file: Output) -> None:
    """To an open file, or to a path, gzipped if that ends in .gz."""
    if isinstance(file, (str, os.PathLike)):
        opener = gzip.open if os.fsdecode(file).endswith(".gz") else open
        with opener(file, "wb") as stream:  # type: ignore[operator]
            stream.write(text.encode())
    elif isinstance(file, (io.RawIOBase, io.BufferedIOBase)):
        file.write(text.encode())
    elif hasattr(file, "write"):
        cast(IO[str], file).write(text)
    else:
        raise TypeError(f"expected a path or an open file, not a {type(file).__name__}")


def draw(results: Sequence[SavedFile], file: Optional[Output]) -> Report:
    """The page for results and rows, which also goes to `file`."""
    name = os.fsdecode(file) if isinstance(file, (str, os.PathLike)) else ""
    if name.lower().removesuffix(".gz").endswith((".json", ".jsonl")):
        raise _core.InputError(
            f"{name}: a report is HTML, so it is not written here; to draw a saved result,"
            f" call ordflow.report({name!r})"
        )
    with watching() as watcher:
        page = Report(_core.report(results, watcher))
    if file is not None:
        write(page, file)
    return page
