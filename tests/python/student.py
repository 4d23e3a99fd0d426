"""A rasterizer such as a student might write, into which mistakes can be put by name.

It shares no code and few methods with scanline. It has OpenGL's clip space, with y running up; it tests pixels against
edge functions, in doubles and with no snapping; and it has a shadow map of its own.
"""

from collections.abc import Iterator, Set

import numpy as np
from student_scenes import TEXELS, Setup

# What a corner carries, after its four clip coordinates.
POSITION, NORMAL, UV = slice(0, 3), slice(3, 6), slice(6, 8)


def unit(vectors: np.ndarray) -> np.ndarray:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-30)


def dot(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return (a * b).sum(axis=-1, keepdims=True)


def look_at(eye: np.ndarray, target: np.ndarray) -> np.ndarray:
    back = unit(eye - target)
    right = unit(np.cross([0, 1, 0], back))
    axes = np.array([right, np.cross(back, right), back])
    return np.block([[axes, -(axes @ eye)[:, None]], [np.zeros(3), 1]])


def box_lens(half_width: float, half_height: float, near: float, far: float) -> np.ndarray:
    return np.array([[1 / half_width, 0, 0, 0], [0, 1 / half_height, 0, 0],
                     [0, 0, 2 / (near - far), (far + near) / (near - far)], [0, 0, 0, 1]])


class Student:
    def __init__(self, setup: Setup, size: tuple[int, int], mistakes: Set[str] = frozenset()) -> None:
        self.setup, self.size, self.has = setup, size, mistakes.__contains__
        self.eye = np.array(setup.eye) + ([0.15, 0, 0] if self.has("?eye") else 0)
        self.view = look_at(self.eye, np.array(setup.target))
        self.shading = setup.shading
        if self.has("other-shading"):
            self.shading = "phong" if setup.shading == "gouraud" else "gouraud"

    def projection(self) -> np.ndarray:
        setup, aspect = self.setup, self.size[0] / self.size[1]
        near, far = setup.near, setup.far
        if setup.height:
            return box_lens(setup.height * aspect / 2, setup.height / 2, near, far)
        f = 1 / np.tan(np.radians(setup.fov + 13 * self.has("other-fov")) / (1 if self.has("fov-angle") else 2))
        f *= aspect if self.has("horizontal-fov") else 1
        return np.array([[f if self.has("aspect-ratio") else f / aspect, 0, 0, 0], [0, f, 0, 0],
                         [0, 0, (far + near) / (near - far), 2 * far * near / (near - far)], [0, 0, -1, 0]])

    def triangles(self) -> Iterator[tuple[int, np.ndarray]]:
        for index, thing in enumerate(self.setup.things):
            corners = thing.corners.copy()
            corners[..., POSITION] = corners[..., POSITION] @ thing.linear.T + thing.offset
            matrix = thing.linear if self.has("normal-matrix") else np.linalg.inv(thing.linear).T
            if self.shading == "flat":
                sides = thing.corners[:, 1:, POSITION] - thing.corners[:, :1, POSITION]
                corners[..., NORMAL] = np.cross(sides[:, :1], sides[:, 1:])
            corners[..., NORMAL] = unit(corners[..., NORMAL]) @ matrix.T
            if self.shading == "phong" or not self.has("normals-not-unit"):
                corners[..., NORMAL] = unit(corners[..., NORMAL])
            yield from ((index, triangle) for i, triangle in enumerate(corners) if i % 7 or not self.has("?holes"))

    def light(self, index: int, position: np.ndarray, normal: np.ndarray) -> np.ndarray:
        """The diffuse factor and the specular light."""
        setup, has = self.setup, self.has
        to_eye = self.view[2, :3] if setup.height else unit(self.eye - position)
        to_eye = unit(-position) if has("eye-space") else to_eye
        to_eye = -to_eye if has("reversed-view") else to_eye
        normal = -normal if has("reversed-normals") else normal
        terms = np.zeros((*position.shape[:-1], 2))
        for light in setup.lights:
            way = light["position"] - position if light["type"] == "point" else -np.array(light["direction"])
            way = way + (np.array([0.4, 0, -0.3]) if has("other-light-direction") and "direction" in light else 0)
            distance = np.linalg.norm(way, axis=-1, keepdims=True)
            strength = light["intensity"] / np.polyval(light.get("attenuation", [1])[::-1], distance)
            if has("other-attenuation") and "attenuation" in light:
                strength = light["intensity"] / (light["attenuation"][0] + sum(light["attenuation"][1:]) * distance)
            to_light = -unit(way) if has("reversed-light") else unit(way)
            to_light = to_light * (distance if has("light-not-unit") else 1)
            n_l = dot(normal, to_light)
            n_l = n_l * abs(n_l) if has("?squared") else n_l
            if (setup.model == "blinn") != has("other-highlight"):
                half = (to_light + to_eye) / 2
                cosine = dot(normal, half if has("half-vector-not-unit") else unit(half))
            else:
                cosine = dot(2 * n_l * normal - to_light, to_eye)
            shine = np.maximum(cosine, 0) ** (setup.shininess * (3 if has("other-shininess") else 1))
            terms += (0.7 if has("other-gain") else 1) * strength * np.concatenate([
                n_l if has("unclamped-diffuse") else np.maximum(n_l, 0),
                setup.things[index].ks * shine * ((n_l > 0) | has("highlight-from-behind"))], axis=-1)
        return terms

    def carried(self, index: int, triangle: np.ndarray, side: int) -> np.ndarray:
        """Position, normal, uv, and the light that is worked out at the corners."""
        position, normal = triangle[:, POSITION], side * triangle[:, NORMAL]
        lit_at = np.tile(position.mean(axis=0), (3, 1)) if self.shading == "flat" else position
        terms = np.zeros((3, 2)) if self.shading == "phong" else self.light(index, lit_at, normal)
        return np.hstack([position, normal, triangle[:, UV], terms])

    def clipped(self, clip: np.ndarray) -> Iterator[np.ndarray]:
        """Triangles, as the shares of the given corners in their own."""
        inside, corners, outline = clip[:, 2] + clip[:, 3], np.eye(3), []
        if self.has("no-near-clipping"):
            inside = np.ones(3)
        for a, b in [(0, 1), (1, 2), (2, 0)]:
            if inside[a] >= 0:
                outline.append(corners[a])
            if (inside[a] >= 0) != (inside[b] >= 0):
                outline.append(corners[a] + inside[a] / (inside[a] - inside[b]) * (corners[b] - corners[a]))
        return (np.array([outline[0], outline[i - 1], outline[i]]) for i in range(2, len(outline)))

    @staticmethod
    def covered(points: np.ndarray, size: tuple[int, int], sample: np.ndarray) -> tuple[tuple, np.ndarray]:
        """The rows and columns within a triangle, and their barycentric weights."""
        low, high = (np.clip(end, 0, size).astype(int) for end in (points.min(axis=0) - 1, points.max(axis=0) + 2))
        x, y = np.meshgrid(np.arange(low[0], high[0]), np.arange(low[1], high[1]))
        edges = np.stack([(b[0] - a[0]) * (y + sample[1] - a[1]) - (b[1] - a[1]) * (x + sample[0] - a[0])
                          for a, b in zip(points[[1, 2, 0]], points[[2, 0, 1]])], axis=-1)
        weights = edges / np.cross(points[1] - points[0], points[2] - points[0])
        inside = (weights >= 0).all(axis=-1)
        return (y[inside], x[inside]), weights[inside]

    def rasterize(self, sample: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """At each pixel, the thing that is seen or -1, and what its corners carry."""
        has, shape, matrix = self.has, self.size[::-1], self.projection() @ self.view
        order = -1 if has("reversed-depth-test") else 1
        z_buffer, things, values = np.full(shape, np.inf), np.full(shape, -1), np.zeros((*shape, 10))
        for index, triangle in self.triangles():
            clip = np.hstack([triangle[:, POSITION], np.ones((3, 1))]) @ matrix.T
            for shares in self.clipped(clip):
                w = (shares @ clip)[:, 3]
                ndc = (shares @ clip)[:, :3] / w[:, None]
                points = (ndc[:, :2] + 1) / 2 * self.size
                points = np.round(points) if has("rounded-vertices") else points
                side = int(np.sign(np.cross(points[1] - points[0], points[2] - points[0])))
                culled = 1 if has("wrong-faces-culled") else -1 if self.setup.cull == "back" else 0
                if side in (0, culled):
                    continue
                pixels, weights = self.covered(points, self.size, sample)
                if has("bounding-box"):
                    is_kept = pixels[1] < int(points[:, 0].max())
                    pixels, weights = (pixels[0][is_kept], pixels[1][is_kept]), weights[is_kept]
                z = order * weights @ ndc[:, 2]
                z = np.round(z, 1) if has("?few-bits") else z
                passed = (z < z_buffer[pixels]) | has("no-depth-test")
                pixels, weights = (pixels[0][passed], pixels[1][passed]), weights[passed]
                if not has("screen-interpolation"):
                    weights = weights / w / (weights / w).sum(axis=1, keepdims=True)
                weights = weights[:, [1, 2, 0]] if has("barycentric-order") else weights
                z_buffer[pixels], things[pixels] = z[passed], index
                values[pixels] = weights @ shares @ self.carried(index, triangle, side)
        return things, values

    def shadow_test(self, position: np.ndarray, normal: np.ndarray) -> np.ndarray:
        side, way = self.size[1] * 3, unit(np.array(self.setup.lights[0]["direction"]))
        matrix = box_lens(3.6, 3.6, 0, 20) @ look_at(-10 * way, np.zeros(3))
        depths = np.full((side, side), np.inf)
        for _, triangle in self.triangles():
            ndc = triangle[:, POSITION] @ matrix[:3, :3].T + matrix[:3, 3]
            pixels, weights = self.covered((ndc[:, :2] + 1) / 2 * side, (side, side), np.array([0.5, 0.5]))
            depths[pixels] = np.minimum(depths[pixels], weights @ ndc[:, 2])
        lift = 0 if self.has("shadow-acne") else 0.04
        ndc = (position + lift * unit(normal)) @ matrix[:3, :3].T + matrix[:3, 3]
        x, y = np.clip((ndc[:, :2] + 1) / 2 * side, 0, side - 1).astype(int).T
        return ((ndc[:, 2] <= depths[y, x]) != self.has("reversed-shadows"))[:, None]

    def texel(self, uv: np.ndarray) -> np.ndarray:
        levels = TEXELS / 255
        texels = np.where(levels < 0.04045, levels / 12.92, ((levels + 0.055) / 1.055) ** 2.4)
        texels = levels if self.has("texture-gamma") else texels
        texels = texels if self.has("flipped-texture") else texels[::-1]
        corner, share = np.divmod(uv * len(texels) - 0.5, 1)
        share = np.round(share) if self.has("other-filter") else share
        x, y = corner.astype(int).T
        return sum(texels[(y + j) % 6, (x + i) % 6] * abs(1 - np.array([i, j]) - share).prod(axis=1, keepdims=True)
                   for i in (0, 1) for j in (0, 1))

    def shade(self, things: np.ndarray, values: np.ndarray) -> np.ndarray:
        setup, light = self.setup, np.tile(np.array(self.setup.background, float), (*things.shape, 1))
        visible = np.ones((*things.shape, 1))
        if setup.shadows != "none" and not self.has("no-shadows"):
            visible[things >= 0] = self.shadow_test(values[things >= 0][:, POSITION], values[things >= 0][:, NORMAL])
        for index, thing in enumerate(setup.things):
            at = values[things == index]
            normal = at[:, NORMAL] if self.has("normals-not-unit") else unit(at[:, NORMAL])
            terms = self.light(index, at[:, POSITION], normal) if self.shading == "phong" else at[:, 8:]
            terms = terms * visible[things == index]
            color = np.array(thing.color) * (self.texel(at[:, UV]) if thing.is_textured else 1)
            ambient = 0 if self.has("missing-term") else setup.ambient
            ambient *= len(setup.lights) if self.has("ambient-per-light") else 1 + 0.6 * self.has("other-ambient")
            light[things == index] = color * (ambient + terms[:, :1]) + terms[:, 1:]
        return light

    def as_file(self, rows: np.ndarray) -> np.ndarray:
        rows = rows if self.has("flipped-y") else rows[::-1]
        return rows[:, ::-1] if self.has("mirrored-x") else rows

    def picture(self) -> np.ndarray:
        has = self.has
        # Four samples lie on a turned grid, as in graphics cards.
        samples = np.array([[3, 1], [7, 3], [1, 5], [5, 7]]) / 8
        samples = samples if self.setup.samples > 1 and not has("no-antialiasing") else np.array([[0.5, 0.5]])
        light = np.mean([self.shade(*self.rasterize(sample - 0.5 * has("half-pixel"))) for sample in samples], axis=0)
        for _ in range(1 + has("gamma-twice") - has("no-gamma")):
            curve = 1.055 * np.abs(light) ** (1 / 2.4) - 0.055
            light = np.where(light < 0.0031308, 12.92 * light, curve)
        levels = np.floor(255 * (light if has("wrapped-colors") else np.clip(light, 0, 1))).astype(int) % 256
        return self.as_file(levels[..., ::-1] if has("swapped-red-blue") else levels).astype(np.uint8)

    def depth(self) -> np.ndarray:
        things, values = self.rasterize(np.array([0.5, 0.5]) - 0.5 * self.has("half-pixel"))
        offsets = values[..., POSITION] - self.eye
        depth = np.linalg.norm(offsets, axis=-1) if self.has("other-depth") else offsets @ -self.view[2, :3]
        return self.as_file(np.where(things >= 0, depth, np.inf))
