"""The exercises' scenes. Their camera, light and clay are those of the minimal renderer."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

Polygon = NDArray[np.float64]  # A row for each corner: x, y, z, and in an unlit scene red, green and blue.

EYE = np.array([0, 1, 4])
RED, GOLD, GREEN = (0.8, 0.1, 0.06), (0.9, 0.55, 0.05), (0.1, 0.5, 0.15)
BLUE, GREY = (0.08, 0.25, 0.8), (0.6, 0.6, 0.55)

USUAL_CAMERA = "eye = [0, 1, 4], target = [0, 0, 0], fov = 30, near = 0.1, far = 100"
SCENE_FILE = """\
# What this exercise draws, for `scanline diagnose`, `scanline explain` and `scanline view`. `check` does not read it.
version = 1
render = {{ size = [640, 480], background = [0.02, 0.03, 0.06], ambient = 0.1{render} }}
camera = {{ {camera} }}
light = [{{ type = "directional", direction = [2, -3, -4] }}]
material.clay = {{ model = "blinn", color = [0.7, 0.35, 0.15], ks = 0.3, shininess = 30 }}
material.paint = {{ model = "unlit", color = 1{paint} }}
object = [{{ mesh = "scene.obj", {look} }}]
"""
UNLIT = 'material = "paint", vertex_colors = "linear"'
SMOOTH = 'material = "clay", scale = 1.55, crease = 180, weighting = "area"'
CREASED = 'material = "clay", scale = 1.55, crease = 50'


@dataclass
class Scene:
    polygons: list[Polygon]
    render: str = ""
    look: str = UNLIT
    camera: str = USUAL_CAMERA
    texture: bytes = b""  # A PPM file. Then a corner has u and v after its place.

    def toml(self) -> str:
        paint = ', texture = "texture.ppm", filter = "bilinear"' if self.texture else ""
        return SCENE_FILE.format(render=self.render and ", " + self.render, camera=self.camera, look=self.look,
                                 paint=paint)

    def obj(self) -> str:
        """Only a smooth scene's faces share their vertices."""
        numbers: dict[tuple[int, str], int] = {}
        faces = []
        for index, polygon in enumerate(self.polygons):
            keys = [(0 if self.look == SMOOTH else index, " ".join(f"{value:g}" for value in corner))
                    for corner in np.round(polygon, 5) + 0]
            corners = [numbers.setdefault(key, len(numbers) + 1) for key in keys]
            faces.append("f " + " ".join(f"{number}/{number}" if self.texture else str(number) for number in corners))
        vertices = ["v {} {} {}\nvt {} {}".format(*text.split()) if self.texture else "v " + text
                    for _, text in numbers]
        return "\n".join(vertices + faces) + "\n"


def polygons_of(corners: ArrayLike, faces: list[list[int]]) -> list[Polygon]:
    return [np.array(corners, float)[face] for face in faces]


def normal_of(polygon: Polygon) -> Polygon:
    normal: Polygon = np.cross(polygon[1, :3] - polygon[0, :3], polygon[2, :3] - polygon[0, :3])
    return normal / (np.linalg.norm(normal) + 1e-30)


def triangles_of(polygons: list[Polygon]) -> list[Polygon]:
    fans = [polygon[[0, i - 1, i]] for polygon in polygons for i in range(2, len(polygon))]
    return [triangle for triangle in fans if normal_of(np.round(triangle, 5)).any()]


def moved(polygons: list[Polygon], scale: ArrayLike = 1, about_y: float = 0, about_x: float = 0,
          to: ArrayLike = 0) -> list[Polygon]:
    (cos_y, cos_x), (sin_y, sin_x) = np.cos(np.radians([about_y, about_x])), np.sin(np.radians([about_y, about_x]))
    turn = (np.array([[1, 0, 0], [0, cos_x, -sin_x], [0, sin_x, cos_x]])
            @ np.array([[cos_y, 0, sin_y], [0, 1, 0], [-sin_y, 0, cos_y]]))
    return [np.hstack([(polygon[:, :3] * np.array(scale)) @ turn.T + to, polygon[:, 3:]]) for polygon in polygons]


def painted(polygons: list[Polygon], color: ArrayLike) -> list[Polygon]:
    """Each a little lighter or darker by the way it faces, so that shapes can be made out."""
    shades = [np.array(color) * (0.65 + normal_of(polygon) @ [-0.2, 0.35, 0.1]) for polygon in polygons]
    return [np.hstack([polygon, [shade] * len(polygon)]) for polygon, shade in zip(polygons, shades)]


def fitted(polygons: list[Polygon]) -> list[Polygon]:
    """As the minimal renderer fits a mesh, so that it then moves nothing."""
    low, high = np.vstack(polygons).min(axis=0), np.vstack(polygons).max(axis=0)
    return [(2 * polygon - low - high) / np.linalg.norm(high - low) for polygon in triangles_of(polygons)]


def turned_on_lathe(profile: Callable[[float], tuple[float, float]], columns: int, rows: int) -> list[Polygon]:
    """`profile` takes 0 to 1, and gives a radius and a height."""
    def point(i: int, j: int) -> list[float]:
        (radius, height), angle = profile(j / rows), 2 * np.pi * i / columns
        return [radius * np.sin(angle), height, radius * np.cos(angle)]

    return [np.array([point(i, j), point(i + 1, j), point(i + 1, j + 1), point(i, j + 1)])
            for j in range(rows) for i in range(columns)]


CUBE = polygons_of([[x, y, z] for x in (-1, 1) for y in (-1, 1) for z in (-1, 1)],
                   [[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]])
PYRAMID = polygons_of([[-1, 0, 1], [1, 0, 1], [1, 0, -1], [-1, 0, -1], [0, 2, 0]],
                      [[0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4], [3, 2, 1, 0]])
SQUARE = polygons_of([[-1, 0, 1], [1, 0, 1], [1, 0, -1], [-1, 0, -1]], [[0, 1, 2, 3]])


def spans() -> Scene:
    def flat(points: ArrayLike, color: ArrayLike) -> Polygon:
        return np.array([[x, -y, 0, *np.array(color)] for x, y in np.array(points)])

    def around(count: int, x: float, y: float, radii: ArrayLike) -> Polygon:
        angles = 0.2 - 2 * np.pi * np.arange(count) / count
        lengths = np.resize(radii, count)
        return np.stack([x + lengths * np.cos(angles), y + lengths * np.sin(angles)], axis=1)

    rim = around(7, 470.3, 140.2, [112])
    wheel = [flat([[481.7, 128.4], rim[i], rim[(i + 1) % 7]], [RED, GOLD, GREEN, BLUE][i % 4]) for i in range(7)]
    comb = [[-25.2, 440.3], [300.4, 495.2], [330.1, 325.7], [262.3, 412.2], [221.8, 318.1], [151.2, 398.6],
            [70.6, 335.3]]
    return Scene([flat(around(10, 170.3, 160.2, [140, 58]), GOLD), *wheel, flat(comb, GREEN),
                  flat([[390.2, 430.4], [668.1, 385.3], [455.6, 290.8]], BLUE)], 'polygons = "whole"',
                 camera='projection = "orthographic", eye = [320, -240, 10], target = [320, -240, 0], height = 480')


def projection() -> Scene:
    """From back to front, and without the faces that look away, so that it needs no depth test."""
    tiles = [tile for i in range(5) for j in range(5)
             for tile in painted(moved(SQUARE, 0.2, to=[0.4 * i - 0.8, -0.5, 0.4 * j - 0.8]),
                                 GREY if (i + j) % 2 else BLUE)]
    things = (painted(moved(PYRAMID, [0.3, 0.6, 0.3], 25, to=[-0.5, -0.47, -0.4]), GOLD)
              + painted(moved(CUBE, 0.22, 40, to=[0.45, -0.25, 0.4]), RED))
    return Scene([face for face in moved(tiles + things, about_y=-14) if normal_of(face) @ (EYE - face[0, :3]) > 0])


def hidden_surfaces() -> Scene:
    """A room with no ceiling, whose walls face inwards, and two shapes that pierce each other."""
    room = painted([wall[::-1] for wall in moved(CUBE[:3] + CUBE[4:], [0.9, 0.6, 0.8])], GREY)
    shapes = (painted(moved(PYRAMID, 0.48, 10, to=[-0.15, -0.59, 0]), GOLD)
              + painted(moved(CUBE, [0.62, 0.13, 0.13], -20, 25, [0.05, -0.2, 0.05]), RED))
    return Scene(moved(shapes[:7] + room + shapes[7:], 0.9, 28, 8), 'cull = "back"')


def interpolation() -> Scene:
    return Scene([np.array([[-1, -0.45, 1.2, *RED], [1, -0.45, 1.2, *GOLD],
                            [1.3, -0.45, -9, 1, 1, 1], [-1.3, -0.45, -9, *BLUE]]),
                  np.array([[-0.85, 0.1, 1.3, 1, 0, 0], [1.6, -0.1, -5, 0, 1, 0], [-0.5, 0.85, 0.6, 0, 0, 1]])])


def clipping() -> Scene:
    """A road that runs on behind the eye, and a cube through which the near plane cuts."""
    road = np.array([[-0.9, -0.3, 7, *GOLD], [0.7, -0.3, 6, *RED], [0.9, -0.3, -7, *BLUE], [-0.8, -0.3, -7, *GREEN]])
    sides = zip(moved(CUBE, 0.2, 35, 20, [0.28, 0.64, 1.8]), [GREY, BLUE, GREEN, GREY, RED, GREY])
    cube = [painted([side], color)[0] for side, color in sides]
    pyramid = painted(moved(PYRAMID, 0.3, 30, to=[-1.1, -0.3, -2]), GOLD)
    return Scene(triangles_of([road, *cube, *pyramid]), camera=USUAL_CAMERA.replace("near = 0.1", "near = 2"))


def ball_and_ring(segments: int) -> list[Polygon]:
    ball = turned_on_lathe(lambda t: (np.sin(np.pi * t), -np.cos(np.pi * t)), segments, segments // 2)
    ring = turned_on_lathe(lambda t: (1 + 0.42 * np.cos(2 * np.pi * t), 0.42 * np.sin(2 * np.pi * t)),
                           segments, segments // 2)
    return fitted(moved(ball, 1.1, 10, 25, [-1.35, 0, 0]) + moved(ring, 0.85, 10, 55, [1.25, 0, 0]))


def shadow_map() -> Scene:
    things = (moved(SQUARE, [1, 1, 0.75]) + moved(PYRAMID, [0.2, 0.36, 0.2], 42, to=[-0.6, 0.001, 0.4])
              + moved(CUBE, [0.07, 0.25, 0.07], 42, to=[0.12, 0.251, 0.5])
              + moved(CUBE, [0.2, 0.04, 0.2], 42, to=[0.12, 0.542, 0.5]))
    return Scene(fitted(moved(things, 1, -6, 10)), 'shadows = "map"', 'material = "clay", scale = 1.55, crease = 1')


def cup(segments: int) -> list[Polygon]:
    """Round in one direction and angular in the other."""
    profile = [(0, 0), (0.62, 0), (0.62, 0.1), (0.2, 0.2), (0.14, 0.42), (0.2, 0.62), (0.5, 0.76), (0.68, 1),
               (0.74, 1.35), (0.6, 1.35), (0.5, 1), (0, 0.9)]
    rows = len(profile) - 1
    return turned_on_lathe(lambda t: profile[round(t * rows)], segments, rows)


def creases() -> Scene:
    things = moved(cup(16), 1, 5, 18, [-0.7, 0, 0]) + moved(CUBE, 0.42, 35, 20, [0.9, 0.6, 0])
    return Scene(fitted(things), 'shading = "phong"', CREASED)


def shadow_volumes() -> Scene:
    table = [moved(CUBE, [0.04, 0.2, 0.04], to=[x, 0.201, z]) for x in (-0.3, 0.3) for z in (-0.2, 0.2)]
    top = moved(CUBE, [0.38, 0.025, 0.28], to=[0, 0.428, 0])
    things = (moved(SQUARE, [1, 1, 0.75]) + moved(sum(table, top), 1, 25, to=[-0.3, 0, 0.25])
              + moved(PYRAMID, [0.16, 0.3, 0.16], 30, to=[0.42, 0.001, 0.4]))
    return Scene(fitted(moved(things, 1, -6, 12)), 'shadows = "volume"', CREASED)


def textures() -> Scene:
    """A floor on which the picture repeats, and a card that shows it once."""
    flag = ["bbbbbbbb", "bwwwwwgb", "bwrrrrgb", "bwrgggbb", "bwwwwgbb", "bwrgggbb", "bwrgggbb", "bbbbbbbb"]
    inks = {"b": (40, 70, 170), "w": (250, 250, 240), "r": (220, 60, 40), "g": (240, 190, 40)}
    texture = b"P6\n8 8\n255\n" + bytes(level for row in flag for ink in row for level in inks[ink])
    floor = np.array([[-1.1, -0.6, 1, -1, -1], [1.1, -0.6, 1, 1, -1], [1.1, -0.6, -4, 1, 3], [-1.1, -0.6, -4, -1, 3]])
    card = np.array([[-0.9, -0.1, 0.6, 0, 0], [0.2, -0.1, -0.3, 1, 0], [0.2, 0.85, -0.3, 1, 1],
                     [-0.9, 0.85, 0.6, 0, 1]])
    return Scene([floor, card], look='material = "paint"', texture=texture)


SCENES = {"spans": spans(), "projection": projection(), "hidden-surfaces": hidden_surfaces(),
          "interpolation": interpolation(), "clipping": clipping(),
          "lighting": Scene(ball_and_ring(24), 'shading = "flat"', SMOOTH),
          "gouraud": Scene(ball_and_ring(14), 'shading = "gouraud"', SMOOTH),
          "phong": Scene(ball_and_ring(14), 'shading = "phong"', SMOOTH), "shadow-map": shadow_map(),
          "creases": creases(), "shadow-volumes": shadow_volumes(), "textures": textures()}
