"""The sections on tidy routes, shedding and expansion, each with its table."""

from dataclasses import asdict
from typing import Iterator

from . import runs
from .data import files_of, name_of, read_table, suite_files
from .tables import Row, Settings, figure, markdown

TIDY = ["--norm", "topk:10", "--eps", 0.05]


def tidy(settings: Settings) -> Iterator[Row]:
    for files in [*suite_files(settings, "medium"), suite_files(settings, "large")[0]]:
        row: Row = {"instance": name_of(files), "least": None}
        for key, paths in (("", True), ("_no_paths", False)):
            for name in ("raw", "run"):
                flags = ["--raw"] if name == "raw" else []
                run = runs.solve([*files, *TIDY, *flags], settings.scratch, paths)
                row[name + key] = asdict(run)
        if row["run"]["overflow"] == 0:
            limit = ["--norm-limit", row["run"]["objective"], "--eps", 0.003, "--no-paths"]
            least = runs.solve_once([*files, "--norm", "topk:10", *limit], settings.scratch)
            row["least"] = least.length_bound
        yield row


def tidy_table(rows: list[Row]) -> str:
    def length(row: Row, run: str) -> float:
        return float(row[run]["total_length"] / row["least"])

    def time(row: Row, key: str) -> float:
        return float(row["run" + key]["seconds"] / row["raw" + key]["seconds"])

    names, keys = ("raw", "run"), ("", "_no_paths")
    lines = [
        [
            row["instance"],
            *(f"{length(row, run) - 1:.1%}" if row["least"] else "" for run in names),
            *(figure(row[run]["overflow"]) for run in names),
            figure(row["raw"]["seconds"]), *(f"{time(row, key):.2f}" for key in keys),
        ]
        for row in rows
    ]
    fitting = [row for row in rows if row["least"]]
    lines.append([
        "Geometric mean",
        *(f"{runs.geometric_mean(length(row, run) for row in fitting) - 1:.1%}" for run in names),
        "", "", "", *(f"{runs.geometric_mean(time(row, key) for row in rows):.2f}" for key in keys),
    ])
    headings = ["Instance", "Above the least length, `--raw`", "Default", "Overflow, `--raw`"]
    return markdown([*headings, "Default", "`--raw`, s", "Time over that", "Without paths"], lines)


def wan(settings: Settings) -> Iterator[Row]:
    for row in read_table(settings, "wan.tsv"):
        files = files_of(settings, row["file"])
        goals = {"shed": ["--shed"], "fine": ["--shed", "--eps", "0.001"], "expand": ["--expand"]}
        found = {key: runs.solve([*files, *own], settings.scratch) for key, own in goals.items()}
        if not all(run.solved for run in found.values()):
            raise RuntimeError(f"{name_of(files)} is not solved: {found}")
        if not float(row["lower"]) / 1.001 <= (found["fine"].carried or 0) <= float(row["upper"]):
            raise RuntimeError(f"{name_of(files)}: {row} contradicts {found['fine']}")
        yield {**row, "instance": name_of(files), **{key: asdict(x) for key, x in found.items()}}


def wan_table(rows: list[Row]) -> str:
    lines = [
        [
            row["instance"], figure(row["shed"]["seconds"]), figure(row["fine"]["seconds"]),
            figure(row["fine"]["carried"]),
            f"{row['fine']['carried'] / float(row['lp4_flow']) - 1:+.2%}", row["lp4_seconds"],
            figure(row["expand"]["seconds"]),
        ]
        for row in rows
    ]
    headings = ["Instance", "`--shed` to 1%, s", "To 0.1%, s", "Carried then", "Over four paths"]
    return markdown([*headings, "Gurobi on four paths, s", "`--expand` to 1%, s"], lines)
