"""Each pixel's point, put through OpenCV's projection or the model's published formula, lands on that pixel."""

import json
import struct
from pathlib import Path

import cv2
import numpy as np
import pytest

import scanline

SIZE = (96, 64)
F, C = np.array([60.0, 58.0]), np.array([47.2, 31.9])
K = np.array([[F[0], 0, C[0]], [0, F[1], C[1]], [0, 0, 1]])
ZERO = np.zeros(3)
RADTAN = [-0.12, 0.03, 0.004, -0.003, 0.002, 0.02, 0.001, 0.0005, 0.002, -0.001, 0.001, 0.0004]
FISHEYE = [0.05, -0.02, 0.004, -0.001]


def opencv(points, k):
    return cv2.projectPoints(points, ZERO, ZERO, np.eye(3), np.pad(k, (0, 12 - len(k))))[0][:, 0]


def fisheye(points, k=()):
    return cv2.fisheye.projectPoints(points[None], ZERO, ZERO, np.eye(3), np.pad(k, (0, 4 - len(k))))[0][0]


def in_plane(p):
    return np.column_stack([p, np.ones(len(p))])


def thin_prism(points, k):
    p = fisheye(points)
    eighth_power = k[5] * (p ** 2).sum(1, keepdims=True) ** 4
    return opencv(in_plane(p), [*k[:5], 0, 0, 0, k[6], 0, k[7], 0]) + p * eighth_power


def fisheye624(points, k):
    p = fisheye(points)
    p = p * np.polyval([*k[5::-1], 1], (p ** 2).sum(1, keepdims=True))
    return opencv(in_plane(p), [0, 0, k[7], k[6], 0, 0, 0, 0, *k[8:]])


def fov(points, k):
    p = points[:, :2] / points[:, 2:]
    radius = np.linalg.norm(p, axis=1, keepdims=True)
    return p * np.arctan(2 * radius * np.tan(k[0] / 2)) / (radius * k[0])


def division(points, k):
    ideal = p = points[:, :2] / points[:, 2:]
    for _ in range(100):
        p = ideal * (1 + k[0] * (p ** 2).sum(1, keepdims=True))
    return p


def eucm(points, k):
    distance = np.sqrt(k[1] * (points[:, :2] ** 2).sum(1, keepdims=True) + points[:, 2:] ** 2)
    return points[:, :2] / (k[0] * distance + (1 - k[0]) * points[:, 2:])


# By COLMAP's name: its number, how many focal lengths it has, its coefficients and its formula.
MODELS = {
    "SIMPLE_RADIAL": (2, 1, [0.25], opencv), "RADIAL": (3, 1, RADTAN[:2], opencv),
    "OPENCV": (4, 2, RADTAN[:4], opencv), "OPENCV_FISHEYE": (5, 2, FISHEYE, fisheye),
    "FULL_OPENCV": (6, 2, RADTAN[:8], opencv), "FOV": (7, 2, [0.8], fov),
    "SIMPLE_RADIAL_FISHEYE": (8, 1, FISHEYE[:1], fisheye), "RADIAL_FISHEYE": (9, 1, FISHEYE[:2], fisheye),
    "THIN_PRISM_FISHEYE": (10, 2, RADTAN[:8], thin_prism), "RAD_TAN_THIN_PRISM_FISHEYE": (11, 2, RADTAN, fisheye624),
    "SIMPLE_DIVISION": (12, 1, [-0.1], division), "DIVISION": (13, 2, [0.08], division),
    "SIMPLE_FISHEYE": (14, 1, [], fisheye), "FISHEYE": (15, 2, [], fisheye), "EUCM": (16, 2, [0.6, 1.1], eucm),
}


def room(**settings):
    """The eye is inside a box, so every pixel shows something. Returns each one's point, and the frame."""
    scene = scanline.Scene()
    box = scene.add("cube", scale=(3, 2, 4), segments=3)
    frame = scanline.render(scene, ["depth", "object", "triangle", "barycentric"], **settings)
    return frame.interpolate(box.vertices * (3, 2, 4), box).reshape(-1, 3), frame


def check(camera, project):
    points, frame = room(camera=camera)
    assert (frame.object == 0).all()
    assert np.abs(project(points) - np.mgrid[:SIZE[1], :SIZE[0]][::-1].reshape(2, -1).T).max() < 0.01
    assert np.allclose(frame.depth.ravel(), points[:, 2], atol=1e-4)
    assert np.array_equal(room(camera=frame.camera)[1].depth, frame.depth)
    scanline.save_transforms("again.json", {"a.png": frame.camera})
    assert np.allclose(room(camera=scanline.load_cameras("again.json")[0])[1].depth, frame.depth, atol=1e-5)


def write_binary(number, parameters):
    Path("cameras.bin").write_bytes(struct.pack(f"<QIiQQ{len(parameters)}d", 1, 7, number, *SIZE, *parameters))
    Path("images.bin").write_bytes(struct.pack("<QI7dI6sQddq", 1, 1, 1, 0, 0, 0, 0, 0, 0, 7, b"a.png", 1, 2, 3, -1))


@pytest.mark.parametrize("name", MODELS)
def test_colmap_in_text_and_in_binary(name):
    number, focal_count, k, formula = MODELS[name]
    parameters = [*F[:focal_count], *(C + 0.5), *k]
    Path("cameras.txt").write_text(f"7 {name} {SIZE[0]} {SIZE[1]} {' '.join(map(str, parameters))}\n")
    Path("images.txt").write_text("1 1 0 0 0 0 0 0 7 a.png\n\n")
    write_binary(number, parameters)
    for file in "images.txt", "images.bin":
        check(scanline.load_cameras(file)[0], lambda points: formula(points, k) * F[:focal_count] + C)


def test_a_binary_model_that_is_cut_short_says_so():
    write_binary(2, [60, 48, 32, 0.1])
    whole = Path("images.bin").read_bytes()
    for size in range(len(whole)):
        Path("images.bin").write_bytes(whole[:size])
        with pytest.raises(scanline.Error, match="images.bin.*cut short"):
            scanline.load_cameras(".")


@pytest.mark.parametrize("keys, formula, k", [
    (dict(camera_model="OPENCV", k1=0.1, k2=-0.02, p1=0.003, p2=0.001), opencv, [0.1, -0.02, 0.003, 0.001]),
    (dict(camera_model="OPENCV_FISHEYE", k1=0.05, k2=-0.02, k3=0.004, k4=-0.001), fisheye, FISHEYE),
    (dict(is_fisheye=True, k1=0.05, p1=0, p2=0), fisheye, [0.05]),
    (dict(distortion_params=[0.1, -0.02, 0.01, 0, 0.003, 0.001]), opencv, [0.1, -0.02, 0.003, 0.001, 0.01]),
    (dict(distortion=[RADTAN]), opencv, RADTAN),
])
def test_nerf(keys, formula, k):
    lens = dict(zip(["fl_x", "fl_y", "cx", "cy", "w", "h"], [*F, *(C + 0.5), *SIZE]))
    frames = [{"transform_matrix": np.diag([1, -1, -1, 1]).tolist()}]
    Path("transforms.json").write_text(json.dumps({**lens, **keys, "frames": frames}))
    check(scanline.load_cameras(".")[0], lambda points: formula(points, k) * F + C)


def test_bop_with_a_fisheye():
    model = {"image_width": SIZE[0], "image_height": SIZE[1], "projection_model_type": "CameraModelType.FISHEYE624",
             "projection_params": [F[0], *C, *RADTAN]}
    entry = {"cam_model": model, "cam_R_w2c": np.eye(3).ravel().tolist(), "cam_t_w2c": [0, 0, 0]}
    Path("scene_camera.json").write_text(json.dumps({"0": entry}))
    check(scanline.load_cameras(".")[0], lambda points: fisheye624(points, RADTAN) * F[0] + C)


def test_a_panorama_holds_distances():
    points, frame = room(size=SIZE, pose=np.eye(4), projection="equirectangular")
    x, y, z = points.T
    distance = np.linalg.norm(points, axis=1)
    assert np.allclose(frame.depth.ravel(), distance, atol=1e-4)
    columns, rows = np.mgrid[:SIZE[1], :SIZE[0]][::-1].reshape(2, -1) + 0.5
    assert np.allclose(np.arctan2(x, z), (columns / SIZE[0] - 0.5) * 2 * np.pi, atol=1e-4)
    assert np.allclose(np.arcsin(y / distance), (rows / SIZE[1] - 0.5) * np.pi, atol=1e-4)


def test_nothing_is_seen_beyond_where_a_lens_folds_back():
    # r (1 - r^2 / 2) is greatest at r^2 = 2 / 3.
    _, frame = room(size=SIZE, pose=np.eye(4), intrinsics=K, distortion=[-0.5])
    radius = np.linalg.norm((np.mgrid[:SIZE[1], :SIZE[0]][::-1].T - C) / F, axis=2).T / (2 / 3) ** 1.5
    assert (frame.object[radius < 0.99] == 0).all() and (frame.object[radius > 1] == -1).all()


def test_points_go_through_the_lens_and_behind_surfaces():
    points = np.array([[0.9, 0.5, 2], [-1.1, 0.6, 1.9], [0.2, -0.3, 5]])
    scene = scanline.Scene(size=SIZE, pose=np.eye(4), intrinsics=K, distortion=RADTAN[:4])
    scene.add("cube", scale=4)
    cloud = scene.add(scanline.Mesh(points), point_size=1)
    frame = scanline.render(scene, ["object", "depth"])
    columns, rows = np.rint(opencv(points[:2], RADTAN[:4]) * F + C).astype(int).T
    assert (frame.object == cloud.id).sum() == 2 and np.allclose(frame.depth[rows, columns], [2, 1.9])


def test_an_orthographic_camera_takes_intrinsics():
    intrinsics = np.array([[20, 0, 40.3], [0, 25, 30.1], [0, 0, 1]])
    camera = {"size": SIZE, "pose": np.eye(4), "projection": "orthographic", "K": intrinsics}
    check(camera, lambda points: points[:, :2] * (20, 25) + (40.3, 30.1))
