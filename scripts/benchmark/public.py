"""The sections on public instances."""

import csv
import json
import random
import statistics
import time
from dataclasses import asdict
from pathlib import Path
from typing import Iterator

from . import runs
from .peers import solve_with_peers
from .tables import Row, Settings


def _table(settings: Settings, name: str) -> list[dict[str, str]]:
    with (settings.data / name).open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


def _files(settings: Settings, listed: str) -> list[Path]:
    return [settings.data / name for name in listed.split()]


def _suite(settings: Settings, suite: str) -> list[list[Path]]:
    rows = _table(settings, "suites.tsv")
    return [_files(settings, row["files"]) for row in rows if row["suite"] == suite]


def _name(files: list[Path]) -> str:
    return files[0].name.split(".")[0].removesuffix("_net").removesuffix("_real_hard")


def medium(settings: Settings) -> Iterator[Row]:
    for files in _suite(settings, "medium"):
        for norm in ("topk:10", "ace"):
            arguments = [*files, "--norm", norm]
            coarse = runs.solve(arguments, settings.scratch)
            with_paths = runs.solve(arguments, settings.scratch, paths=True)
            fine = runs.solve([*arguments, "--eps", 1e-4], settings.scratch)
            peers = solve_with_peers(files, norm, settings.cap, settings.scratch)
            optimum = peers[0].optimum
            if optimum is not None and not (
                fine.lower_bound * (1 - 1e-5) <= optimum <= fine.objective * (1 + 1e-5)
            ):
                raise RuntimeError(f"{_name(files)} {norm}: {peers[0]} contradicts {fine}")
            yield {
                "instance": _name(files),
                "norm": norm,
                "peers": [asdict(peer) for peer in peers],
                "coarse": asdict(coarse),
                "with_paths": asdict(with_paths),
                "fine": asdict(fine),
            }


def large(settings: Settings) -> Iterator[Row]:
    for files in _suite(settings, "large"):
        arguments = [*files, "--norm", "topk:10"]
        yield {
            "instance": _name(files),
            "boost_pass": runs.boost_pass(files),
            "one_thread": asdict(runs.solve([*arguments, "--threads", 1], settings.scratch)),
            "two_threads": asdict(runs.solve([*arguments, "--threads", 2], settings.scratch)),
            "with_paths": asdict(
                runs.solve([*arguments, "--threads", 2], settings.scratch, paths=True)
            ),
        }


def precise(settings: Settings) -> Iterator[Row]:
    for row in _table(settings, "optima.tsv"):
        if row["source"] == "lp" and row["files"].startswith(("tntp/", "repetita/", "od/")):
            files = _files(settings, row["files"])
            run = runs.solve([*files, "--norm", row["norm"], "--eps", 1e-4], settings.scratch)
            yield {"instance": _name(files), "norm": row["norm"], "run": asdict(run)}


def few(settings: Settings) -> Iterator[Row]:
    for name, norm in (
        ("max_flow7.dat", "ace"),
        ("ak-4102.max", "linf"),
        ("road_flow_01_DC_a.min", "linf"),
    ):
        files = [settings.data / "dimacs" / name]
        run = runs.solve([*files, "--norm", norm], settings.scratch)
        peers = solve_with_peers(files, norm, settings.cap, settings.scratch)
        yield {
            "instance": _name(files),
            "norm": norm,
            "run": asdict(run),
            "peers": [asdict(peer) for peer in peers],
        }


def shorten(settings: Settings) -> Iterator[Row]:
    for files in _suite(settings, "medium"):
        if _name(files) in ("Cogentco", "ChicagoSketch"):
            for wanted in (False, True):
                flags = ["--shorten"] if wanted else []
                run = runs.solve([*files, "--norm", "topk:10", *flags], settings.scratch)
                yield {"instance": _name(files), "shorten": wanted, "run": asdict(run)}


def warm(settings: Settings) -> Iterator[Row]:
    """Every demand changes by a random factor from 0.95 to 1.05."""
    changed, earlier = settings.scratch / "changed.json", settings.scratch / "earlier.json"
    for files in _suite(settings, "medium"):
        runs.ordflow("convert", *files, "--to", "json", "-o", changed)
        instance, draws = json.loads(changed.read_text()), random.Random(0)
        for commodity in instance["commodities"]:
            commodity["demand"] *= draws.uniform(0.95, 1.05)
        changed.write_text(json.dumps(instance))
        for norm in ("topk:10", "ace"):
            flags = ["--norm", norm, "--eps", "0.001"]
            runs.ordflow("solve", *files, *flags, "-o", earlier)
            again = [changed, *flags]
            yield {
                "instance": _name(files),
                "norm": norm,
                "cold": asdict(runs.solve(again, settings.scratch)),
                "warm": asdict(runs.solve([*again, "--warm-start", earlier], settings.scratch)),
            }


def failures(settings: Settings) -> Iterator[Row]:
    files = next(files for files in _suite(settings, "medium") if _name(files) == "Cogentco")
    rows = settings.scratch / "rows.jsonl"
    for norm in ("linf", "topk:10"):
        seconds = []
        for _ in range(3):
            start = time.perf_counter()
            runs.ordflow("failures", *files, "--norm", norm, "-o", rows)
            seconds.append(time.perf_counter() - start)
        peers = solve_with_peers(files, norm, settings.cap, settings.scratch)
        yield {
            "norm": norm,
            "failures": len(rows.read_text().splitlines()),
            "seconds": statistics.median(seconds),
            "peers": [asdict(peer) for peer in peers if peer.name == "Clp"],
        }
