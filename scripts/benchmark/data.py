"""The public instances and their tables."""

import csv
from dataclasses import asdict
from pathlib import Path

from . import runs
from .tables import Row, Settings


def read_table(settings: Settings, name: str) -> list[dict[str, str]]:
    with (settings.data / name).open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


def files_of(settings: Settings, listed: str) -> list[Path]:
    return [settings.data / name for name in listed.split()]


def suite_files(settings: Settings, suite: str) -> list[list[Path]]:
    rows = read_table(settings, "suites.tsv")
    return [files_of(settings, row["files"]) for row in rows if row["suite"] == suite]


def name_of(files: list[Path]) -> str:
    return files[0].name.split(".")[0].removesuffix("_net").removesuffix("_real_hard")


def beside_baseline(settings: Settings, arguments: runs.Arguments) -> Row:
    """This build's run, and that of the earlier one if there is one."""
    programs = [runs.ORDFLOW, *([settings.baseline] if settings.baseline else [])]
    found = runs.solve_beside(programs, [*arguments, "--no-paths"], settings.scratch, settings.cap)
    return {"run": asdict(found[0]), "baseline": asdict(found[1]) if settings.baseline else None}
