"""Meshes that move, and values at their vertices."""

import json
import pickle
from pathlib import Path

import numpy as np
import pytest

import scanline

VIEW = dict(size=(96, 72), eye=(1.5, 2, 5), target=(0, 0, 0))
AT_VERTICES = ["triangle", "barycentric", "object", "position"]


def bent(vertices, phase=0.0):
    return vertices + np.outer(0.2 * np.sin(3 * vertices[:, 1] + phase), [1, 0, 0.5])


def torus():
    u, v = np.mgrid[:24, :12].reshape(2, -1)
    a, b = u * np.pi / 12, v * np.pi / 6
    vertices = np.column_stack([(1 + 0.4 * np.cos(b)) * np.cos(a), (1 + 0.4 * np.cos(b)) * np.sin(a), 0.4 * np.sin(b)])
    return vertices, np.column_stack([(u + i) % 24 * 12 + (v + j) % 12 for i, j in [(0, 0), (1, 0), (1, 1), (0, 1)]])


@pytest.mark.parametrize("settings", [{}, {"engine": "ray"}, {"shadows": "volume"}, {"shading": "flat"}])
def test_a_moved_mesh_is_drawn_as_a_new_one_is(settings):
    vertices, faces = torus()
    scene = scanline.Scene(scanline.Mesh(vertices, faces), crease=180, **VIEW, **settings)
    renderer = scanline.Renderer()
    for phase in range(3):
        scene.objects[0].vertices = bent(vertices, phase)
        new = scanline.Mesh(bent(vertices, phase), faces)
        moved = renderer.render(scene, ["depth", "normal", "color"])
        right = scanline.render(new, ["depth", "normal", "color"], crease=180, **VIEW, **settings)
        assert np.array_equal(moved.depth, right.depth)
        assert np.allclose(moved.normal, right.normal, atol=1e-4) and np.allclose(moved.color, right.color, atol=1e-3)
    assert np.array_equal(scanline.render(pickle.loads(pickle.dumps(scene))).depth, right.depth)


def test_a_fold_past_the_crease_angle_stays_smooth():
    flat = np.array([[x, y, 0.0] for x in (-1, 0, 1) for y in (-1, 1)])
    scene = scanline.Scene(scanline.Mesh(flat, [[0, 2, 3, 1], [2, 4, 5, 3]]), size=(65, 8), eye=(0, 0, 5), height=0.25)
    scene.objects[0].vertices = flat - np.outer(np.abs(flat[:, 0]), [0, 0, 1])
    assert np.allclose(scanline.render(scene, "normal", target=(0, 0, 0)).normal[4, 32], [0, 0, 1], atol=1e-4)


def test_given_normals_and_tangents_turn_with_the_surface():
    scene = scanline.Scene("sphere", segments=8, bump_texture="dimples", bump_height=0.1, **VIEW)
    right = scanline.render(scene, "normal", rotate=(0, 0, 90)).normal
    scene.objects[0].vertices = scene.objects[0].vertices @ [[0, 1, 0], [-1, 0, 0], [0, 0, 1]]
    assert np.abs(scanline.render(scene, "normal").normal - right).max() < 5e-3


def test_faces_open_and_seams_part(square, head_on):
    corners = square["vertices"][square["faces"]].reshape(-1, 3)
    for rest in corners, np.zeros((6, 3)):
        scene = scanline.Scene(scanline.Mesh(rest, np.arange(6).reshape(2, 3)), **head_on)
        scene.objects[0].vertices = corners + np.repeat([[0, 0, 1], [0, 0, 0]], 3, axis=0)
        assert set(scanline.render(scene).depth.ravel()) == {0, 4, 5}


def test_objects_share_a_mesh_and_move_apart(square, head_on):
    mesh, scene = scanline.Mesh(**square), scanline.Scene(**head_on)
    things = [scene.add(mesh), scene.add(mesh)]
    for z in range(1, 4):
        things[0].vertices, things[1].vertices = mesh.vertices - (1, 0, z), mesh.vertices + (1, 0, z)
        assert scanline.render(scene).depth[4, [1, 6]].tolist() == [5 + z, 5 - z]
    things[0].visible = False
    things[1].mesh = scanline.Mesh(mesh.vertices * 2, mesh.faces)
    assert (scanline.render(scene, "object").object == 1).all()


def test_bad_vertices_are_refused(square):
    thing = scanline.Scene(scanline.Mesh(**square)).objects[0]
    for bad, message in (np.zeros((3, 3)), "3 vertices for its mesh's 4"), (np.full((4, 3), np.nan), "vertex 0 is not"):
        with pytest.raises(scanline.UsageError, match=message):
            thing.vertices = bad


def copies():
    Path("t.bin").write_bytes(np.float32([[0, 0, 0], [1, 0, 0], [0, 1, 0]]).tobytes())
    accessor = {"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3", "min": [0] * 3, "max": [1, 1, 0]}
    Path("t.gltf").write_text(json.dumps({
        "asset": {"version": "2.0"}, "buffers": [{"uri": "t.bin", "byteLength": 36}], "accessors": [accessor],
        "bufferViews": [{"buffer": 0, "byteLength": 36}], "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "nodes": [{"mesh": 0}, {"mesh": 0, "translation": [-1, -1, 0]}, {"mesh": 0, "scale": [1, -1, 1]}],
        "scenes": [{"nodes": [0, 1, 2]}]}))
    return "t.gltf"


def concave():
    return scanline.Mesh([[1, 1, 0], [0, 0, 0], [-1, 1, 0], [-1, -1, 0], [1, -1, 0]], [[0, 1, 2, 3, 4]])


@pytest.mark.parametrize("engine", ["fast", "ray"])
@pytest.mark.parametrize("make", [lambda: scanline.Mesh(*torus()), concave, copies])
def test_interpolated_vertices_are_the_positions(make, engine):
    scene = scanline.Scene(engine=engine, **VIEW)
    scene.add("cube", scale=0.2, translate=(0.5, 0.5, 1))
    thing = scene.add(make())
    frame = scanline.render(scene, AT_VERTICES)
    shown = frame.object == thing.id
    assert shown.sum() > 200 and (frame.triangle[frame.object < 0] == -1).all()
    assert np.allclose(frame.interpolate(thing.vertices, thing), frame.position * shown[..., None], atol=2e-2)
    assert np.median(np.abs(frame.interpolate(thing.vertices, thing) - frame.position)[shown]) < 1e-3
    with pytest.raises(scanline.UsageError, match="a row for each"):
        frame.interpolate(thing.vertices[1:], thing)


def test_weights_on_slivers_lead_back_to_their_pixels():
    random = np.random.default_rng(3)
    ends = random.uniform((-1, -1, 1.5), (1, 1, 4), (3000, 2, 3))
    vertices = np.concatenate([ends, ends[:, 1:] + random.normal(0, 2e-4, (3000, 1, 3))], axis=1).reshape(-1, 3)
    frame = scanline.render(scanline.Mesh(vertices, np.arange(9000).reshape(-1, 3)), AT_VERTICES, size=(320, 240),
                            pose=np.eye(4), intrinsics=(300, 300, 160, 120))
    rows, columns = np.nonzero(frame.object == 0)
    points = frame.interpolate(vertices)[rows, columns]
    assert len(rows) > 1000
    assert np.abs(300 * points[:, :2] / points[:, 2:] + (160, 120) - np.column_stack([columns, rows])).max() < 0.02


def test_a_mesh_shows_its_arrays():
    Path("m.obj").write_text("v 0 0 0 1 0 0\nv 1 0 0 0 1 0\nv 1 1 0 0 0 1\nv 0 1 0 .5 .5 .5\nvt 0 0\nvt 1 1\n"
                             "vn 0 0 1\nf 1/1/1 2/1/1 3/1/1 4/1/1\nf 1/2/1 2/2/1 4/2/1\n")
    mesh = scanline.load_mesh("m.obj")
    assert mesh.triangles.tolist() == [[0, 1, 2], [0, 2, 3], [0, 1, 3]]
    assert mesh.normals.tolist() == [[0, 0, 1]] * 4 and mesh.uvs[:, 0].tolist() == [[0, 0], [0, 0], [1, 1]]
    assert np.allclose(mesh.colors, [*np.eye(3), [0.5] * 3])
    assert concave().uvs is concave().normals is concave().colors is None
