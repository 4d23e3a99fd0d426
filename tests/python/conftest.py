"""CTest puts the package on Python's path, and the program on the shell's."""

import subprocess
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pytest

Run = Callable[..., str]


@pytest.fixture
def root() -> Path:
    return Path(__file__).resolve().parents[2]


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def program() -> Run:
    """Runs `scanline`, which must succeed, and returns its warnings."""

    def run(*words: object) -> str:
        done = subprocess.run(["scanline", *map(str, words)], capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stderr

    return run


@pytest.fixture
def square() -> dict[str, np.ndarray]:
    """From -1 to 1, facing +Z."""
    return {"vertices": np.array([[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]]),
            "faces": np.array([[0, 1, 2], [0, 2, 3]])}


@pytest.fixture
def head_on() -> dict[str, object]:
    """The square fills the middle 4 x 4 of 8 x 8 pixels, at a depth of 5."""
    return {"size": (8, 8), "eye": (0, 0, 5), "target": (0, 0, 0), "height": 4}
