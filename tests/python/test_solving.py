import json
import os
import re
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest

import ordflow

EIGHT = {("a", "d"): 8}
# The paper's own constants, which would take years.
ENDLESS = {"method": "theory", "eps": 1e-6}

pytestmark = pytest.mark.filterwarnings("ignore:with the proofs' constants")


def test_the_json_is_the_command_lines(root, command_line):
    city = root / "data" / "city.json"
    ours = json.loads(ordflow.solve(city, norm="topk:10", max_paths=2, demand_scale=2).to_json())
    flags = "--norm topk:10 --max-paths 2 --demand-scale 2".split()
    theirs = json.loads(command_line("solve", city, *flags).stdout)
    del ours["stats"]["seconds"], theirs["stats"]["seconds"]
    assert ours == theirs


def test_limits_tables_and_the_report(diamond):
    assert ordflow.solve(diamond, EIGHT, max_paths=1).objective == pytest.approx(8 / 30)
    assert ordflow.solve(diamond, EIGHT, norm_limit=0.1).status == "infeasible"
    result = ordflow.solve(diamond, EIGHT, norm_limit=0.5, eps=1e-6)
    assert result.total_length == pytest.approx(22, rel=1e-5)
    by_nodes = result.path_table().set_index("nodes")["flow"].to_dict()
    assert by_nodes == pytest.approx({("a", "b", "d"): 5, ("a", "c", "d"): 3}, rel=1e-4)
    row = result.edge_table().set_index(["source", "target"]).loc["c", "d"]
    assert (row["capacity"], row["congestion"]) == pytest.approx((30, 0.1), rel=1e-4)
    assert result.report().startswith("<!DOCTYPE html>")
    assert 'srcdoc="&lt;!DOCTYPE' in result._repr_html_()


def test_nets_jobs_and_dropped_demands(root, diamond):
    trees = ordflow.solve(root / "data/nets.json").trees["clock"]
    assert sum(tree.flow for tree in trees) == pytest.approx(1)
    shares = ordflow.solve(root / "data/jobs.json", eps=1e-5).shares["render"]
    assert shares == pytest.approx([1 / 3, 2 / 3], rel=1e-3)
    with pytest.warns(ordflow.OrdflowWarning, match="dropping 1"):
        result = ordflow.solve(diamond, {**EIGHT, ("d", "a"): 2}, drop_unreachable=True)
    assert result.dropped == [("d", "a", 2)]


def test_evaluate_and_upgrade(diamond):
    best = ordflow.solve(diamond, EIGHT, eps=1e-6)
    for routing, objective in ("shortest", 1.6), ("ecmp", 1.6), (best, 0.4):
        today = ordflow.evaluate(diamond, {("a", "d"): 16}, routing)
        assert (today.status, today.objective) == ("evaluated", pytest.approx(objective, rel=1e-4))
        assert today.lower_bound == pytest.approx(0.4, rel=0.01)
    assert "An earlier routing" in ordflow.report(today, best)
    wider = {("a", "b"): 50, ("b", "d"): 50}
    with pytest.warns(ordflow.OrdflowWarning, match="in place of 10"):
        later = ordflow.solve(diamond, EIGHT, warm_start=best, set_capacity=wider)
    assert later.objective == pytest.approx(0.1, rel=0.01)


def test_verify(diamond, tmp_path):
    result = ordflow.solve(diamond, EIGHT, "mean")
    (tmp_path / "r.json").write_text(result.to_json())
    for form in result, result.to_json(), tmp_path / "r.json":
        assert ordflow.verify(diamond, EIGHT, form).valid
    assert "asks for 9" in ordflow.verify(diamond, {("a", "d"): 9}, result).faults[0]
    assert not ordflow.verify(diamond, EIGHT, result, norm="linf")
    assert not ordflow.verify(diamond, EIGHT, {**json.loads(result.to_json()), "objective": 0.1})


def test_an_oracle_in_python():
    result = ordflow.solve_customers(lambda _, prices: {prices.argmin(): 2}, 3, [1, 2], eps=1e-4)
    assert result.congestion == pytest.approx([2, 2], rel=1e-3)
    loads = [sum(s * own.get(1, 0) for s, own in mix) for mix in result.mixes]
    assert sum(loads) == pytest.approx(4, rel=1e-3)
    with pytest.raises(ordflow.OracleError) as caught:
        ordflow.solve_customers(lambda *_: 1 / 0, 1, [1])
    assert isinstance(caught.value.__cause__, ZeroDivisionError)
    for bad in {5: 1}, {-1: 1}, {0: -1}, np.array([np.nan]):
        with pytest.raises(ordflow.OracleError, match="customer 0"):
            ordflow.solve_customers(lambda *_: bad, 1, [1])


def test_progress_is_followed_and_may_end_the_solve(root):
    def enough(progress):
        raise LookupError(progress)

    with pytest.raises(LookupError) as caught:
        ordflow.solve(root / "data/city.json", norm="ace", progress=enough, **ENDLESS)
    assert 0 < caught.value.args[0].lower_bound < caught.value.args[0].objective


def test_another_thread_runs_meanwhile_and_ctrl_c_works(root):
    started = threading.Event()
    thread = threading.Thread(target=lambda: started.wait() and os.kill(os.getpid(), signal.SIGINT))
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    thread.start()
    with pytest.raises(KeyboardInterrupt):
        ordflow.solve(
            root / "data/city.json", norm="ace", progress=lambda _: started.set(), **ENDLESS
        )
    thread.join()
    signal.signal(signal.SIGINT, before)


@pytest.mark.filterwarnings("ignore::ordflow.OrdflowWarning")
@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manuals_code_runs(root, page, monkeypatch):
    monkeypatch.chdir(root)
    names = {}
    exec("".join(re.findall(r"```python\n(.*?)```", (root / page).read_text(), re.S)), names)
    assert names["result"].status == "solved"


def test_the_wheel_solves_away_from_the_checkout_without_networkx_or_pandas(root, tmp_path):
    (wheel,) = (root / "build-python" / "wheel").glob("*.whl")
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-index", "--no-deps"]
    subprocess.run([*pip, "--target", tmp_path, wheel], check=True)
    script = """
import sys
sys.modules.update(networkx=None, pandas=None)
import ordflow
edges = {"source": [1], "target": [2], "capacity": [4]}
print(ordflow.__file__, ordflow.solve(edges, {(1, 2): 3}).objective)"""
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True)
    assert printed.split() == [str(tmp_path / "ordflow" / "__init__.py"), "0.75"]
    assert (tmp_path / "ordflow" / "py.typed").exists()
