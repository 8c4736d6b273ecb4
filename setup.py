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
ALL_AT_ONCE = "In a checkout, scripts/install-python sets up all that ordflow needs."


def require_tools() -> None:
    """CMake names the missing libraries itself, once it can run."""
    has_compiler = os.environ.get("CXX") or any(map(shutil.which, ("c++", "g++", "clang++")))
    tools = {
        "cmake": shutil.which("cmake"),
        "g++": has_compiler,
        "ninja-build": shutil.which("ninja") or shutil.which("make"),
    }
    missing = " ".join(package for package, is_found in tools.items() if not is_found)
    if missing:
        sys.exit(
            "ordflow cannot be built without some tools. On Debian or Ubuntu, install them with\n"
            f"  sudo apt-get install {missing}\n{ALL_AT_ONCE}"
        )


class CMakeBuild(build_ext):  # type: ignore[misc]
    """Builds the library and its bindings, and installs them into the package."""

    def build_extension(self, ext: Extension) -> None:
        require_tools()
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
            if subprocess.run(["cmake", *arguments]).returncode != 0:
                sys.exit(f"CMake failed, and says why above. {ALL_AT_ONCE}")


setup(
    version=re.findall(r"ordflow VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
    ext_modules=[Extension("ordflow._core", sources=[])],
    cmdclass={"build_ext": CMakeBuild},
)
