"""Has CMake build the Python package. pyproject.toml says the rest, and docs/python.md how to use it."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Command, Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
PROGRAM = "scanline.exe" if os.name == "nt" else "scanline"


def missing_packages_hint() -> str:
    if shutil.which("bash") is None:
        return "docs/building.md names the packages that it needs."
    listed = subprocess.run(["bash", str(ROOT / "tools/setup.sh"), "--list", "library", "python"], capture_output=True)
    return f"On Debian or Ubuntu it needs these:\n  sudo apt-get install {listed.stdout.decode()}"


def build_folder(command: Command) -> Path:
    """`make wheel` and `make dist` name their own, where most of the work is done already."""
    return Path(os.environ.get("SCANLINE_BUILD") or command.get_finalized_command("build_ext").build_temp).resolve()


class BuildWithCMake(build_ext):
    def run(self) -> None:
        build = build_folder(self)
        flags = [] if (build / "CMakeCache.txt").exists() else ["-DSCANLINE_VIEWER=OFF"]
        flags += ["-DSCANLINE_PYTHON=ON", "-U*Python3_*", f"-DPython3_EXECUTABLE={sys.executable}"]
        flags += shlex.split(os.environ.get("CMAKE_FLAGS", ""))
        if shutil.which("cmake") is None or subprocess.call(["cmake", "-S", str(ROOT), "-B", str(build), *flags]) != 0:
            sys.exit(f"scanline could not be configured. {missing_packages_hint()}")
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        targets = ["scanline_python", "scanline_cli"]
        subprocess.check_call(["cmake", "--build", str(build), "--parallel", jobs, "--target", *targets])

        module = Path(self.get_ext_fullpath("scanline._native"))
        module.parent.mkdir(parents=True, exist_ok=True)
        built = build / "python" / "scanline"
        # The module keeps its name. From Python 3.15 setuptools would give it one that older Pythons do not look for.
        for pattern in "_native*.so", "_native*.pyd", "py.typed", "*.pyi", "LICENSES*":
            for file in built.glob(pattern):
                shutil.copy(file, module.parent)


class CopyProgram(Command):
    """In place of build_scripts, which takes only text. The `scanline` command then starts without Python."""

    def initialize_options(self) -> None:
        self.build_dir = ""

    def finalize_options(self) -> None:
        self.build_dir = self.get_finalized_command("build").build_scripts

    def get_source_files(self) -> list[str]:
        return []

    def run(self) -> None:
        self.run_command("build_ext")
        self.mkpath(self.build_dir)
        shutil.copy(build_folder(self) / PROGRAM, self.build_dir)


setup(
    version=re.findall(r"project\(scanline VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text(encoding="utf-8"))[0],
    ext_modules=[Extension("scanline._native", sources=[], py_limited_api=True)],
    options={"bdist_wheel": {"py_limited_api": "cp310"}},
    scripts=[PROGRAM],
    cmdclass={"build_ext": BuildWithCMake, "build_scripts": CopyProgram},
)
