"""`scanline diagnose` on pictures from another rasterizer, into which the mistakes were put."""

import json
import subprocess
from pathlib import Path

import numpy as np
import pytest
from marking import KNOWN, Class, outcome
from student import Student

SIZE = (160, 120)
CASES = {
    "phong": """flipped-y half-pixel screen-interpolation normals-not-unit normal-matrix unclamped-diffuse
        other-highlight half-vector-not-unit flipped-texture other-filter texture-gamma no-gamma wrapped-colors
        flipped-y+no-gamma half-pixel+other-highlight""",
    "gouraud": """mirrored-x horizontal-fov fov-angle aspect-ratio rounded-vertices other-shading other-highlight
        gamma-twice swapped-red-blue reversed-light rounded-vertices+swapped-red-blue""",
    "flat": """half-pixel wrong-faces-culled no-depth-test reversed-depth-test reversed-normals reversed-view
        missing-term no-depth-test+normal-matrix""",
    "shadows": "no-shadows reversed-shadows shadow-acne half-pixel",
    "backlit": "highlight-from-behind",
    "smooth": "no-near-clipping no-antialiasing",
}


def test_each_mistake_has_a_case() -> None:
    assert set(KNOWN) <= {name for cases in CASES.values() for name in cases.split()}


@pytest.mark.parametrize("scene", CASES)
def test_mistakes_are_named_and_a_right_picture_matches(scene: str, tmp_path: Path) -> None:
    cases = [frozenset(case.split("+")) for case in CASES[scene].split()]
    answers = Class(scene, SIZE, tmp_path).mark([frozenset(), *cases])
    assert answers[frozenset()]["matches"]
    assert {case: outcome(case, answers[case]) for case in cases if "right" not in outcome(case, answers[case])} == {}


def test_an_unknown_mistake_is_not_named_but_placed(tmp_path: Path) -> None:
    parts = {"?eye": "coverage", "?holes": "coverage", "?few-bits": "visibility",
             "?shininess": "colour", "?dim": "colour"}
    pictures = Class("gouraud", SIZE, tmp_path)
    answers = pictures.mark(frozenset([name]) for name in parts)
    for name, part in parts.items():
        answer = answers[frozenset([name])]
        assert (answer["matches"], answer["mistakes"], answer["first_wrong"]["part"]) == (False, [], part), name
        x, y = answer["first_wrong"]["pixel"]
        theirs, right = (pictures.picture(frozenset(case))[y, x].astype(int) for case in ([name], []))
        assert abs(theirs - right).max() > 1
        assert answer["first_wrong"]["working"][0].startswith("It is {}, {}, {}, and".format(*theirs))


def diagnose(*words: object) -> dict:
    done = subprocess.run(["scanline", "diagnose", *map(str, words), "--json"], capture_output=True, text=True)
    answer = json.loads(done.stdout)
    assert done.returncode == (0 if answer["matches"] else 1)
    return answer


@pytest.mark.parametrize("name", ["", "flipped-y", "half-pixel", "no-depth-test", "other-depth"])
def test_a_depth_buffer(name: str, tmp_path: Path) -> None:
    pictures = Class("phong", SIZE, tmp_path)
    np.save("depth.npy", Student(pictures.setup, SIZE, {name}).depth())
    answer = diagnose(pictures.scene_file, "depth.npy")
    assert (answer["matches"], [mistake["name"] for mistake in answer["mistakes"]]) == (not name, name.split())


def test_a_depth_buffer_beside_a_picture_tells_visibility_from_colour(tmp_path: Path) -> None:
    pictures = Class("flat", SIZE, tmp_path)
    for name, part in [("?few-bits", "visibility"), ("?dim", "colour")]:
        student = Student(pictures.setup, SIZE, {name})
        np.save("picture.npy", student.picture())
        np.save("depth.npy", student.depth())
        assert diagnose(pictures.scene_file, "picture.npy", "--depth", "depth.npy")["first_wrong"]["part"] == part


def test_arrays_in_any_layout(tmp_path: Path) -> None:
    pictures = Class("flat", SIZE, tmp_path)
    picture, depth = pictures.picture(frozenset()), Student(pictures.setup, SIZE).depth()
    levels = picture / 255
    light = np.where(levels < 0.04045, levels / 12.92, ((levels + 0.055) / 1.055) ** 2.4)
    for array in [np.asfortranarray(picture), picture.astype(np.int64), light.astype(">f4"), 1.0 * picture,
                  depth.astype(np.float32), np.where(np.isinf(depth), -1, depth),
                  np.asfortranarray(np.minimum(depth, 1e9)), np.where(np.isinf(depth), 0, depth)[..., None]]:
        np.save("array.npy", array)
        assert diagnose(pictures.scene_file, "array.npy")["matches"]
