"""`scanline diagnose` on pictures from another rasterizer, into which the mistakes were put."""

import dataclasses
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
        flipped-y+no-gamma half-pixel+other-highlight other-light-direction other-ambient ambient-per-light
        flipped-y+other-fov+other-highlight+ambient-per-light+no-gamma""",
    "gouraud": """mirrored-x horizontal-fov fov-angle aspect-ratio rounded-vertices other-shading other-highlight
        gamma-twice swapped-red-blue reversed-light rounded-vertices+swapped-red-blue other-fov other-gain
        other-shininess other-attenuation light-not-unit eye-space bounding-box barycentric-order""",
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
    parts = {"?eye": "coverage", "?holes": "coverage", "?few-bits": "visibility", "?squared": "colour"}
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


def saved(pictures: Class, names: str) -> str:
    np.save("picture.npy", pictures.picture(frozenset(names.split())))
    return "picture.npy"


def names_in(answer: dict) -> set[str]:
    return {mistake["name"] for mistake in answer["mistakes"]}


def test_numbers_are_fitted(tmp_path: Path) -> None:
    pictures = Class("shadows", SIZE, tmp_path)
    turned = np.array([0.5, -0.7, -0.5]) - [0.4, 0, -0.3]
    pictures.setup = dataclasses.replace(pictures.setup, shadows="none")
    for right in [{"other-fov": 53, "other-gain": 0.7, "other-shininess": 36},
                  {"other-ambient": 0.24, "other-light-direction": turned / np.linalg.norm(turned)}]:
        answer = diagnose(pictures.scene_file, saved(pictures, " ".join(right)), "--shadows", "none")
        assert names_in(answer) == set(right)
        for mistake in answer["mistakes"]:
            assert mistake["value"] == pytest.approx(right[mistake["name"]], rel=0.04, abs=0.02)


def test_what_is_found_is_kept_when_the_rest_is_unknown(tmp_path: Path) -> None:
    pictures = Class("gouraud", SIZE, tmp_path)
    answer = diagnose(pictures.scene_file, saved(pictures, "flipped-y no-gamma ?squared"))
    assert (names_in(answer), answer["first_wrong"]["part"]) == ({"flipped-y", "no-gamma"}, "colour")
    assert 0 < answer["unexplained_pixels"] < answer["wrong_pixels"]


def test_a_thin_rim_is_not_the_largest_fault(tmp_path: Path) -> None:
    pictures = Class("gouraud", SIZE, tmp_path)
    picture = pictures.picture(frozenset(["?squared"])).copy()
    rim = (picture == picture[0, 0]).all(axis=2) & (np.roll(picture, 1, axis=1) != picture[0, 0]).any(axis=2)
    picture[rim] = 255
    np.save("picture.npy", picture)
    fault = diagnose(pictures.scene_file, "picture.npy")["first_wrong"]
    assert fault["part"] == "colour" and "Coverage is wrong too" in fault["summary"]


def test_conventions_are_no_mistakes(tmp_path: Path) -> None:
    pictures, course = Class("gouraud", SIZE, tmp_path), "half-pixel other-highlight no-gamma"
    said = subprocess.check_output(["scanline", "diagnose", pictures.scene_file, saved(pictures, course),
                                    "--conventions"], text=True)
    assert f"--allow {course.replace(' ', ',')}\n" in said
    answer = diagnose(pictures.scene_file, saved(pictures, course + " other-gain"), "--allow", course.replace(" ", ","))
    assert names_in(answer) == {"other-gain"}
    pictures.scene_file.write_text(pictures.scene_file.read_text() + said[said.index("[diagnose]"):])
    for names in (course, "no-gamma", ""):
        answer = diagnose(pictures.scene_file, saved(pictures, names))
        assert (answer["matches"], answer["mistakes"]) == (True, [])


def test_blind_spots_are_the_mistakes_that_change_nothing(tmp_path: Path) -> None:
    pictures = Class("flat", SIZE, tmp_path)
    words = ["scanline", "diagnose", pictures.scene_file, "--blind-spots", "--json"]
    blind = json.loads(subprocess.check_output(words))["blind_spots"]
    for name in ["screen-interpolation", "no-shadows", "flipped-texture", "other-fov", "flipped-y", "other-gain"]:
        assert (name in blind) != pictures.shows(frozenset([name])), name


@pytest.mark.parametrize("name", ["", "flipped-y", "no-depth-test"])
@pytest.mark.parametrize("power", [1, -1])
def test_depth_as_a_grey_picture(name: str, power: int, tmp_path: Path) -> None:
    pictures = Class("gouraud", SIZE, tmp_path)
    depth = Student(pictures.setup, SIZE, {name}).depth()
    seen = np.isfinite(depth)
    grey = np.zeros(depth.shape, np.uint8)
    grey[seen] = 20 + 220 * (depth[seen] ** power - (depth[seen] ** power).min()) / np.ptp(depth[seen] ** power)
    Path("depth.pgm").write_bytes(b"P5 %d %d 255\n" % SIZE + grey.tobytes())
    answer = diagnose(pictures.scene_file, "--depth", "depth.pgm")
    assert (answer["matches"], names_in(answer)) == (not name, set(name.split()))


@pytest.mark.parametrize("name", ["", "flipped-y", "half-pixel", "no-depth-test", "other-depth"])
def test_a_depth_buffer(name: str, tmp_path: Path) -> None:
    pictures = Class("phong", SIZE, tmp_path)
    np.save("depth.npy", Student(pictures.setup, SIZE, {name}).depth())
    answer = diagnose(pictures.scene_file, "depth.npy")
    assert (answer["matches"], [mistake["name"] for mistake in answer["mistakes"]]) == (not name, name.split())


def test_a_depth_buffer_beside_a_picture_tells_visibility_from_colour(tmp_path: Path) -> None:
    pictures = Class("flat", SIZE, tmp_path)
    for name, part in [("?few-bits", "visibility"), ("?squared", "colour")]:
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
