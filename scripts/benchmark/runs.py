"""Timed runs of ordflow and of the reference Dijkstra pass."""

import json
import math
import mmap
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable, Optional, Sequence

ROOT = Path(__file__).resolve().parents[2]
ORDFLOW = ROOT / "build" / "ordflow"

Arguments = Sequence[object]


@dataclass(frozen=True)
class Solve:
    """One solve. `seconds` is the whole process, reading and writing included."""

    seconds: float
    solve_seconds: float
    megabytes: float
    solved: bool
    objective: float
    lower_bound: float
    oracle_calls: int
    work: Optional[float]
    calls_per_customer: float
    paths_per_commodity: float
    total_length: Optional[float]
    stretch: Optional[dict[str, float]]
    overflow: Optional[float]
    length_bound: Optional[float]
    carried: Optional[float]

    def brackets(self, optimum: float) -> bool:
        """Up to the tolerances of an LP solver."""
        slack = 1e-5 * self.objective
        return self.lower_bound - slack <= optimum <= self.objective + slack


def ordflow(*arguments: object) -> None:
    subprocess.run([ORDFLOW, *map(str, arguments), "--quiet"], check=True)


def solve_once(arguments: Arguments, scratch: Path, program: Path = ORDFLOW) -> Solve:
    result, memory = scratch / "result.json", scratch / "memory"
    result.unlink(missing_ok=True)
    # A child of this large process would inherit its peak memory; a child of time(1) does not.
    command = ["time", "--quiet", "-f", "%M", "-o", memory, program, "solve", *arguments]
    start = time.perf_counter()
    code = subprocess.run([*map(str, command), "--quiet", "-o", str(result)]).returncode
    seconds = time.perf_counter() - start
    if code not in (0, 3, 5):
        raise RuntimeError(f"ordflow solve {arguments} ended with {code}")
    # A result with paths can take gigabytes, and all we need stands at its two ends.
    with result.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as text:
        figures = json.loads(text[: text.find(b'"name"')] + text[text.rfind(b'"stats"'):])
    result.unlink()
    stats = figures["stats"]
    return Solve(
        seconds=seconds,
        solve_seconds=stats["seconds"]["solve"],
        megabytes=int(memory.read_text()) * 1024 / 1e6,
        solved=code == 0,
        objective=figures["objective"],
        lower_bound=figures["lower_bound"],
        oracle_calls=stats["oracle_calls"],
        work=stats.get("work"),
        calls_per_customer=stats["oracle_calls"] / stats["customers"],
        paths_per_commodity=stats["paths"] / max(1, stats["commodities"]),
        total_length=figures.get("total_length"),
        stretch=figures.get("stretch"),
        overflow=figures.get("overflow"),
        length_bound=figures.get("length_bound"),
        carried=figures.get("carried"),
    )


def solve_beside(
    programs: Sequence[Path], arguments: Arguments, scratch: Path, limit: float = 60
) -> list[Solve]:
    """Per program, the median of five runs or of as many as fit into five seconds, in turns."""
    runs: list[list[Solve]] = [[] for _ in programs]
    # A search for unsplittable routes would use all the time that it is given.
    limited = [] if "--max-paths" in arguments else ["--time-limit", limit]
    for _ in range(5):
        for program, own in zip(programs, runs):
            if sum(run.seconds for run in own) < 5:
                own.append(solve_once([*arguments, *limited], scratch, program))
    return [sorted(own, key=lambda run: run.seconds)[len(own) // 2] for own in runs]


def solve(arguments: Arguments, scratch: Path, paths: bool = False) -> Solve:
    return solve_beside([ORDFLOW], [*arguments, *([] if paths else ["--no-paths"])], scratch)[0]


def boost_pass(files: Sequence[Path]) -> float:
    command = [ROOT / "build" / "boost_pass", *files]
    return statistics.median(float(subprocess.check_output(command)) for _ in range(3))


def geometric_mean(values: Iterable[float]) -> float:
    return math.exp(statistics.fmean(map(math.log, values)))
