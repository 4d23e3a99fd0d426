"""The time and memory from a large file to its first picture, beside f3d and a plain loop over points."""

import argparse
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Command = list[str]
VIEW = ["--eye", "0,0,4", "--target", "0,0,0", "--fov", "45"]
FIRST_DEPTH = """
import sys, time, numpy, scanline
vertices, faces = numpy.load(sys.argv[1]).values()
start = time.perf_counter()
scanline.render(scanline.Mesh(vertices, faces), ["depth"], size=(512, 512), eye=(0, 0, 4), target=(0, 0, 0))
print(time.perf_counter() - start)
"""


def on_torus(u: NDArray[np.float64], v: NDArray[np.float64]) -> NDArray[np.float32]:
    """A bumpy one, from fractions of its two turns."""
    u, v = 2 * np.pi * u, 2 * np.pi * v
    tube = 0.4 + 0.02 * np.sin(24 * u) * np.sin(12 * v)
    ring = 1 + tube * np.cos(v)
    return np.array([ring * np.cos(u), ring * np.sin(u), tube * np.sin(v)], np.float32).T


def ply_header(vertex_count: int, rest: str) -> bytes:
    return (f"ply\nformat binary_little_endian 1.0\nelement vertex {vertex_count}\n"
            f"property float x\nproperty float y\nproperty float z\n{rest}end_header\n").encode()


def write_meshes(folder: Path, triangle_count: int) -> None:
    rows = round((triangle_count / 4) ** 0.5)
    columns = 2 * rows
    column, row = np.divmod(np.arange(rows * columns), rows)
    vertices = on_torus(column / columns, row / rows)
    a, b, c, d = ((column + i) % columns * rows + (row + j) % rows for i, j in ((0, 0), (1, 0), (1, 1), (0, 1)))
    faces = np.stack([a, b, c, a, c, d], axis=1).reshape(-1, 3)
    np.savez(folder / "torus.npz", vertices, faces)

    facets = np.zeros(len(faces), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    facets["corners"] = vertices[faces]
    (folder / "torus.stl").write_bytes(bytes(80) + len(faces).to_bytes(4, "little") + facets.tobytes())

    lists = np.zeros(len(faces), [("count", "u1"), ("indices", "<i4", 3)])
    lists["count"], lists["indices"] = 3, faces
    header = ply_header(len(vertices), f"element face {len(faces)}\nproperty list uchar int vertex_indices\n")
    (folder / "torus.ply").write_bytes(header + vertices.tobytes() + lists.tobytes())

    with open(folder / "torus.obj", "w") as obj:
        np.savetxt(obj, vertices, "v %.6f %.6f %.6f")
        np.savetxt(obj, faces + 1, "f %d %d %d")


def write_points(path: Path, count: int) -> None:
    """In no order, which is the hardest case."""
    u, v = np.random.default_rng(1).random((2, count))
    points = np.zeros(count, [("position", "<f4", 3), ("color", "u1", 3)])
    points["position"] = on_torus(u, v)
    points["color"] = 128 + 88 * points["position"]
    path.write_bytes(ply_header(count, "property uchar red\nproperty uchar green\nproperty uchar blue\n")
                     + points.tobytes())


def measure(command: Command) -> tuple[float, float]:
    """Seconds, and peak megabytes. GNU time starts it, since a child of Python would count Python's memory too."""
    start = time.perf_counter()
    said = subprocess.run(["time", "-f", "%M", *command], check=True, capture_output=True, text=True).stderr
    return time.perf_counter() - start, int(said.split()[-1]) * 1024 / 1e6


def in_turns(job: str, commands: dict[str, Command], rounds: int) -> None:
    runs = [[measure(command) for command in commands.values()] for _ in range(rounds)]
    for name, own in zip(commands, zip(*runs)):
        seconds, megabytes = zip(*own)
        print(f"| {job} | {name} | {statistics.median(seconds):.2f} ({min(seconds):.2f} to {max(seconds):.2f}) "
              f"| {max(megabytes):.0f} |", flush=True)


def time_files(programs: dict[str, str], files: list[Path], folder: Path, rounds: int) -> None:
    picture = str(folder / "picture.png")
    for file in files:
        width, height = (1920, 1080) if file.name == "points.ply" else (512, 512)
        words = ["render", str(file), "--size", f"{width}x{height}", "-o", picture]
        commands = {name: [program, *words] for name, program in programs.items()}
        commands["scanline, 1 thread"] = [*commands["scanline"], "--threads", "1"]
        if shutil.which("f3d") and "DISPLAY" in os.environ:
            commands["f3d"] = ["f3d", "--dry-run", f"--resolution={width},{height}", f"--output={picture}", str(file)]
        in_turns(file.name, commands, rounds)


def time_later_frames(programs: dict[str, str], plain: Path, file: Path, count: int) -> None:
    for name, program in programs.items():
        words = ["bench", str(file), "--size", "1920x1080", "--frames", "8", "--json", *VIEW]
        times = json.loads(subprocess.check_output([program, *words]))["frame_ms"]
        print(f"| points, each later frame | {name} | {times['median'] / 1000:.3f} | |")
    milliseconds = float(subprocess.check_output([plain, file, str(count)]).split()[0])
    print(f"| points, each later frame | a plain loop | {milliseconds / 1000:.3f} | |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the folder that holds scanline and plain_points")
    parser.add_argument("models", type=Path, nargs="*", help="more files to time")
    parser.add_argument("--against", help="another build's scanline, to time in turns with this one")
    parser.add_argument("--triangles", type=int, default=1_100_000)
    parser.add_argument("--points", type=int, default=5_000_000)
    parser.add_argument("--rounds", type=int, default=5)
    args = parser.parse_args()
    programs = {"scanline": str(args.build / "scanline")} | ({"the other build": args.against} if args.against else {})

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_meshes(folder, args.triangles)
        write_points(folder / "points.ply", args.points)
        print("| Job | Program | Seconds | Peak MB |\n|---|---|--:|--:|")
        files = [folder / name for name in ("torus.stl", "torus.ply", "torus.obj", "points.ply")]
        time_files(programs, files + args.models, folder, args.rounds)
        time_later_frames(programs, args.build / "plain_points", folder / "points.ply", args.points)
        command = [sys.executable, "-c", FIRST_DEPTH, str(folder / "torus.npz")]
        seconds = [float(subprocess.check_output(command)) for _ in range(args.rounds)]
        print(f"| depth from arrays | scanline | {statistics.median(seconds):.2f} | |")


if __name__ == "__main__":
    main()
