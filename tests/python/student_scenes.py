"""Scenes as plain arrays, for the rasterizer in student.py, and as files for scanline."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np


@dataclass
class Thing:
    corners: np.ndarray  # Triangles x 3 x (position, normal, uv).
    color: tuple[float, float, float]
    linear: np.ndarray = field(default_factory=lambda: np.eye(3))
    offset: tuple[float, float, float] = (0, 0, 0)
    ks: float = 0
    is_textured: bool = False


@dataclass
class Setup:
    things: list[Thing]
    lights: list[dict[str, Any]]
    eye: tuple[float, float, float]
    target: tuple[float, float, float]
    shading: str = "phong"
    model: str = "blinn"
    fov: float = 40
    height: float | None = None  # Makes it orthographic.
    cull: str = "none"
    shadows: str = "none"
    samples: int = 1
    near: float = 0.4
    far: float = 60
    ambient: float = 0.15
    background: tuple[float, float, float] = (0.05, 0.08, 0.15)
    shininess: float = 12


def surface(point: Any, columns: int, rows: int) -> np.ndarray:
    """`point(u, v)` gives a position and a normal."""
    def corner(i: int, j: int) -> list[float]:
        position, normal = point(i / columns, j / rows)
        return [*position, *normal, i / columns, j / rows]

    triangles = np.round([[corner(i, j), corner(*second), corner(*third)] for j in range(rows) for i in range(columns)
                          for second, third in [((i + 1, j), (i + 1, j + 1)), ((i + 1, j + 1), (i, j + 1))]], 6)
    sides = triangles[:, 1:, :3] - triangles[:, :1, :3]
    return triangles[np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1) > 1e-5]


def around(turns: float, up: float) -> np.ndarray:
    return np.array([np.sin(2 * np.pi * turns) * np.cos(up), np.sin(up), np.cos(2 * np.pi * turns) * np.cos(up)])


BALL = surface(lambda u, v: (around(u, np.pi * (v - 0.5)),) * 2, 10, 6)
RING = surface(lambda u, v: (around(u, 0) + 0.35 * around(u, 2 * np.pi * v), around(u, 2 * np.pi * v)), 12, 6)
FLOOR = surface(lambda u, v: ((2 * u - 1, 0, 1 - 2 * v), (0, 1, 0)), 2, 2)

# 8-bit sRGB, and unlike itself when it is flipped.
TEXELS = np.random.default_rng(1).integers(60, 256, (6, 6, 3)).astype(np.uint8)


def turned(about_y: float, about_x: float, scale: Any = 1) -> np.ndarray:
    a, b = np.radians([about_y, about_x])
    return (np.array([[np.cos(a), 0, np.sin(a)], [0, 1, 0], [-np.sin(a), 0, np.cos(a)]])
            @ np.array([[1, 0, 0], [0, np.cos(b), -np.sin(b)], [0, np.sin(b), np.cos(b)]]) * scale)


def still_life(floor_size: float, is_textured: bool) -> list[Thing]:
    return [Thing(RING, (0.2, 0.45, 0.8), turned(25, 50, 0.8), (0.7, 0.9, 0.2), 0.5),
            Thing(BALL, (0.85, 0.3, 0.1), turned(40, 20, [1.1, 0.55, 0.8]), (-0.7, 0.8, 0), 0.6, is_textured),
            Thing(FLOOR, (0.6, 0.6, 0.5), turned(17, 0, floor_size), is_textured=is_textured)]


SUN = {"type": "directional", "direction": [0.5, -0.7, -0.5], "intensity": 1.0}
LAMP = {"type": "point", "position": [2.5, 2.5, 0.5], "intensity": 1.3, "attenuation": [0.5, 0.1, 0.03]}
SETUPS = {
    "phong": Setup(still_life(9, True), [SUN, LAMP], (0.4, 2, 4.5), (0, 0.7, 0)),
    "gouraud": Setup(still_life(2.5, False), [LAMP], (-1, 2.2, 4), (0, 0.6, 0), "gouraud", "phong", 50, cull="back"),
    "flat": Setup(still_life(2, False), [SUN, LAMP], (2, 2.5, 5), (0, 0.6, 0), "flat", height=3.4,
                  background=(0, 0, 0)),
    "shadows": Setup(still_life(2.4, False), [SUN], (1.5, 3, 4.5), (0, 0.5, 0), model="phong", shadows="map"),
    "backlit": Setup(still_life(2, False), [{**SUN, "direction": [0.3, -0.3, 0.9]}], (0, 1.5, 4), (0, 0.7, 0),
                     shininess=4),
    "smooth": Setup(still_life(3, True), [LAMP], (0.2, 1.3, 1.9), (0, 0.7, 0), fov=65, samples=4, near=0.9),
}


def write_scene(setup: Setup, size: tuple[int, int], folder: Path) -> Path:
    def table(name: str, **keys: Any) -> str:
        return name + "\n" + "".join(f"{key} = {json.dumps(value)}\n" for key, value in keys.items())

    (folder / "texels.ppm").write_bytes(b"P6 6 6 255\n" + TEXELS.tobytes())
    lens = {"projection": "orthographic", "height": setup.height} if setup.height else {"fov": setup.fov}
    text = table("[render]", size=size, shading=setup.shading, cull=setup.cull, shadows=setup.shadows,
                 samples=setup.samples, ambient=setup.ambient, background=setup.background)
    text += table("[camera]", eye=setup.eye, target=setup.target, near=setup.near, far=setup.far, **lens)
    text += "".join(table("[[light]]", **light) for light in setup.lights)
    for i, thing in enumerate(setup.things):
        lines = ["v {} {} {}\nvn {} {} {}\nvt {} {}".format(*corner) for corner in thing.corners.reshape(-1, 8)]
        lines += ["f " + " ".join(f"{k}/{k}/{k}" for k in (j, j + 1, j + 2)) for j in range(1, len(lines), 3)]
        (folder / f"{i}.obj").write_text("\n".join(lines))
        matrix = np.block([[thing.linear, np.array([thing.offset]).T], [np.zeros(3), 1]])
        texture = {"texture": "texels.ppm", "filter": "bilinear"} if thing.is_textured else {}
        text += table("[[object]]", mesh=f"{i}.obj", material=f"m{i}", transform=matrix.tolist())
        text += table(f"[material.m{i}]", model=setup.model, color=thing.color, ks=thing.ks,
                      shininess=setup.shininess, **texture)
    (folder / "scene.toml").write_text(text)
    return folder / "scene.toml"
