"""Ctrl-C in many solves, and the interpreter's exit, each in a process of its own."""

import subprocess
import sys

import pytest

PRELUDE = """
import atexit, os, signal, threading, time, warnings
# Registered first, so it runs after ordflow's own handler.
atexit.register(lambda: print(ordflow.solve("data/jobs.json").status))
import ordflow
warnings.simplefilter("ignore")
ENDLESS = {"method": "theory", "eps": 1e-6, "norm": "ace"}
CITY = "data/city.json"
CAMPUS = ["data/campus_links.csv"] + ["data/campus_demands.csv"] * 1000
def spin(*_):
    while True:
        pass
"""
ENDLESS_CALLS = [
    "ordflow.solve(CITY, **ENDLESS)",
    "ordflow.series(*CAMPUS, **ENDLESS)",
    "ordflow.failures(CITY, **ENDLESS)",
    "ordflow.failures(CITY, groups=[[0]] * 10**5, time_limit=0.1, **ENDLESS)",
    "ordflow.solve_customers(lambda *_: time.sleep(0.01) or {0: 1}, 10**6, [1])",
]


def run(root, script):
    command = [sys.executable, "-c", PRELUDE + script]
    done = subprocess.run(command, cwd=root, capture_output=True, text=True, timeout=120)
    return done.returncode, done.stdout, done.stderr


@pytest.mark.parametrize("call", ENDLESS_CALLS[1:4])
def test_ctrl_c_ends_many_solves(root, call):
    script = f"""
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    {call}
except KeyboardInterrupt:
    print("interrupted")
"""
    assert run(root, script) == (0, "interrupted\nsolved\n", "")


@pytest.mark.parametrize(
    "call",
    [
        *ENDLESS_CALLS,
        "ordflow.load(ordflow.solve(CITY).to_json()).report()",
        "ordflow.solve(CITY, progress=spin, **ENDLESS)",
        "ordflow.solve_customers(spin, 1, [1])",
    ],
)
def test_the_interpreter_exits_while_daemon_threads_solve(root, call):
    script = f"""
def work():
    while True:
        {call}
for _ in range(2):
    threading.Thread(target=work, daemon=True).start()
time.sleep(0.5)
class Slow:
    def __del__(self, sleep=time.sleep):
        sleep(0.2)  # Lets the threads wake while the interpreter is being torn down.
slow = Slow()
raise SystemExit(7)
"""
    assert run(root, script) == (7, "solved\n", "")
