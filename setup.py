"""Builds the Python extension with CMake. $CMAKE_ARGS adds options."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pybind11
from setuptools import Extension, setup  # type: ignore
from setuptools.command.build_ext import build_ext  # type: ignore

ROOT = Path(__file__).resolve().parent


class BuildWithCMake(build_ext):  # type: ignore
    def build_extension(self, extension: Extension) -> None:
        folder = Path(self.build_temp).resolve()
        subprocess.run([
            "cmake", "-S", str(ROOT), "-B", str(folder), "-DMINLEX_BUILD_PYTHON=ON",
            "-DMINLEX_BUILD_PROGRAM=OFF", "-DMINLEX_BUILD_SERVER=OFF", "-DMINLEX_INSTALL=OFF",
            f"-DPython_EXECUTABLE={sys.executable}", f"-Dpybind11_DIR={pybind11.get_cmake_dir()}",
            *shlex.split(os.environ.get("CMAKE_ARGS", ""))], check=True)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(os.cpu_count() or 1))
        subprocess.run(["cmake", "--build", str(folder), "--target", "minlex-python", "-j", jobs],
                       check=True)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        for name in (target.name, "_minlex.pyi"):
            self.copy_file(str(folder / "python/minlex" / name), str(target.with_name(name)))


[VERSION] = re.findall(r"project\(minlex VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())
setup(version=VERSION, ext_modules=[Extension("minlex._minlex", [])],
      cmdclass={"build_ext": BuildWithCMake})
