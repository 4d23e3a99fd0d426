"""Has CMake build the Python package. pyproject.toml says the rest, and docs/python.md how to use it."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


def pybind11_flags() -> list[str]:
    """Where pip has not brought pybind11, CMake looks for the system's."""
    try:
        import pybind11
    except ImportError:
        return []
    return [f"-DPYBIND11_INCLUDE_DIR={pybind11.get_include()}"]


def missing_packages_hint() -> str:
    if shutil.which("bash") is None:
        return "docs/building.md names the packages that it needs."
    listed = subprocess.run(["bash", str(ROOT / "tools/setup.sh"), "--list", "library", "python"], capture_output=True)
    return f"On Debian or Ubuntu it needs these:\n  sudo apt-get install {listed.stdout.decode()}"


class BuildWithCMake(build_ext):
    def run(self) -> None:
        # `make wheel` names its own folder, where most of the work is done already.
        build = Path(os.environ.get("SCANLINE_BUILD") or self.build_temp).resolve()
        flags = [] if (build / "CMakeCache.txt").exists() else ["-DSCANLINE_VIEWER=OFF"]
        flags += ["-DSCANLINE_PYTHON=ON", "-U*Python3_*", "-UPYBIND11_*", f"-DPython3_EXECUTABLE={sys.executable}"]
        flags += pybind11_flags() + shlex.split(os.environ.get("CMAKE_FLAGS", ""))
        if shutil.which("cmake") is None or subprocess.call(["cmake", "-S", str(ROOT), "-B", str(build), *flags]) != 0:
            sys.exit(f"scanline could not be configured. {missing_packages_hint()}")
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        subprocess.check_call(["cmake", "--build", str(build), "--parallel", jobs, "--target", "scanline_python"])

        module = Path(self.get_ext_fullpath("scanline._native"))
        module.parent.mkdir(parents=True, exist_ok=True)
        built = build / "python" / "scanline"
        for file in [built / module.name, built / "py.typed", *built.glob("*.pyi")]:
            shutil.copy(file, module.parent)


setup(
    version=re.findall(r"project\(scanline VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text(encoding="utf-8"))[0],
    ext_modules=[Extension("scanline._native", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
)
