"""The LP solvers, on the program that `ordflow convert --to mps` writes."""

import re
import shutil
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Optional, Sequence

from .runs import ordflow


@dataclass(frozen=True)
class Peer:
    name: str
    seconds: float
    optimum: Optional[float]  # None if the cap ended the run.


def _run(name: str, command: Sequence[object], cap: float, grace: float = 0) -> Peer:
    start = time.perf_counter()
    try:
        output = subprocess.check_output(list(map(str, command)), text=True, timeout=cap + grace)
    except subprocess.TimeoutExpired:
        return Peer(name, cap, None)
    seconds = time.perf_counter() - start
    optimum = re.search(r"(?:Optimal objective|Objective value\s*:)\s*(\S+)", output)
    if optimum is None:
        if seconds < cap:
            raise RuntimeError(f"{name} found no optimum:\n{output[-500:]}")
        return Peer(name, cap, None)
    own_clock = re.search(r" seconds (\S+)$", output.strip())
    seconds = float(own_clock[1]) if own_clock else seconds
    return Peer(name, seconds, float(optimum[1])) if seconds < cap else Peer(name, cap, None)


def _program(files: Sequence[object], norm: str, scratch: Path) -> Path:
    program = scratch / "program.mps"
    ordflow("convert", *files, "--to", "mps", "--norm", norm, "-o", program)
    return program


def _clp(program: Path, cap: float) -> Peer:
    return _run("Clp", ["clp", program, "-dualsimplex"], cap)


def solve_with_clp(files: Sequence[object], norm: str, cap: float, scratch: Path) -> Peer:
    """`files` may hold flags for `convert` too."""
    return _clp(_program(files, norm, scratch), cap)


def solve_with_peers(files: Sequence[Path], norm: str, cap: float, scratch: Path) -> list[Peer]:
    """Clp's dual simplex and HiGHS, side by side on a core each. The faster comes first."""
    program = _program(files, norm, scratch)
    with ThreadPoolExecutor(2) as pool:
        clp = pool.submit(_clp, program, cap)
        if shutil.which("highs"):
            highs = pool.submit(_run, "HiGHS", ["highs", program], cap)
        else:
            command = [sys.executable, Path(__file__).with_name("highs_mps.py"), program, cap]
            highs = pool.submit(_run, "HiGHS", command, cap, 60)
        return sorted([clp.result(), highs.result()], key=lambda peer: peer.seconds)
