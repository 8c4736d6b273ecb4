"""Has CMake build the extension; pyproject.toml says all else."""

import importlib.util
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


class CMakeBuild(build_ext):  # type: ignore[misc]
    """Builds the library and its bindings, and installs them into the package."""

    def build_extension(self, ext: Extension) -> None:
        options = ["-DORDFLOW_PYTHON=ON", "-DORDFLOW_CLI=OFF", "-DCMAKE_UNITY_BUILD=ON"]
        options += [f"-DPython_EXECUTABLE={sys.executable}"]
        options += ["-GNinja"] if shutil.which("ninja") else []
        if importlib.util.find_spec("pybind11"):
            folder = importlib.import_module("pybind11").get_cmake_dir()
            options += [f"-Dpybind11_DIR={folder}"]
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        prefix = str(Path(self.get_ext_fullpath(ext.name)).resolve().parents[1])
        for arguments in (
            ["-S", str(ROOT), "-B", self.build_temp, *options],
            ["--build", self.build_temp, "--target", "_core", "--parallel", jobs],
            ["--install", self.build_temp, "--component", "python", "--prefix", prefix, "--strip"],
        ):
            subprocess.run(["cmake", *arguments], check=True)


setup(
    version=re.findall(r"ordflow VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
    ext_modules=[Extension("ordflow._core", sources=[])],
    cmdclass={"build_ext": CMakeBuild},
)
