import inspect
import json
import pydoc
import re

import pytest

import ordflow

EIGHT = {("a", "d"): 8}
NOT_IN_THE_TABLE = {"norm", "warm_start", "output_format", "no_paths", "result"}
ABOUT_OUTPUT = {"output_format", "no_paths", "out_dir", "result"}


def keywords_of(command_line, name):
    flags = re.findall(r"^  --([a-z-]+)", command_line(name, "--help").stdout, re.MULTILINE)
    return {flag.replace("-", "_") for flag in flags}


def test_every_flag_is_a_keyword(diamond, command_line):
    keywords = keywords_of(command_line, "solve") - NOT_IN_THE_TABLE
    assert {"eps", "max_paths", "set_capacity"} <= keywords
    for keyword in keywords - {"model"} | {"param"}:
        with pytest.raises(ordflow.InputError, match=f"{keyword} cannot be"):
            ordflow.solve(diamond, EIGHT, **{keyword: [[]]})
        assert ordflow.solve(diamond, EIGHT, **{keyword: None}).status == "solved"


def test_ranges_are_the_tables(diamond):
    assert ordflow.solve(diamond, EIGHT, threads=0, time_limit=float("inf")).status == "solved"
    with pytest.raises(ordflow.InputError, match="max_paths must be from 1 to 4294967295"):
        ordflow.solve(diamond, EIGHT, max_paths=2**32 + 1)


def test_cut_short_is_an_attribute(root):
    backbone = root / "data" / "backbone.json"
    assert ordflow.solve(backbone).cut_short is None
    result = ordflow.solve(backbone, norm_limit=0.9, time_limit=0)
    assert (result.status, result.cut_short) == ("over_limit", "time_limit")
    assert json.loads(result.to_json())["cut_short"] == "time_limit"


@pytest.mark.parametrize("name", ["solve", "evaluate", "verify", "explain", "series", "failures"])
def test_help_shows_every_flag_of_the_command(command_line, name):
    function = getattr(ordflow, name)
    shown = pydoc.render_doc(function, renderer=pydoc.plaintext)
    parameters = inspect.signature(function).parameters
    keywords = keywords_of(command_line, name) - ABOUT_OUTPUT
    assert keywords | {"capacity", "weight"} <= set(parameters)
    for keyword in keywords - {"norm", "warm_start", "routing", "groups", "shard"}:
        assert f"  {keyword}=" in shown


def test_the_defaults_that_help_shows_are_the_defaults(diamond):
    call = inspect.signature(ordflow.solve).bind(diamond, EIGHT)
    call.apply_defaults()
    spelled, plain = ordflow.solve(*call.args, **call.kwargs), ordflow.solve(diamond, EIGHT)
    assert (spelled.input, spelled.paths) == (plain.input, plain.paths)
