from typing import Any, Callable, Hashable, Optional, Sequence, Union

import numpy as np
from numpy.typing import NDArray

from ._demands import Demands
from ._network import Network

_File = tuple[str, Optional[str]]
_Network = Union[str, Network]
_Demands = Union[str, Demands, None]
_Options = list[tuple[str, str, Any, str, str]]

version: str
blank_figures: dict[str, Any]
solving_options: _Options
route_options: _Options
reading_options: _Options

class InputError(ValueError): ...
class UnroutableError(ValueError): ...
class OracleError(RuntimeError): ...
class IoError(OSError): ...

class Watcher:
    def __init__(
        self, warn: Callable[[str], None], progress: Optional[Callable[..., object]],
        take_row: Optional[Callable[[str], object]], /
    ) -> None: ...
    def request_stop(self) -> None: ...

class Solved:
    def figures(self) -> dict[str, Any]: ...
    def node_ids(self) -> list[Hashable]: ...
    def lengths(self) -> NDArray[np.float64]: ...
    def json(self, paths: bool, watcher: Watcher, /) -> str: ...

class FailureChoice:
    def __init__(
        self, fail: str, groups: Union[str, Sequence[tuple[str, Sequence[str]]], None],
        rank_by: Optional[str], worst: Optional[int], shard: str, /
    ) -> None: ...

def read_saved(file: _File, watcher: Watcher, /) -> tuple[str, bool]: ...
def report(files: Sequence[_File], watcher: Watcher, /) -> str: ...
def route(
    network: _Network, demands: _Demands, norm: str, routing: Optional[_File],
    earlier: Optional[_File], keywords: dict[str, Any], watcher: Watcher, /
) -> Solved: ...
def check(
    network: _Network, demands: _Demands, result: _File, norm: Optional[str],
    keywords: dict[str, Any], watcher: Watcher, /
) -> tuple[list[str], str, bool, float, float]: ...
def mix(
    oracle: Callable[..., object], count: int, capacities: Sequence[float], ratio: float,
    norm: str, keywords: dict[str, Any], watcher: Watcher, /
) -> dict[str, Any]: ...
def explain(
    network: _Network, demands: _Demands, result: _File, keywords: dict[str, Any],
    watcher: Watcher, /
) -> str: ...
def series(
    network: _Network, sources: Sequence[_Demands], norm: str, routing: Optional[_File],
    keywords: dict[str, Any], watcher: Watcher, /
) -> None: ...
def failures(
    network: _Network, demands: _Demands, norm: str, routing: Optional[_File],
    choice: FailureChoice, keywords: dict[str, Any], watcher: Watcher, /
) -> list[str]: ...
