"""Each section's measurements as a Markdown table."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Sequence

from .runs import geometric_mean

Row = dict[str, Any]


@dataclass(frozen=True)
class Settings:
    data: Path
    scratch: Path
    cap: float


def _markdown(headings: Sequence[str], lines: Sequence[Sequence[object]]) -> str:
    padded = [[*line, *[""] * (len(headings) - len(line))] for line in lines]
    table = [headings, ["---"] * len(headings), *padded]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in table)


def _figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 99.5 else f"{value:.2g}"


def _time(run: Row) -> str:
    if run["solved"]:
        return _figure(run["seconds"])
    return f"unsolved, gap {run['objective'] / run['lower_bound'] - 1:.2g}"


def _more(row: Row) -> str:
    return "more than " if row["peers"][0]["optimum"] is None else ""


def _peer(row: Row) -> str:
    best = row["peers"][0]
    return _more(row) + _figure(best["seconds"]) + ("" if _more(row) else f" ({best['name']})")


def _lead(row: Row, run: str) -> float:
    return float(row["peers"][0]["seconds"] / row[run]["seconds"])


def _lead_cell(row: Row, run: str) -> str:
    return _more(row) + _figure(_lead(row, run)) + "×" if row[run]["solved"] else ""


_EFFORT = ["Peak MB", "Calls per customer", "Paths per commodity"]


def _effort(run: Row) -> list[str]:
    return [_figure(run[key]) for key in ("megabytes", "calls_per_customer", "paths_per_commodity")]


def medium(rows: list[Row]) -> str:
    lines: list[list[object]] = [
        [
            row["instance"], row["norm"], _peer(row),
            _time(row["coarse"]), _lead_cell(row, "coarse"),
            _time(row["fine"]), _lead_cell(row, "fine"),
            _time(row["with_paths"]), *_effort(row["coarse"]),
        ]
        for row in rows
    ]
    coarse, fine = (
        max(map(_more, rows)) + _figure(geometric_mean(_lead(row, run) for row in rows)) + "×"
        for run in ("coarse", "fine")
    )
    lines.append(["Geometric mean", "", "", "", coarse, "", fine])
    headings = ["Instance", "Norm", "Best peer, s", "eps 0.01, s", "Lead", "eps 1e-4, s", "Lead"]
    return _markdown([*headings, "With paths, s", *_EFFORT], lines)


def large(rows: list[Row]) -> str:
    passes = [row["two_threads"]["seconds"] / row["boost_pass"] for row in rows]
    gains = [row["one_thread"]["seconds"] / row["two_threads"]["seconds"] for row in rows]
    lines: list[list[object]] = [
        [
            row["instance"], _figure(row["boost_pass"]), _time(row["two_threads"]), f"{own:.2f}",
            _time(row["one_thread"]), f"{gain:.2f}×", _time(row["with_paths"]),
            _figure(row["with_paths"]["megabytes"]), *_effort(row["two_threads"]),
        ]
        for row, own, gain in zip(rows, passes, gains)
    ]
    means = [f"{geometric_mean(passes):.2f}", "", f"{geometric_mean(gains):.2f}×"]
    lines.append(["Geometric mean", "", "", *means])
    headings = ["Instance", "Boost pass, s", "Two threads, s", "Passes", "One thread, s", "Gain"]
    return _markdown([*headings, "With paths, s", "With paths, MB", *_EFFORT], lines)


def precise(rows: list[Row]) -> str:
    slowest = max(rows, key=lambda row: float(row["run"]["seconds"]))
    line = [
        len(rows), sum(row["run"]["solved"] for row in rows),
        _figure(geometric_mean(row["run"]["seconds"] for row in rows)),
        f"{_time(slowest['run'])} ({slowest['instance']}, {slowest['norm']})",
    ]
    return _markdown(["Cases", "Solved", "Geometric mean, s", "Slowest, s"], [line])


def few(rows: list[Row]) -> str:
    lines = [
        [row["instance"], row["norm"], _peer(row), _time(row["run"]), *_effort(row["run"])]
        for row in rows
    ]
    return _markdown(["Instance", "Norm", "Best peer, s", "ordflow, s", *_EFFORT], lines)


def growth(rows: list[Row]) -> str:
    lines = [
        [row["kind"], f"{row['size']:,} {row['grown']}", _time(row["run"]), *_effort(row["run"])]
        for row in rows
    ]
    return _markdown(["Network", "Size", "Time, s", *_EFFORT], lines)


def expander(rows: list[Row]) -> str:
    lines = [
        [
            f"{row['nodes']:,}", _time(row["auto"]), _time(row["dijkstra"]),
            f"{row['auto']['seconds'] / row['dijkstra']['seconds']:.2f}",
        ]
        for row in rows
    ]
    return _markdown(["Nodes", "Default, s", "Plain Dijkstra, s", "Ratio"], lines)


def paper(rows: list[Row]) -> str:
    def calls(run: Row) -> str:
        return f"{run['oracle_calls']:,}" + ("" if run["solved"] else " (unsolved)")

    lines = [[row["size"], calls(row["search"]), calls(row["simple"])] for row in rows]
    return _markdown(["n = d", "Calls of `search`", "Calls of `simple`"], lines)


def _gap(run: Row) -> str:
    return f"{run['objective'] / run['lower_bound'] - 1:.2%}"


def others(rows: list[Row]) -> str:
    lines = [
        [row["instance"], row["norm"], row["eps"], _gap(row["run"]), _time(row["run"])]
        + _effort(row["run"])[:2]
        for row in rows
    ]
    return _markdown(["Instance", "Norm", "eps", "Proven gap", "Time, s", *_EFFORT[:2]], lines)


def shorten(rows: list[Row]) -> str:
    plain = {row["instance"]: row["run"]["total_length"] for row in rows if not row["shorten"]}
    lines = [
        [
            row["instance"], "yes" if row["shorten"] else "no", _gap(row["run"]),
            f"{row['run']['total_length'] / plain[row['instance']]:.1%}",
            *(f"{row['run']['stretch'][key]:.2f}" for key in ("mean", "worst")), _time(row["run"]),
        ]
        for row in rows
    ]
    headings = ["Instance", "`--shorten`", "Proven gap", "Total length", "Mean stretch"]
    return _markdown([*headings, "Worst stretch", "Time, s"], lines)


def warm(rows: list[Row]) -> str:
    ratios = [row["warm"]["oracle_calls"] / row["cold"]["oracle_calls"] for row in rows]
    lines: list[list[object]] = [
        [
            row["instance"], row["norm"],
            *(_figure(row[run]["calls_per_customer"]) for run in ("cold", "warm")),
            f"{ratio:.2f}", _time(row["cold"]), _time(row["warm"]),
        ]
        for row, ratio in zip(rows, ratios)
    ]
    lines.append(["Geometric mean", "", "", "", f"{geometric_mean(ratios):.2f}"])
    headings = ["Instance", "Norm", "Calls per customer, cold", "Warm", "Ratio"]
    return _markdown([*headings, "Cold, s", "Warm, s"], lines)


def failures(rows: list[Row]) -> str:
    lines = [
        [
            row["norm"], row["failures"], _figure(row["seconds"]), _peer(row),
            _figure(row["seconds"] / row["peers"][0]["seconds"]),
        ]
        for row in rows
    ]
    headings = ["Norm", "Failures", "All of them, s", "One intact solve, s", "In intact solves"]
    return _markdown(headings, lines)
