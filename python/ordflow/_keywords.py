"""The keywords that stand for flags. The library's table of options says which there are."""

from __future__ import annotations

import inspect
import textwrap
from typing import Any, Callable, Mapping, Sequence, TypeVar

from . import _core

Function = TypeVar("Function", bound=Callable[..., Any])
# A name, what its meaning calls the value, a default, the words that it takes, and its meaning.
Keyword = tuple[str, str, Any, str, str]

NETWORKX_NAMES = {"capacity": "capacity_attribute", "weight": "length_attribute"}

SOLVING: list[Keyword] = _core.solving_options
ROUTES: list[Keyword] = _core.route_options
READING: list[Keyword] = [
    *_core.reading_options,
    ("capacity", "NAME", None, "", "NetworkX's name for capacity_attribute"),
    ("weight", "NAME", "", "", "NetworkX's name for length_attribute; None makes every length 1"),
]


def _listed(values: object) -> str:
    return ",".join(map(str, values)) if isinstance(values, (list, tuple, set)) else str(values)


def without_aliases(options: dict[str, Any]) -> dict[str, Any]:
    """A copy that has the library's names in place of NetworkX's, and its flags' texts."""
    own = dict(options)
    if own.get("weight", "") is None:
        own["weight"] = "none"
    for alias, name in NETWORKX_NAMES.items():
        attribute = own.pop(alias, None)
        if attribute is not None and not isinstance(attribute, str):
            raise _core.InputError(f"{alias} is the name of an attribute, not {attribute!r}")
        if attribute and own.get(name) not in (None, attribute):
            raise TypeError(f"{alias} and {name} are the same keyword; give one of them")
        if attribute:
            own[name] = attribute
    if isinstance(own.get("where"), Mapping):
        own["where"] = [f"{column}={_listed(values)}" for column, values in own["where"].items()]
    if isinstance(own.get("mode"), (list, tuple)) and all(isinstance(x, str) for x in own["mode"]):
        own["mode"] = _listed(own["mode"])
    return own


def refuse(keywords: Sequence[Keyword], options: dict[str, Any]) -> None:
    """For those that the library knows, but a command does not take."""
    for name, *_ in keywords:
        if name in options:
            raise TypeError(f"unknown keyword {name!r}")


def takes(keywords: Sequence[Keyword]) -> Callable[[Function], Function]:
    """Spells out a function's `**options` in its signature and its docstring."""

    def document(function: Function) -> Function:
        signature = inspect.signature(function)
        parameters = {p.name: p for p in signature.parameters.values() if p.kind != p.VAR_KEYWORD}
        lines = [inspect.cleandoc(function.__doc__ or ""), "", "Keywords, as the flags:"]
        for name, placeholder, default, words, meaning in keywords:
            if name not in parameters:
                shown = None if default in ("", [], {}) and name != "weight" else default
                kind = inspect.Parameter.KEYWORD_ONLY
                parameters[name] = inspect.Parameter(name, kind, default=shown)
            # The flag's EDGE=X, which may repeat, is a dict here.
            value = f"{{{placeholder.replace('=', ': ')}}}" if "=" in placeholder else placeholder
            text = f"{name}={value or True}: {meaning}" + (f". One of: {words}" if words else "")
            lines += textwrap.wrap(text, 92, initial_indent="  ", subsequent_indent="      ")
        function.__doc__ = "\n".join(lines)
        setattr(function, "__signature__", signature.replace(parameters=[*parameters.values()]))
        return function

    return document
