"""Hands student.py's pictures to `scanline diagnose`, and counts how its answers turn out.

    PATH=build:$PATH /usr/bin/python3 tests/python/marking.py 640 480 PAIRS
"""

import itertools
import json
import multiprocessing
import random
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

import numpy as np
from student import Student
from student_scenes import SETUPS, write_scene

KNOWN = """flipped-y mirrored-x half-pixel horizontal-fov fov-angle aspect-ratio no-near-clipping rounded-vertices
    wrong-faces-culled no-antialiasing screen-interpolation no-depth-test reversed-depth-test other-shading
    normals-not-unit normal-matrix reversed-light reversed-normals unclamped-diffuse other-highlight reversed-view
    half-vector-not-unit highlight-from-behind missing-term flipped-texture other-filter texture-gamma no-shadows
    reversed-shadows shadow-acne no-gamma gamma-twice swapped-red-blue wrapped-colors other-fov other-gain other-ambient
    other-shininess other-light-direction other-attenuation ambient-per-light light-not-unit eye-space bounding-box
    barycentric-order""".split()
UNKNOWN = ["?eye", "?holes", "?squared", "?few-bits"]

Case = frozenset[str]


class Class:
    """The pictures of one scene."""

    def __init__(self, scene: str, size: tuple[int, int], folder: Path) -> None:
        self.setup, self.size, self.folder = SETUPS[scene], size, folder
        (folder / "pictures").mkdir(parents=True)
        self.scene_file = write_scene(self.setup, size, folder)
        self.pictures: dict[Case, np.ndarray] = {}

    def picture(self, case: Case) -> np.ndarray:
        if case not in self.pictures:
            self.pictures[case] = Student(self.setup, self.size, case).picture()
        return self.pictures[case]

    def shows(self, case: Case) -> bool:
        """Whether each of the mistakes changes 1 pixel in 500 by more than 4 levels."""
        return all((abs(self.picture(case).astype(int) - self.picture(case - {name})).max(axis=2) > 4).mean() > 0.002
                   for name in case)

    def mark(self, cases: Iterable[Case]) -> dict[Case, dict]:
        files = {"+".join(sorted(case)) + "=.npy": case for case in cases}
        for name, case in files.items():
            np.save(self.folder / "pictures" / name, self.picture(case))
        done = subprocess.run(["scanline", "diagnose", self.scene_file, self.folder / "pictures", "--json"],
                              capture_output=True, text=True)
        assert done.returncode in (0, 1), done.stderr
        return {files[entry["file"]]: entry for entry in json.loads(done.stdout)}


def outcome(case: Case, answer: dict) -> str:
    accounts = [{mistake["name"] for mistake in account} for account in [answer["mistakes"], *answer["alternatives"]]]
    if answer["matches"]:
        return "matches"
    if not accounts[0]:
        return "unnamed"
    return "right" if accounts[0] == case else "right among equals" if case in accounts else "wrong"


def mark_scene(scene: str, size: tuple[int, int], pair_count: int) -> Counter[tuple[str, str]]:
    with tempfile.TemporaryDirectory() as folder:
        pictures = Class(scene, size, Path(folder))
        singles = [name for name in KNOWN if pictures.shows(frozenset([name]))]
        pairs = [frozenset(pair) for pair in itertools.combinations(singles, 2)]
        random.Random(scene).shuffle(pairs)
        kinds = {"none": [frozenset[str]()], "one": [frozenset([name]) for name in singles],
                 "two": list(itertools.islice(filter(pictures.shows, pairs), pair_count)),
                 "unknown": list(filter(pictures.shows, (frozenset([name]) for name in UNKNOWN)))}
        answers = pictures.mark(itertools.chain(*kinds.values()))
    counts: Counter[tuple[str, str]] = Counter()
    for kind, cases in kinds.items():
        for case in cases:
            counts[kind, result := outcome(case, answers[case])] += 1
            if result != {"none": "matches", "unknown": "unnamed"}.get(kind, "right"):
                print(scene, sorted(case), result, [each["name"] for each in answers[case]["mistakes"]], flush=True)
    return counts


def report(size: tuple[int, int], pair_count: int) -> None:
    with multiprocessing.Pool() as pool:
        counts = sum(pool.starmap(mark_scene, [(scene, size, pair_count) for scene in SETUPS], 1), Counter())
    for (kind, result), count in sorted(counts.items()):
        print(f"{kind:8} {result:20} {count:4}")


if __name__ == "__main__":
    report((int(sys.argv[1]), int(sys.argv[2])), int(sys.argv[3]))
