"""The sections on public instances."""

import json
import random
import statistics
import time
from dataclasses import asdict
from typing import Iterator

from . import runs
from .data import beside_baseline, files_of, name_of, read_table, suite_files
from .peers import solve_with_peers
from .tables import Row, Settings


def medium(settings: Settings) -> Iterator[Row]:
    for files in suite_files(settings, "medium"):
        for norm in ("topk:10", "ace"):
            arguments = [*files, "--norm", norm]
            coarse = runs.solve(arguments, settings.scratch)
            with_paths = runs.solve(arguments, settings.scratch, paths=True)
            fine = runs.solve([*arguments, "--eps", 1e-4], settings.scratch)
            peers = solve_with_peers(files, norm, settings.cap, settings.scratch)
            optimum = peers[0].optimum
            if optimum is not None and not fine.brackets(optimum):
                raise RuntimeError(f"{name_of(files)} {norm}: {peers[0]} contradicts {fine}")
            yield {
                "instance": name_of(files),
                "norm": norm,
                "peers": [asdict(peer) for peer in peers],
                "coarse": asdict(coarse),
                "raw": asdict(runs.solve([*arguments, "--raw"], settings.scratch)),
                "with_paths": asdict(with_paths),
                "fine": asdict(fine),
            }


def large(settings: Settings) -> Iterator[Row]:
    for files in suite_files(settings, "large"):
        arguments = [*files, "--norm", "topk:10"]
        yield {
            "instance": name_of(files),
            "boost_pass": runs.boost_pass(files),
            "one_thread": asdict(runs.solve([*arguments, "--threads", 1], settings.scratch)),
            "two_threads": asdict(runs.solve([*arguments, "--threads", 2], settings.scratch)),
            "with_paths": asdict(
                runs.solve([*arguments, "--threads", 2], settings.scratch, paths=True)
            ),
        }


def precise(settings: Settings) -> Iterator[Row]:
    for row in read_table(settings, "optima.tsv"):
        if row["source"] == "lp" and row["files"].startswith(("tntp/", "repetita/", "od/")):
            files = files_of(settings, row["files"])
            run = runs.solve([*files, "--norm", row["norm"], "--eps", 1e-4], settings.scratch)
            yield {"instance": name_of(files), "norm": row["norm"], "run": asdict(run)}


def spread(settings: Settings) -> Iterator[Row]:
    """The peers run where the table says that one has finished. Larger programs can crash Clp."""
    extra = {"file": "spread/jellyfish-32000-servers.mcf.gz", "norm": "linf", "lp_seconds": ""}
    for row in [*read_table(settings, "spread.tsv"), extra]:
        files, norm = files_of(settings, row["file"]), row["norm"]
        has_peers = row["lp_seconds"][:1].isdigit()
        peers = solve_with_peers(files, norm, settings.cap, settings.scratch) if has_peers else []
        yield {
            "instance": name_of(files),
            "norm": norm,
            "is_in_mean": row is not extra,
            "peers": [asdict(peer) for peer in peers],
            "with_paths": asdict(runs.solve_once([*files, "--norm", norm], settings.scratch)),
            **beside_baseline(settings, [*files, "--norm", norm]),
        }


def tight(settings: Settings) -> Iterator[Row]:
    norms = {"ChicagoSketch": "topk:5%", "planar300": "linear", "grid10": "linear"}
    for files in suite_files(settings, "medium"):
        if norm := norms.get(name_of(files)):
            arguments = [*files, "--norm", norm, "--eps", 1e-6]
            yield {"instance": name_of(files), "norm": norm, **beside_baseline(settings, arguments)}


def against_baseline(settings: Settings) -> Iterator[Row]:
    for suite, norms in (("medium", ("topk:10", "ace")), ("large", ("topk:10",))):
        for files in suite_files(settings, suite) if settings.baseline else []:
            for norm in norms:
                yield {"suite": suite, **beside_baseline(settings, [*files, "--norm", norm])}


def warm(settings: Settings) -> Iterator[Row]:
    """Every demand changes by a random factor from 0.95 to 1.05."""
    changed, earlier = settings.scratch / "changed.json", settings.scratch / "earlier.json"
    for files in suite_files(settings, "medium"):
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
                "instance": name_of(files),
                "norm": norm,
                "cold": asdict(runs.solve(again, settings.scratch)),
                "warm": asdict(runs.solve([*again, "--warm-start", earlier], settings.scratch)),
            }


def failures(settings: Settings) -> Iterator[Row]:
    files = next(files for files in suite_files(settings, "medium") if name_of(files) == "Cogentco")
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
