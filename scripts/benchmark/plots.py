"""The plots of docs/performance.md."""

from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from .tables import Row

_BLUE, _ORANGE, _GREY = "#0072b2", "#d55e00", "#666666"


def _save(figure: Figure, path: Path) -> None:
    for axes in figure.axes:
        axes.grid(color="#e5e5e5")
        axes.set_axisbelow(True)
        axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(path, dpi=110, bbox_inches="tight")


def medium(rows: list[Row], path: Path) -> None:
    figure = Figure(figsize=(8, 4.6))
    axes = figure.subplots()
    names = [f"{row['instance']}, {row['norm']}" for row in rows]
    for run, label, colour in (("coarse", "eps 0.01", _BLUE), ("fine", "eps 1e-4", _ORANGE)):
        seconds = [row[run]["seconds"] for row in rows]
        axes.plot(seconds, names, "o", color=colour, label=f"ordflow, {label}")
    for capped, marker, label in ((False, "s", "best LP solver"), (True, ">", "LP, cut off")):
        chosen = [i for i, row in enumerate(rows) if (row["peers"][0]["optimum"] is None) == capped]
        seconds = [rows[i]["peers"][0]["seconds"] for i in chosen]
        axes.plot(seconds, chosen, marker, color=_GREY, label=label)
    axes.set(xscale="log", xlabel="seconds")
    axes.invert_yaxis()
    axes.legend(loc="lower center", bbox_to_anchor=(0.45, 1), ncol=4, frameon=False)
    _save(figure, path)


def _guide(axes: Any, sizes: list[int], start: float, power: int, label: str, style: str) -> None:
    values = [start * (size / sizes[0]) ** power for size in sizes]
    axes.loglog(sizes, values, style, color=_GREY, linewidth=1, label=label)


def growth(rows: list[Row], path: Path) -> None:
    figure = Figure(figsize=(8, 5.6))
    grid = figure.subplots(2, 2, sharex="col", sharey="row")
    for column, grown in enumerate(("edges", "commodities")):
        for line, key in enumerate(("seconds", "megabytes")):
            axes = grid[line][column]
            for kind, colour in (("geometric", _BLUE), ("grid", _ORANGE)):
                own = [row for row in rows if row["grown"] == grown and row["kind"] == kind]
                sizes, values = [row["size"] for row in own], [row["run"][key] for row in own]
                axes.loglog(sizes, values, "o-", color=colour, label=kind)
            _guide(axes, sizes, values[0], 1, "linear", ":")
            axes.set(xlabel=grown if line == 1 else "", ylabel=key if column == 0 else "")
    grid[0][0].legend(frameon=False)
    _save(figure, path)


def paper(rows: list[Row], path: Path) -> None:
    figure = Figure(figsize=(6, 4))
    axes = figure.subplots()
    sizes = [row["size"] for row in rows]
    for method, colour, power, guide, style in (
        ("simple", _ORANGE, 2, "n · d", "--"),
        ("search", _BLUE, 1, "n + d", ":"),
    ):
        calls = [row[method]["oracle_calls"] for row in rows]
        axes.loglog(sizes, calls, "o-", color=colour, label=method)
        _guide(axes, sizes, calls[0], power, f"growth of {guide}", style)
    axes.set_xticks(sizes, map(str, sizes))
    axes.tick_params(axis="x", which="minor", bottom=False)
    axes.set(xlabel="customers n = edges d", ylabel="oracle calls")
    axes.legend(frameon=False)
    _save(figure, path)
