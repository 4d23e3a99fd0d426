"""Threads, signals, forks and pickles."""

import base64
import json
import multiprocessing
import os
import pickle
import shutil
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import cv2
import numpy as np
import pytest

import scanline


@pytest.mark.parametrize("engine", ["fast", "textbook", "ray"])
def test_ctrl_c_stops_a_frame_while_other_threads_run(engine):
    renderer, scene = scanline.Renderer(), scanline.Scene("torus", floor=True)
    scene.add_light(type="sky", grid=16)
    # The frame would take far longer than CTest waits, and the timer's thread needs the GIL to send its signal.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
    side = 1024 if engine == "textbook" else 8192
    with pytest.raises(KeyboardInterrupt):
        renderer.render(scene, ["picture"], engine=engine, samples=256, size=(side, side))
    signal.signal(signal.SIGINT, before)
    assert np.array_equal(renderer.render(scene, size=(9, 9)).depth, scanline.render(scene, size=(9, 9)).depth)


def draw(job):
    renderer, scene, turn, engine = job
    return renderer.render(scene, size=(96, 96), rotate=(turn, 0, 0), engine=engine)


def draw_inherited(turn):
    return draw((*inherited, turn, "fast"))


inherited = []


def same_pictures(frames, expected):
    return all(np.array_equal(a.picture, b.picture) for a, b in zip(frames, expected, strict=True))


@pytest.mark.parametrize("method", ["fork", "spawn"])
@pytest.mark.parametrize("engine", ["fast", "ray"])
def test_workers_after_a_first_frame(root, method, engine):
    scene = scanline.Scene(root / "models/knot.obj")
    jobs = [(scanline.Renderer(), scene, turn, engine) for turn in range(0, 80, 20)]
    expected = [draw(job) for job in jobs]
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert same_pictures(pool.map_async(draw, jobs).get(120), expected)


def test_a_renderer_is_shared_by_threads_and_by_forks(root):
    inherited[:] = scanline.Renderer(threads=3), scanline.Scene(root / "models/knot.obj")
    expected = [draw_inherited(turn) for turn in range(12)]
    with ThreadPoolExecutor(4) as threads:
        assert same_pictures(threads.map(draw_inherited, range(12)), expected)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert same_pictures(pool.map_async(draw_inherited, range(12)).get(120), expected)


def test_a_pickled_scene_needs_none_of_its_files(root, tmp_path):
    os.mkdir("files")
    cv2.imwrite("files/t.png", np.random.default_rng(1).integers(0, 255, (8, 8, 3), np.uint8))
    cv2.imwrite("files/sky.hdr", np.random.default_rng(2).random((8, 16, 3), np.float32))
    (tmp_path / "files/m.mtl").write_text("newmtl own\nKd 1 0.5 1\nmap_Kd -s 2 2 t.png\n")
    (tmp_path / "files/m.obj").write_text("mtllib m.mtl\nusemtl own\no lid\n" + (root / "models/quad.obj").read_text())
    scene = scanline.Scene(root / "models/showcase.toml", size=(64, 48))
    added = scene.add("files/m.obj", translate=(0, 1, 2), ks=0.5)
    scene.add_light(type="environment", image="files/sky.hdr")
    buffers = ["color", "part", "material", "labels"]
    expected, stored = scanline.render(scene, buffers), pickle.dumps((scene, added))
    assert expected.labels["objects"][added.id]["pixels"] > 0
    shutil.rmtree("files")
    scene, added = pickle.loads(stored)
    frame = pickle.loads(pickle.dumps(scanline.render(scene, buffers)))
    assert all(np.array_equal(getattr(frame, name), getattr(expected, name)) for name in buffers[:3])
    assert repr(frame.labels) == repr(expected.labels) and repr(frame.camera) == repr(expected.camera)
    added.scale = 3
    assert scene.objects[-1].scale == (3, 3, 3)


def test_a_pickled_gltf_mesh_keeps_its_animation(tmp_path, head_on):
    # A triangle that comes 2 nearer in a second.
    (tmp_path / "b.bin").write_bytes(np.float32([-9, -9, 0, 9, -9, 0, 0, 9, 0, 0, 0, 0, 0, 0, 2]).tobytes())
    times = "data:;base64," + base64.b64encode(np.float32([0, 1]).tobytes()).decode()
    (tmp_path / "m.gltf").write_text(json.dumps({
        "asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "buffers": [{"uri": "b.bin", "byteLength": 60}, {"uri": times, "byteLength": 8}],
        "bufferViews": [{"buffer": 0, "byteLength": 60}, {"buffer": 1, "byteLength": 8}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "type": "VEC3", "count": 3},
                      {"bufferView": 0, "componentType": 5126, "type": "VEC3", "count": 2, "byteOffset": 36},
                      {"bufferView": 1, "componentType": 5126, "type": "SCALAR", "count": 2}],
        "animations": [{"samplers": [{"input": 2, "output": 1}],
                        "channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}}]}]}))
    try:
        stored, unsent = pickle.dumps(scanline.load_mesh("m.gltf")), scanline.load_mesh("m.gltf")
    except scanline.Error as error:
        assert "without glTF" in str(error)
        pytest.skip("built without glTF")
    os.remove("m.gltf")
    os.remove("b.bin")
    mesh = pickle.loads(pickle.dumps(pickle.loads(stored)))
    assert scanline.render(mesh, time=0.5, **head_on).depth[4, 4] == 4
    with pytest.raises(scanline.Error, match="m.gltf"):
        pickle.dumps(unsent)


def test_a_pickled_scene_keeps_its_brdf_table(program, tmp_path):
    table = tmp_path / "matte.binary"
    program("brdf", "chalk", "-o", table)
    scene = scanline.Scene("sphere", size=(16, 16), model="measured", brdf=table)
    wanted = scanline.render(scene).picture
    pickled = pickle.dumps(scene)
    table.unlink()
    assert np.array_equal(scanline.render(pickle.loads(pickled)).picture, wanted)
