"""The section on today's routing under failures, and on pairs of links."""

import statistics
import subprocess
import time
from typing import Iterator

from . import runs
from .data import name_of, suite_files
from .tables import Row, Settings, figure, markdown


def _run(arguments: runs.Arguments, settings: Settings) -> tuple[float, float]:
    """The seconds and the megabytes of one sweep."""
    memory = settings.scratch / "memory"
    command = ["time", "-f", "%M", "-o", memory, runs.ORDFLOW, "failures", *arguments, "--quiet"]
    start = time.perf_counter()
    subprocess.run([str(word) for word in command], check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start, int(memory.read_text()) * 1024 / 1e6


def survival(settings: Settings) -> Iterator[Row]:
    files = next(files for files in suite_files(settings, "medium") if name_of(files) == "Cogentco")
    tunnels = settings.scratch / "tunnels.csv"
    runs.ordflow("solve", *files, "--output-format", "paths-csv", "-o", tunnels)
    pairs = ["--fail", "link-pairs"]
    links = ["", "--routing ecmp", "--routing shortest", f"--routing {tunnels}"]
    worst = ["", "--routing ecmp --worst 10", "--worst 10", "--rank-by objective --worst 10"]
    sweeps: list[tuple[list[str], list[str], int]] = [([], links, 5), (pairs, worst, 1)]
    for kind, variants, repeats in sweeps:
        plain = 0.0
        for flags in variants:
            measured = [_run([*files, *kind, *flags.split()], settings) for _ in range(repeats)]
            seconds, megabytes = (float(statistics.median(own)) for own in zip(*measured))
            plain = plain or seconds
            yield {
                "flags": " ".join([*kind, flags.replace(str(tunnels), tunnels.name)]).strip(),
                "seconds": seconds, "ratio": seconds / plain, "megabytes": megabytes,
            }


def survival_table(rows: list[Row]) -> str:
    return markdown(
        ["Flags", "Time, s", "Over the first of its kind", "MB"],
        [
            [f"`{row['flags']}`" if row["flags"] else "None",
             figure(row["seconds"]), f"{row['ratio']:.2f}×", figure(row["megabytes"])]
            for row in rows
        ],
    )
