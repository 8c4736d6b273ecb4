"""Between the library's JSON and Python's values: nodes become the user's objects only here."""

from __future__ import annotations

import json
import math
import re
from typing import Any, Hashable, Iterable, Mapping, Optional

Row = dict[str, Any]
# The user's node for each id that the library has for one. Any other id stands for itself.
Objects = Mapping[Any, Hashable]

ROUTE_KEYS = ("commodities", "nets", "customers")
NODE_KEYS = frozenset(("source", "target", "node", "root"))
# JSON writes 2.0 as 2, and infinity as "inf".
REAL_ENDINGS = (
    "added", "bound", "capacity", "carried", "congestion", "cost", "demand", "eps", "expansion",
    "flow", "gap", "length", "limit", "load", "objective", "offered", "priority",
)
# As `write_result` lays them out. Cutting them from the text spares parsing most of a large file.
_ROUTES = re.compile(rf',\n  "(?:{"|".join(ROUTE_KEYS)})": \[(?:\]|\n.*?\n  \])', re.DOTALL)


def _is_path(row: Row) -> bool:
    return "nodes" in row and "flow" in row


def _rename(row: Row, objects: Objects) -> Row:
    if _is_path(row):
        row["nodes"] = tuple(map(objects.get, row["nodes"], row["nodes"]))
        return row
    for key in NODE_KEYS.intersection(row):
        row[key] = objects.get(row[key], row[key])
    if "moats" in row:
        row["moats"] = [(objects.get(node, node), width) for node, width in row["moats"]]
    for node in row.get("nodes", ()) if "format_version" in row else ():
        node["id"] = objects.get(node["id"], node["id"])
    return row


def parse(text: str, objects: Optional[Objects] = None) -> Row:
    """A result, an explanation or a row, in the user's nodes and with its reals as floats."""
    known = objects or {}

    def convert(row: Row) -> Row:
        if _is_path(row):
            row["flow"], row["edges"] = float(row["flow"]), tuple(row["edges"])
        else:
            for key, value in row.items():
                if (type(value) is int or value == "inf") and key.endswith(REAL_ENDINGS):
                    row[key] = float(value)
        return _rename(row, known)

    parsed: Row = json.loads(text, object_hook=convert)
    return parsed


def with_ids(text: str, new_ids: Objects) -> str:
    """The same result, with other ids for its nodes."""
    return json.dumps(json.loads(text, object_hook=lambda row: _rename(row, new_ids)))


def without_routes(text: str) -> str:
    """A result as `--no-paths` writes it."""
    text = _ROUTES.sub("", text)
    members = json.loads(text)
    if not any(key in members for key in ROUTE_KEYS):
        return text
    # Another tool has laid the file out anew.
    return json.dumps({key: value for key, value in members.items() if key not in ROUTE_KEYS})


def as_lines(rows: Iterable[Mapping[str, Any]]) -> str:
    """Rows as `series` and `failures` print them."""
    spelled = ({key: "inf" if x == math.inf else x for key, x in row.items()} for row in rows)
    return "".join(json.dumps(row) + "\n" for row in spelled)
