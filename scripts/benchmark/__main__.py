"""Measures ordflow beside its peers, prints tables, and writes JSON and plots."""

import argparse
import json
import os
import random
import re
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Iterator, Optional

from . import (
    capacity, generated, plots, public, python_module, reuse, routes, series, survival, sweep,
    tables,
)
from .runs import ROOT
from .tables import Row, Settings


@dataclass(frozen=True)
class Section:
    measure: Callable[[Settings], Iterator[Row]]
    table: Callable[[list[Row]], str]
    plot: Optional[Callable[[list[Row], Path], None]] = None


PUBLIC = {
    "medium": Section(public.medium, tables.medium, plots.medium),
    "large": Section(public.large, tables.large),
    "precise": Section(public.precise, tables.precise),
    "spread": Section(public.spread, tables.spread),
    "hard": Section(sweep.hard, sweep.hard_table),
    "tight": Section(public.tight, tables.tight),
    "baseline": Section(public.against_baseline, tables.against_baseline),
    "tidy": Section(capacity.tidy, capacity.tidy_table),
    "wan": Section(capacity.wan, capacity.wan_table),
    "least-length": Section(routes.least_length, routes.least_length_table),
    "shorten": Section(routes.shorten, routes.shorten_table),
    "few-paths": Section(routes.few_paths, routes.few_paths_table),
    "unsplittable": Section(routes.unsplittable, routes.unsplittable_table),
    "chips": Section(routes.chips, routes.chips_table),
    "fractional-chips": Section(routes.fractional_chips, routes.fractional_chips_table),
    "warm": Section(public.warm, tables.warm),
    "failures": Section(public.failures, tables.failures),
    "survival": Section(survival.survival, survival.survival_table),
    "series": Section(series.series, series.series_table),
    "reuse": Section(reuse.reuse, reuse.reuse_table),
}
GENERATED = {
    "growth": Section(generated.growth, tables.growth, plots.growth),
    "sweep": Section(sweep.sweep, sweep.sweep_table),
    "searches": Section(generated.searches, tables.searches),
    "paper": Section(generated.paper, tables.paper, plots.paper),
    "others": Section(generated.others, tables.others),
    "python": Section(python_module.passing, python_module.passing_table),
}
SECTIONS = PUBLIC | GENERATED


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
    parser.add_argument("--out", type=Path, default=ROOT / "build" / "bench", help="output folder")
    parser.add_argument("--cap", type=float, default=30, help="seconds per peer (default 30)")
    parser.add_argument("--baseline", type=Path, help="an earlier ordflow, to run beside this one")
    parser.add_argument(
        "--seed", type=int, default=random.randrange(10**6), help="of the sweep (default: fresh)"
    )
    parser.add_argument("--publish", action="store_true", help="update docs/performance.md too")
    arguments = parser.parse_args()
    has_data = bool(os.environ.get("ORDFLOW_DATA"))
    for name in arguments.sections:
        if name not in SECTIONS:
            parser.error(f"there is no section {name}")
        if name in PUBLIC and not has_data:
            parser.error(f"the section {name} needs ORDFLOW_DATA")
    if not arguments.sections:
        arguments.sections = list(SECTIONS if has_data else GENERATED)
        if not has_data:
            print("ORDFLOW_DATA is not set; skipping the public instances", file=sys.stderr)
    return arguments


def publish(name: str, table: str, plot: Path) -> None:
    page = ROOT / "docs" / "performance.md"
    marked = re.compile(rf"(<!-- {name} -->\n).*?(<!-- end -->)", re.DOTALL)
    page.write_text(marked.sub(lambda found: f"{found[1]}{table}\n{found[2]}", page.read_text()))
    if plot.exists():
        (ROOT / "docs" / "plots" / plot.name).write_bytes(plot.read_bytes())


def main() -> None:
    arguments = parse_arguments()
    arguments.out.mkdir(parents=True, exist_ok=True)
    results: dict[str, list[Row]] = {}
    with tempfile.TemporaryDirectory() as scratch:
        data = Path(os.environ.get("ORDFLOW_DATA", ""))
        settings = Settings(data, Path(scratch), arguments.cap, arguments.baseline, arguments.seed)
        for name in arguments.sections:
            section, plot = SECTIONS[name], arguments.out / f"{name}.png"
            results[name] = []
            for row in section.measure(settings):
                results[name].append(row)
                print(".", end="", file=sys.stderr, flush=True)
            table = section.table(results[name])
            print(f"\n## {name}\n\n{table}\n", flush=True)
            (arguments.out / "results.json").write_text(json.dumps(results, indent=1))
            if section.plot:
                section.plot(results[name], plot)
            if arguments.publish:
                publish(name, table, plot)


main()
