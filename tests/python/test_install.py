"""What someone sees who lacks a part of the build."""

import subprocess
import sys


def test_missing_libraries_are_named_with_the_command(root, tmp_path):
    hidden = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("METIS", "TBB", "pybind11")]
    options = ["-DORDFLOW_PYTHON=ON", f"-DPython_EXECUTABLE={sys.executable}", "-GNinja", *hidden]
    command = ["cmake", "-S", root, "-B", tmp_path, *options]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode != 0
    assert "sudo apt-get install libmetis-dev libtbb-dev pybind11-dev\n" in done.stderr


def test_missing_tools_are_named_with_the_command(root, tmp_path):
    command = [sys.executable, "setup.py", "build_ext", "--build-temp", tmp_path]
    bare = {"PATH": str(tmp_path)}
    done = subprocess.run(command, cwd=root, env=bare, capture_output=True, text=True)
    assert done.returncode != 0 and "Traceback" not in done.stderr
    assert "sudo apt-get install cmake g++ ninja-build\n" in done.stderr
    assert "scripts/install-python" in done.stderr
