"""The section on a series of periods."""

import gzip
import json
import subprocess
import time
from pathlib import Path
from typing import Iterator

from . import runs
from .tables import Row, Settings, figure, markdown


def _timed(*arguments: object) -> float:
    start = time.perf_counter()
    runs.ordflow(*arguments)
    return time.perf_counter() - start


def _megabytes(network: Path, matrices: Path, scratch: Path) -> float:
    memory = scratch / "memory"
    command = ["time", "-f", "%M", "-o", memory, runs.ORDFLOW, "series", "-q", network, matrices]
    subprocess.run([*map(str, command)], check=True, stdout=subprocess.DEVNULL)
    return int(memory.read_text()) * 1024 / 1e6


def series(settings: Settings) -> Iterator[Row]:
    folder, scratch = settings.data / "series", settings.scratch
    network, matrices = folder / "GEANT.json", folder / "GEANT.hist.gz"
    rows, demands, longer = scratch / "rows.jsonl", scratch / "period.csv", scratch / "longer"
    together = sorted(_timed("series", network, matrices, "-o", rows) for _ in range(5))[2]
    text = gzip.decompress(matrices.read_bytes()).decode()
    nodes = [node["id"] for node in json.loads(network.read_text())["nodes"]]
    pairs = [f"{source},{target}" for source in nodes for target in nodes]
    apart = 0.0
    for line in text.splitlines():
        listed = "".join(f"{pair},{amount}\n" for pair, amount in zip(pairs, line.split()))
        demands.write_text("source,target,demand\n" + listed)
        apart += _timed("solve", network, demands, "--no-paths", "-o", rows)
    longer.write_text(10 * text)
    megabytes = [_megabytes(network, file, scratch) for file in (matrices, longer)]
    yield {"periods": len(text.splitlines()), "together": together, "apart": apart, "mb": megabytes}


def series_table(rows: list[Row]) -> str:
    return markdown(
        ["Periods of GEANT", "`series`, s", "Separate solves, s", "Ratio", "MB",
         "MB for ten times the periods"],
        [
            [str(row["periods"]), figure(row["together"]), figure(row["apart"]),
             f"{figure(row['apart'] / row['together'])}×", *map(figure, row["mb"])]
            for row in rows
        ],
    )
