"""Views, labels, and pictures behind and on the objects."""

import json
import pickle
from pathlib import Path
from types import SimpleNamespace

import cv2
import numpy as np
import pytest

import scanline

PHOTO = np.random.default_rng(0).integers(0, 256, (48, 64, 3), np.uint8)


def test_the_views_agree_on_a_normalized_ball(program):
    Path("set").mkdir()
    words = ["render", "sphere", "--segments", 128, "--scale", 7, "--translate", "3,4,5", "--normalize", "--views", 20,
             "--size", "64x48", "-o", "set/{frame}.png", "--dump", "depth=set/{frame}.npy"]
    assert program(*words, "--dump", "transforms=set/transforms.json") == ""
    nerf = json.loads(Path("set/transforms.json").read_text())
    eyes = np.array([frame["transform_matrix"] for frame in nerf["frames"]])[:, :3, 3]
    directions = eyes / np.linalg.norm(eyes[0])
    nearest = np.sort(np.linalg.norm(directions[:, None] - directions, axis=2))[:, 1]
    assert np.allclose(np.linalg.norm(directions, axis=1), 1) and 0.6 < nearest.min() and nearest.max() < 0.85
    for frame in nerf["frames"]:
        depth = np.load("set/" + frame["depth_file_path"])
        assert cv2.imread("set/" + frame["file_path"]).shape == (nerf["h"], nerf["w"], 3)
        assert not depth[[0, -1]].any()
        rows, columns = np.nonzero(depth)
        rays = [(columns + 0.5 - nerf["cx"]) / nerf["fl_x"], (nerf["cy"] - rows - 0.5) / nerf["fl_y"], -1 + 0 * rows]
        points = np.array(frame["transform_matrix"])[:3] @ [*(rays * depth[rows, columns]), 1 + 0 * rows]
        assert np.allclose(np.linalg.norm(points, axis=0), 0.5, atol=1e-3)
    program(*words, "--frames", "3:4", "--dump", "transforms=set/slice.json")
    assert json.loads(Path("set/slice.json").read_text()) == nerf

    scene = scanline.Scene("sphere", segments=128, scale=7, translate=(3, 4, 5), normalize=True, size=(64, 48))
    picture = scanline.render(scene, camera=scene.views(20)[7]).picture
    assert np.array_equal(picture[..., 2::-1], cv2.imread("set/0007.png"))


def test_labels_count_what_is_hidden_and_what_is_cut_off(square, head_on):
    scene = scanline.Scene(**head_on)
    for place in (0, 0, 0), (1.5, 0, 1), (-5, 0, 0), (50, 0, 0):
        scene.add(scanline.Mesh(**square), translate=place)
    labels = scanline.render(scene, "labels").labels["objects"]
    assert [(each["pixels"], each["full_pixels"], each["visible_fraction"], each["full_box"]) for each in labels] == [
        (12, 16, 0.75, [2, 2, 4, 4]), (12, 16, 0.75, [5, 2, 4, 4]), (0, 16, 0, [-8, 2, 4, 4]), (0, 0, 0, None)]


@pytest.mark.parametrize("engine", ["fast", "textbook", "ray"])
def test_a_photograph_keeps_its_bytes_and_shows_through(engine):
    settings = dict(engine=engine, samples=4, opacity=0.5, eye=(1, 2, 8))
    frame = scanline.render("cube", ["picture", "color", "alpha"], background_image=PHOTO, **settings)
    assert np.array_equal(frame.picture[frame.alpha == 0, :3], PHOTO[frame.alpha == 0])
    alone = scanline.render("cube", "color", size=(64, 48), **settings).color
    light = np.where(PHOTO <= 10, PHOTO / 255 / 12.92, ((PHOTO / 255 + 0.055) / 1.055) ** 2.4)
    assert np.allclose(frame.color, alone + light * (1 - frame.alpha[..., None]), atol=1e-4)


def test_a_photograph_of_another_size_covers_the_frame(program):
    scene = scanline.Scene(background_image=PHOTO, gamma="linear", size=(24, 24))
    with pytest.warns(scanline.SceneWarning, match="nothing is in view"):
        picture = scanline.render(pickle.loads(pickle.dumps(scene))).picture
    assert np.abs(picture[..., :3] - PHOTO[:, 8:56].reshape(24, 2, 24, 2, 3).mean((1, 3))).max() < 0.51
    cv2.imwrite("cube.png", PHOTO)
    assert "so the output is cube-render.png" in program("render", "cube", "--background-image", "cube.png")
    assert cv2.imread("cube-render.png").shape == PHOTO.shape


def test_arrays_for_textures_and_environments(square, head_on):
    mesh = scanline.Mesh(**square, uvs=(square["vertices"][:, :2] + 1) / 2)
    albedo = scanline.render(mesh, "albedo", texture=PHOTO[:4, :4], gamma="linear", **head_on).albedo
    assert np.allclose(albedo[2:6, 2:6], PHOTO[:4, :4] / 255, atol=1e-3) and not albedo[0].any()
    lit = scanline.render(mesh, "color", lights=np.full((4, 8, 3), 3.0), color=0.5, **head_on).color
    assert np.allclose(lit[4, 4], 1.5, rtol=0.02)


def test_a_trimesh_scene_has_a_part_for_each_node(square, head_on):
    class Graph(dict):
        nodes_geometry = ["near", "mirrored"]

    near, mirrored = np.eye(4), np.diag([-1.0, 1, 1, 1])
    near[:3, 3], mirrored[0, 3] = (1, 0, 1), -1
    red = SimpleNamespace(**square, visual=SimpleNamespace(kind="vertex", vertex_colors=[[255, 0, 0]] * 4))
    other = SimpleNamespace(graph=Graph(near=(near, "red"), mirrored=(mirrored, "bare")),
                            geometry={"red": red, "bare": SimpleNamespace(**square)})
    frame = scanline.render(other, ["depth", "part", "albedo"], cull="back", **head_on)
    assert scanline.Mesh(other).parts == ["near", "mirrored"]
    assert (frame.part[4, [6, 1]].tolist(), frame.depth[4, [6, 1]].tolist()) == ([0, 1], [4, 5])
    assert np.allclose(frame.albedo[4, [6, 1]], [[1, 0, 0], [0.6] * 3])


def test_the_catalogue_look_gives_way_to_other_settings():
    settings = dict(size=(64, 48), color=0.01, background=0.5, look="catalogue")
    frame = scanline.render("torus", ["color", "alpha"], **settings)
    assert np.allclose(frame.color[0, 0], 0.5) and 0.05 < ((frame.alpha > 0.02) & (frame.alpha < 0.9)).mean()
    assert np.array_equal(scanline.render(scanline.Scene("torus", **settings), "color").color, frame.color)
    assert scanline.render("torus", "object", floor=False, **settings).object.max() == 0
