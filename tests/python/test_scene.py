import copy
import gc
import json
import pickle
from pathlib import Path

import numpy as np
import pytest

import scanline

BUFFERS = ["color", "alpha", "depth", "normal", "camera_normal", "position", "uv", "barycentric", "object", "face",
           "part", "material", "ambient", "diffuse", "specular", "overdraw", "shadow", "stencil", "shadowmap"]


def test_every_buffer_has_the_bytes_of_the_command_line(root, program):
    gear = root / "models/gear.obj"
    program("render", gear, "--size", "61x47", "--floor", "--shadows", "map", "--shadow-size", 64, "--model", "ward",
            *[f"--dump={name}={name}.npy" for name in BUFFERS])
    settings = dict(size=(61, 47), floor=True, shadows="map", shadow_size=64, model="ward")
    for frame in (scanline.render(gear, BUFFERS, **settings),
                  scanline.render(scanline.load_mesh(gear), BUFFERS, **settings),
                  scanline.Renderer(threads=1).render(scanline.Scene(gear, **settings), BUFFERS)):
        for name in BUFFERS:
            expected, found = np.load(f"{name}.npy"), getattr(frame, name)
            assert (found.dtype, found.shape, found.tobytes()) == (expected.dtype, expected.shape, expected.tobytes())


def test_arrays_are_the_callers_and_are_not_copies(square, head_on):
    renderer, mesh = scanline.Renderer(), scanline.Mesh(**square)
    kept = [renderer.render(mesh, translate=(0, 0, -z), **head_on).depth[3] for z in range(4)]
    address = renderer.render(mesh, **head_on).depth.ctypes.data
    assert renderer.render(mesh, **head_on).depth.ctypes.data == address  # It was let go, and is drawn into again.
    del renderer
    gc.collect()
    assert [row[3] for row in kept] == [5, 6, 7, 8]
    assert kept[0].flags.writeable and not kept[0].base.flags.owndata


def test_objects_move_and_leave(square, head_on):
    scene = scanline.Scene(**head_on)
    near = scene.add(scanline.Mesh(**square), scale=0.5, color=(1, 0, 0), model="unlit", name="near")
    far = scene.add("cube", translate=(0, 0, -3), color=(0, 1, 0), model="unlit")
    assert scanline.render(scene).picture[3, 2:4, :3].tolist() == [[0, 255, 0], [255, 0, 0]]
    near.transform = np.array([[1, 0, 0, 1], [0, 1, 0, 0], [0, 0, 1, 2]])
    near.set(color=(0, 0, 1))
    frame = scanline.render(scene, ["picture", "depth", "labels"])
    assert (frame.depth[3, 6], frame.picture[3, 6, 2], len(scene.materials)) == (3, 255, 2)
    assert [(each["name"], each["box"], each["pixels"]) for each in frame.labels["objects"]] == [
        ("near", [5, 3, 2, 2], 4), ("cube", [2, 2, 4, 4], 14)]
    assert near.transform[0, 3] == 1 and not near.transform.flags.writeable
    scene.remove(near)
    assert (far.id, far.translate, scene.objects, len(scene.materials)) == (0, (0, 0, -3), (far,), 1)
    with pytest.raises(scanline.UsageError, match="removed"):
        near.scale = 2


def test_a_light_and_a_shared_material(square, head_on):
    scene = scanline.Scene(ambient=0, **head_on)
    scene.add(scanline.Mesh(**square), material=scene.add_material("grey", color=0.5))
    first = scene.add_light(type="head")
    light = scene.add_light(direction=(0, -3, -4), intensity=2)
    scene.remove(first)
    copy.copy(scene).add_light(type="head")
    assert scanline.render(scene, ["color"]).color[3, 3] == pytest.approx([0.8] * 3)
    light.color, scene.materials["grey"].kd = (1, 0, 1), 0.5
    assert scanline.render(scene, ["color"]).color[3, 3] == pytest.approx([0.4, 0, 0.4])


def test_placing_keeps_the_camera_still():
    scene = scanline.Scene("cube", size=(16, 16), floor=True)
    assert scene.camera.eye is None
    before = scanline.render(scene)
    scene.place()
    assert np.array_equal(scanline.render(scene).picture, before.picture)
    scene.objects[0].translate = (0.5, 0, 0)
    assert np.array_equal(scanline.render(scene).camera["pose"], before.camera["pose"])
    assert len(scene.objects) == 2


def test_a_camera_replays():
    k = np.array([[50, 3, 20], [0, 40, 15], [0, 0, 1]])
    first = scanline.render("torus", size=(40, 30), intrinsics=k, eye=(1, 2, 3))
    assert np.array_equal(first.camera["K"], k)
    assert np.array_equal(scanline.render("torus", camera=first.camera).picture, first.picture)


@pytest.mark.parametrize("settings, words", [
    ({"shadding": "flat"}, "'shadding'; did you mean 'shading'"),
    ({"shading": "flatt"}, "'flatt'"),
    ({"eye": (1, 2)}, "eye takes 3 numbers"),
    ({"eye": (1, 2, float("nan"))}, "eye takes 3 numbers"),
    ({"eye": {}}, "eye takes numbers"),
    ({"size": (64.5, 48)}, "size takes 2 integers"),
    ({"samples": None}, "samples takes numbers"),
    ({"pose": np.zeros((2, 8))}, r"pose takes a 4 x 4 matrix, not an array of shape \(2, 8\)"),
    ({"intrinsics": np.ones((3, 3))}, "intrinsics takes"),
    ({"texture": np.zeros((2, 2, 5))}, "texture must have the shape"),
    ({"object.3.scale": 2}, "no object '3'"),
    ({"buffers": ["dept"]}, "'dept'; did you mean 'depth'"),
    ({"camera": {"K": np.eye(3)}}, 'camera: has no "pose"'),
])
def test_a_wrong_setting_is_named(settings, words):
    with pytest.raises(scanline.UsageError, match=words):
        scanline.render("cube", **settings)


def test_a_failed_change_leaves_the_scene_as_it_was():
    scene = scanline.Scene("cube")
    for change in (lambda: scene.set(shading="flat", samples=5), lambda: scene.add("cone", colour=1),
                   lambda: scene.add_light(kind="spot"), lambda: scene.add_material("m", ks=-1),
                   lambda: scene.objects[0].set(scale=2, rotate=(1, 2))):
        with pytest.raises(scanline.UsageError):
            change()
    assert (scene.settings.shading, len(scene.objects), scene.lights) == ("phong", 1, ())
    assert list(scene.materials) == ["body"]
    assert scene.objects[0].scale == (1, 1, 1)
    with pytest.raises(AttributeError, match="eyes"):
        scene.camera.eyes = (1, 2, 3)
    with pytest.raises(AttributeError, match="without 'normal'"):
        scanline.render(scene, size=(8, 8)).normal


def test_nothing_is_ignored_in_silence():
    with pytest.warns(scanline.SceneWarning, match="shadow_size has no effect"):
        scanline.render("cube", size=(8, 8), shadow_size=64)
    scene = scanline.Scene("cube", size=(8, 8))
    scene.add_light(position=(0, 0, 3))
    with pytest.warns(scanline.SceneWarning, match="position has no effect without a point"):
        scanline.render(scene)
    with pytest.raises(scanline.UsageError, match="has none yet"):
        scanline.Scene(color=1)
    with pytest.raises(scanline.UsageError, match="depth_scale is for depth"):
        scanline.render("cube", size=(8, 8)).save("a.png", depth_scale=5)


def test_the_help_is_the_tables(root):
    help_line = "Light each polygon, each corner or each pixel"
    assert help_line in (root / "docs/settings.md").read_text()
    assert help_line in scanline.render.__doc__ and help_line in scanline.RenderSettings.shading.__doc__


def test_a_file_that_was_rewritten_is_read_again():
    scene = scanline.Scene(size=(9, 9), eye=(0, 0, 9), target=(0, 0, 0))
    for z in range(6):  # Each has the size of the last, and may have its time.
        corners = f"v -1 -1 {z // 2}\nv 1 -1 {z // 2}\nv 0 1 {z // 2}\n"
        Path("m.obj").write_text(f"mtllib m.mtl\nusemtl a\n{corners}f 1 2 3\n")
        Path("m.mtl").write_text(f"newmtl a\nillum 0\nKd 0.{z} 0 0\n")
        scene.add("m.obj", translate=(0, 0, z / 100))
        frame = scanline.render(scene, ["depth", "color"])
        assert (frame.depth[4, 4], frame.color[4, 4, 0]) == pytest.approx((9 - z // 2 - z / 100, z / 10))


def test_a_removed_object_leaves_a_material_that_another_uses():
    scene = scanline.Scene(size=(9, 9))
    first, second, third, fourth = (scene.add("cube", model="unlit", color=(red, 0, 0)) for red in (0.25, 0.5, 0.75, 1))
    fourth.material = first.material
    for removed in third, first, second:
        scene.remove(removed)
    assert (fourth.id, scene.objects) == (0, (fourth,))
    assert scanline.render(scene, ["color"]).color[4, 4, 0] == 0.25
    shared = fourth.material
    scene.remove(fourth)
    assert shared not in scene.materials
    assert scene.add("cube").id == 0


def test_save_writes_over_no_input():
    scanline.render("cone", size=(8, 8)).save("t.png")
    before = Path("t.png").read_bytes()
    Path("link.png").symlink_to("t.png")
    Path("m.obj").write_text("mtllib m.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
    Path("m.mtl").write_text("newmtl a\nmap_Kd t.png\n")
    own = scanline.Mesh(np.eye(3), [[0, 1, 2]], uvs=np.eye(3)[:, :2], texture="t.png")
    small = {"size": (8, 8)}
    for result in (
        scanline.render("m.obj", **small), scanline.render(own, **small),
        scanline.render(pickle.loads(pickle.dumps(scanline.load_mesh("m.obj"))), **small),
        scanline.render("cube", texture="t.png", **small), scanline.render("cube", lights="t.png", **small),
        scanline.explain("m.obj", (4, 4), **small), scanline.compare("m.obj", plots="none", **small),
    ):
        for name in "t.png", "link.png":
            with pytest.raises(scanline.Error, match="cannot write"):
                result.save(name)
    frame = {"file_path": "t", "transform_matrix": np.eye(4).tolist()}
    Path("transforms.json").write_text(json.dumps({"camera_angle_x": 1, "frames": [frame]}))
    [camera] = scanline.load_cameras("transforms.json")
    assert camera["still_lights"]
    with pytest.raises(scanline.Error, match="data set"):
        scanline.render("cube", camera=camera).save("t.png")
    assert Path("t.png").read_bytes() == before


def test_root_lets_a_model_read_further():
    Path("upload").mkdir()
    Path("upload/m.obj").write_text("mtllib ../a.mtl\nusemtl a\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n")
    Path("a.mtl").write_text("newmtl a\nillum 0\nKd 0 1 0\n")
    with pytest.warns(scanline.SceneWarning, match="--root"):
        assert scanline.load_mesh("upload/m.obj").materials == []
    by_scene, by_object = scanline.Scene(root="."), scanline.Scene()
    by_scene.add("upload/m.obj")
    by_object.add("upload/m.obj", root=Path("."))
    frames = [scanline.render(source, ["color"], size=(9, 9))
              for source in (by_scene, by_object, scanline.load_mesh("upload/m.obj", root="."))]
    for frame in frames + [scanline.render("upload/m.obj", ["color"], size=(9, 9), root=".")]:
        assert list(frame.color[4, 4]) == [0, 1, 0]
