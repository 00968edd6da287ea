"""Lets pip build the Python package. CMake does the work, with the libraries that are installed."""
import importlib.util
import os
import re
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


def cmake(*words: object) -> None:
    try:
        subprocess.run(["cmake", *map(str, words)], check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"Octavo cannot be built: {error}\nIt needs CMake, a compiler and its libraries. In a checkout, "
                 "`./run python` installs those on Debian, and environment.yml on any other Linux.")


def pybind11_options() -> list[str]:
    """Without pip's own copy, CMake finds the system's."""
    if importlib.util.find_spec("pybind11") is None:
        return []
    return [f"-Dpybind11_DIR={importlib.import_module('pybind11').get_cmake_dir()}"]


class BuildWithCMake(build_ext):
    def run(self) -> None:
        build = Path(self.build_temp).resolve()
        cmake("-S", ROOT, "-B", build, "-DOCTAVO_PYTHON=ON", "-DOCTAVO_APPLICATION=OFF", "-DOCTAVO_INSTALL=OFF",
              f"-DPython_EXECUTABLE={sys.executable}", *pybind11_options())
        cmake("--build", build, "--target", "octavo_python", "--parallel", len(os.sched_getaffinity(0)))
        cmake("--install", build, "--component", "python", "--prefix", Path(self.build_lib).resolve())


setup(
    version=re.findall(r"project\(Octavo VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
    ext_modules=[Extension("octavo._native", [])],
    cmdclass={"build_ext": BuildWithCMake},
)
