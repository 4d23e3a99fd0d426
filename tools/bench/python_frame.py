"""What a frame costs from Python beyond its cost in C++: 640 x 480, with depth, as the camera circles a mesh."""

import argparse
import json
import math
import statistics
import subprocess
import time
from collections.abc import Callable

import numpy as np

import scanline

BUFFERS = ("picture", "depth")
SIZE = (640, 480)
Point = tuple[float, ...]


def circle(eye: Point, target: Point, count: int) -> list[Point]:
    """The eyes of `scanline bench`."""
    x, y, z = np.subtract(eye, target).tolist()
    turns = [(math.cos(2 * math.pi * i / count), math.sin(2 * math.pi * i / count)) for i in range(count)]
    return [(target[0] + x * c + z * s, target[1] + y, target[2] + z * c - x * s) for c, s in turns]


def median_ms(draw: Callable[[Point], scanline.Frame], eyes: list[Point]) -> float:
    frame = draw(eyes[0])
    times = []
    for eye in eyes:
        start = time.perf_counter()
        frame = draw(eye)  # As in a user's loop, the last frame lives while this one is drawn.
        times.append(1000 * (time.perf_counter() - start))
    assert frame.depth.any()
    return statistics.median(times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("mesh")
    parser.add_argument("--frames", type=int, default=60)
    parser.add_argument("--rounds", type=int, default=41)
    args = parser.parse_args()

    mesh = scanline.load_mesh(args.mesh)
    scene = scanline.Scene(mesh, size=SIZE)
    scene.place()
    start, target = scene.camera.eye, scene.camera.target
    assert start is not None and target is not None
    eyes = circle(start, target, args.frames)
    renderer = scanline.Renderer()

    def in_cpp() -> float:
        words = ["bench", args.mesh, "--size", "640x480", "--buffers", ",".join(BUFFERS), "--frames", str(args.frames)]
        return float(json.loads(subprocess.check_output([args.program, *words, "--json"]))["frame_ms"]["median"])

    def with_scene(eye: Point) -> scanline.Frame:
        scene.camera.eye = eye
        return renderer.render(scene, BUFFERS)

    def in_one_call(eye: Point) -> scanline.Frame:
        return scanline.render(mesh, BUFFERS, size=SIZE, eye=eye, target=target, fov=30)

    # They take turns, so that all meet the same disturbances.
    rounds = [(in_cpp(), median_ms(with_scene, eyes), median_ms(in_one_call, eyes)) for _ in range(args.rounds)]
    print("| Caller | Frame, ms | Beyond C++, ms |\n|---|--:|--:|")
    for column, name in enumerate(["C++", "`Renderer` and `Scene`", "`render(mesh, ...)`"]):
        beyond = f"{statistics.median(times[column] - times[0] for times in rounds):.2f}" if column > 0 else ""
        print(f"| {name} | {statistics.median(times[column] for times in rounds):.2f} | {beyond} |")


if __name__ == "__main__":
    main()
