"""Checks a contest route file against its routing grid, from the two texts alone.

Prints the number of nets, the contest's length of 1 per tile edge and via, and the overflow.
"""

import gzip
import math
import re
import sys
from collections import Counter


def read_words(path):
    with (gzip.open if path.endswith(".gz") else open)(path, "rt") as file:
        return [line.split() for line in file if line.strip()]


class Grid:
    def __init__(self, path):
        lines = iter(read_words(path))
        is_layered = len(next(lines)) == 4

        def per_layer():
            return [float(word) for word in next(lines)[2:]]

        self.vertical, self.horizontal = per_layer(), per_layer()
        self.widths, self.spacings, self.frame = [1], [0], [0, 0, 1, 1]
        if is_layered:
            self.widths, self.spacings, _ = per_layer(), per_layer(), per_layer()
            self.frame = [float(word) for word in next(lines)]
        self.nets = []
        for _ in range(int(next(lines)[2])):
            name, number, count, *width = next(lines)
            pins = {self.tile(*next(lines)) for _ in range(int(count))}
            self.nets.append((name, number, float(width[0]) if width else 1, pins))
        self.adjusted = {}
        for row in list(lines)[1:]:
            ends = tuple(map(int, row[:3])), tuple(map(int, row[3:6]))
            self.adjusted[min(ends), max(ends)] = float(row[6])

    def tile(self, x, y, layer=1):
        left, bottom, width, height = self.frame
        column = math.floor((float(x) - left) / width)
        return column, math.floor((float(y) - bottom) / height), int(layer)

    def capacity(self, edge):
        low, high = edge
        usual = self.horizontal if low[0] != high[0] else self.vertical
        return self.adjusted.get(edge, usual[low[2] - 1])


def edges_of(grid, segment):
    words = re.fullmatch(r"\((-?\d+),(-?\d+),(\d+)\)-\((-?\d+),(-?\d+),(\d+)\)", segment).groups()
    at, end = sorted([grid.tile(*words[:3]), grid.tile(*words[3:])])
    (axis,) = [i for i in range(3) if at[i] != end[i]]
    while at != end:
        beside = tuple(own + (i == axis) for i, own in enumerate(at))
        yield at, beside
        at = beside


def joins(edges, pins):
    reached = {min(pins)}
    while more := {end for edge in edges if reached & set(edge) for end in edge} - reached:
        reached |= more
    return pins <= reached and len(reached) == len(edges) + 1


def main():
    grid, lines = Grid(sys.argv[1]), iter(read_words(sys.argv[2]))
    used, length = Counter(), 0
    for name, number, width, pins in grid.nets:
        assert next(lines) == [name, number], name
        segments = iter(lambda: next(lines)[0], "!")
        edges = [edge for segment in segments for edge in edges_of(grid, segment)]
        assert joins(edges, pins) if len(pins) > 1 else not edges, name
        for low, high in edges:
            if low[2] == high[2]:
                layer = low[2] - 1
                used[low, high] += max(width, grid.widths[layer]) + grid.spacings[layer]
        length += len(edges)
    assert next(lines, None) is None
    overflow = sum(max(0, amount - grid.capacity(edge)) for edge, amount in used.items())
    print(f"{len(grid.nets)} {length:g} {overflow:g}")


main()
