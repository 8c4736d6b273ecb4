"""Each section's measurements as a Markdown table."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional, Sequence

from .runs import geometric_mean

Row = dict[str, Any]


@dataclass(frozen=True)
class Settings:
    data: Path
    scratch: Path
    cap: float
    baseline: Optional[Path]
    seed: int


def markdown(headings: Sequence[str], lines: Sequence[Sequence[object]]) -> str:
    padded = [[*line, *[""] * (len(headings) - len(line))] for line in lines]
    table = [headings, ["---"] * len(headings), *padded]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in table)


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 99.5 else f"{value:.2g}"


def time_cell(run: Row) -> str:
    if run["solved"]:
        return figure(run["seconds"])
    return f"unsolved, gap {run['objective'] / run['lower_bound'] - 1:.2g}"


def _more(row: Row) -> str:
    return "more than " if row["peers"][0]["optimum"] is None else ""


def _peer(row: Row) -> str:
    if not row["peers"]:
        return ""
    best = row["peers"][0]
    return _more(row) + figure(best["seconds"]) + ("" if _more(row) else f" ({best['name']})")


def _speedup(row: Row, run: str) -> float:
    return float(row["peers"][0]["seconds"] / row[run]["seconds"])


def _speedup_cell(row: Row, run: str) -> str:
    return _more(row) + figure(_speedup(row, run)) + "×" if row[run]["solved"] else ""


_EFFORT = ["Peak MB", "Calls per customer", "Paths per commodity"]


def _effort(run: Row) -> list[str]:
    return [figure(run[key]) for key in ("megabytes", "calls_per_customer", "paths_per_commodity")]


def medium(rows: list[Row]) -> str:
    lines: list[list[object]] = [
        [
            row["instance"], row["norm"], _peer(row),
            time_cell(row["coarse"]), _speedup_cell(row, "coarse"),
            time_cell(row["fine"]), _speedup_cell(row, "fine"),
            time_cell(row["raw"]), time_cell(row["with_paths"]), *_effort(row["coarse"]),
        ]
        for row in rows
    ]
    coarse, fine = (
        max(map(_more, rows)) + figure(geometric_mean(_speedup(row, run) for row in rows)) + "×"
        for run in ("coarse", "fine")
    )
    lines.append(["Geometric mean", "", "", "", coarse, "", fine])
    headings = ["Instance", "Norm", "Best peer, s", "eps 0.01, s", "Speedup", "eps 1e-4, s"]
    return markdown([*headings, "Speedup", "`--raw`, s", "With paths, s", *_EFFORT], lines)


def large(rows: list[Row]) -> str:
    passes = [row["two_threads"]["seconds"] / row["boost_pass"] for row in rows]
    gains = [row["one_thread"]["seconds"] / row["two_threads"]["seconds"] for row in rows]
    lines: list[list[object]] = [
        [
            row["instance"], figure(row["boost_pass"]), time_cell(row["two_threads"]), f"{own:.2f}",
            time_cell(row["one_thread"]), f"{gain:.2f}×", time_cell(row["with_paths"]),
            figure(row["with_paths"]["megabytes"]), *_effort(row["two_threads"]),
        ]
        for row, own, gain in zip(rows, passes, gains)
    ]
    means = [f"{geometric_mean(passes):.2f}", "", f"{geometric_mean(gains):.2f}×"]
    lines.append(["Geometric mean", "", "", *means])
    headings = ["Instance", "Boost pass, s", "Two threads, s", "In Boost passes"]
    headings += ["One thread, s", "Parallel speedup"]
    return markdown([*headings, "With paths, s", "With paths, MB", *_EFFORT], lines)


def precise(rows: list[Row]) -> str:
    slowest = max(rows, key=lambda row: float(row["run"]["seconds"]))
    line = [
        len(rows), sum(row["run"]["solved"] for row in rows),
        figure(geometric_mean(row["run"]["seconds"] for row in rows)),
        f"{time_cell(slowest['run'])} ({slowest['instance']}, {slowest['norm']})",
    ]
    return markdown(["Cases", "Solved", "Geometric mean, s", "Slowest, s"], [line])


def _gain(row: Row) -> float:
    return float(row["baseline"]["seconds"] / row["run"]["seconds"])


def _baseline_cells(row: Row) -> list[str]:
    if row["baseline"] is None:
        return ["", ""]
    more = "" if row["baseline"]["solved"] else "more than "
    return [more + figure(row["baseline"]["seconds"]), f"{more}{figure(_gain(row))}×"]


def spread(rows: list[Row]) -> str:
    lines: list[list[object]] = [
        [
            row["instance"], row["norm"], time_cell(row["run"]), *_baseline_cells(row), _peer(row),
            _speedup_cell(row, "run") if row["peers"] else "", time_cell(row["with_paths"]),
            figure(row["run"]["megabytes"]), figure(row["run"]["paths_per_commodity"]),
        ]
        for row in rows
    ]
    suite = [row for row in rows if row["is_in_mean"]]
    compared = [row for row in suite if row["peers"]]
    gain = f"{geometric_mean(map(_gain, suite)):.1f}×" if suite[0]["baseline"] else ""
    mean = geometric_mean(_speedup(row, "run") for row in compared)
    speedup = max(map(_more, compared)) + figure(mean)
    lines.insert(len(suite), ["Geometric mean", "", "", "", gain, "", speedup + "×"])
    headings = ["Instance", "Norm", "Time, s", "Baseline, s", "Speedup", "Best peer, s", "Speedup"]
    return markdown([*headings, "With paths, s", _EFFORT[0], _EFFORT[2]], lines)


def tight(rows: list[Row]) -> str:
    lines = [
        [row["instance"], row["norm"], time_cell(row["run"]), *_baseline_cells(row)] for row in rows
    ]
    return markdown(["Instance", "Norm", "Time, s", "Baseline, s", "Speedup"], lines)


def against_baseline(rows: list[Row]) -> str:
    def ratios(suite: str, key: str) -> list[str]:
        own = [row["run"][key] / row["baseline"][key] for row in rows if row["suite"] == suite]
        return [f"{geometric_mean(own):.2f}", f"{max(own):.2f}"]

    suites = dict.fromkeys(row["suite"] for row in rows)
    lines = [[suite, *ratios(suite, "seconds"), *ratios(suite, "megabytes")] for suite in suites]
    return markdown(["Suite", "Time, mean", "Worst", "Memory, mean", "Worst"], lines)


def growth(rows: list[Row]) -> str:
    lines = [
        [row["kind"], f"{row['size']:,} {row['grown']}", time_cell(row["run"])]
        + _effort(row["run"])
        for row in rows
    ]
    return markdown(["Network", "Size", "Time, s", *_EFFORT], lines)


def searches(rows: list[Row]) -> str:
    lines = [
        [
            f"`{row['network']}`", time_cell(row["auto"]), time_cell(row["dijkstra"]),
            figure(row["auto"]["seconds"] / row["dijkstra"]["seconds"]),
            figure(row["auto"]["megabytes"]), figure(row["dijkstra"]["megabytes"]),
        ]
        for row in rows
    ]
    headings = ["Network", "Default, s", "Dijkstra, s", "Ratio", "Default, MB", "Dijkstra, MB"]
    return markdown(headings, lines)


def paper(rows: list[Row]) -> str:
    def calls(run: Row) -> str:
        return f"{run['oracle_calls']:,}" + ("" if run["solved"] else " (unsolved)")

    lines = [[row["size"], calls(row["search"]), calls(row["simple"])] for row in rows]
    return markdown(["n = d", "Calls of `search`", "Calls of `simple`"], lines)


def _gap(run: Row) -> str:
    return f"{run['objective'] / run['lower_bound'] - 1:.2%}"


def others(rows: list[Row]) -> str:
    lines = [
        [row["instance"], row["norm"], row["eps"], _gap(row["run"]), time_cell(row["run"])]
        + _effort(row["run"])[:2]
        for row in rows
    ]
    return markdown(["Instance", "Norm", "eps", "Proven gap", "Time, s", *_EFFORT[:2]], lines)


def warm(rows: list[Row]) -> str:
    def gain(row: Row, key: str) -> float:
        return float(row["cold"][key] / row["warm"][key])

    keys = ("oracle_calls", "solve_seconds", "seconds")
    lines: list[list[object]] = [
        [
            row["instance"], row["norm"], time_cell(row["cold"]), time_cell(row["warm"]),
            *(f"{gain(row, key):.1f}×" for key in keys),
        ]
        for row in rows
    ]
    means = (f"{geometric_mean(gain(row, key) for row in rows):.1f}×" for key in keys)
    lines.append(["Geometric mean", "", "", "", *means])
    headings = ["Instance", "Norm", "Cold, s", "Warm, s", "Calls, cold / warm"]
    return markdown([*headings, "Speedup of the solve", "Total speedup"], lines)


def failures(rows: list[Row]) -> str:
    lines = [
        [
            row["norm"], row["failures"], figure(row["seconds"]), _peer(row),
            figure(row["seconds"] / row["peers"][0]["seconds"]),
        ]
        for row in rows
    ]
    headings = ["Norm", "Failures", "All of them, s", "One intact solve, s", "Ratio"]
    return markdown(headings, lines)
