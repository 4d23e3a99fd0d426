"""Meshes from arrays, from files, and from other libraries."""

from __future__ import annotations

import os
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import as_levels, as_numbers, as_picture, decode_srgb, encode_srgb, require
from ._native import UsageError
from ._other_meshes import arrays_of, is_trimesh_scene, nodes_of
from ._settings import Path, full_path, warn

# The fields of Corner and Face in scanline/mesh.h.
_CORNER = np.dtype([(name, np.int32) for name in ("position", "uv", "normal")])
_FACE = np.dtype([(name, np.int32) for name in ("first", "count", "material", "smoothing", "primitive", "part")])
_POLYGON, _LINE, _POINT = range(3)


class Mesh:
    """Polygons, lines or points. A mesh never changes, so a renderer prepares it only once.

    vertices: N x 3. Or an object with `vertices` and `faces`, such as a trimesh, whose colours or texture come too.
        Or a trimesh.Scene, whose nodes become the mesh's parts.
    faces: F x K indices from 0, or a list of faces of any sizes. Two corners make a line. Without faces, each vertex
        is a point.
    colors: N x 3, or N x 4 with alpha. They are sRGB, as in a file: integers to 255, or floats to 1.
    face_colors: The same for each face. Each face then gets vertices of its own.
    normals: N x 3, or F x K x 3 for each corner. They are computed when absent.
    uvs: N x 2, or F x K x 2. v points up.
    texture: A picture's file, or its pixels: H x W, or H x W x 3 or 4, top row first, in levels as for `colors`.

    The arrays may have any integer or floating type and any strides. They are copied.
    """

    __slots__ = ("_native", "_file")
    _native: _native.Mesh
    _file: bytes

    def __init__(
        self,
        vertices: Any,
        faces: ArrayLike | None = None,
        *,
        colors: ArrayLike | None = None,
        face_colors: ArrayLike | None = None,
        normals: ArrayLike | None = None,
        uvs: ArrayLike | None = None,
        texture: ArrayLike | Path | None = None,
    ) -> None:
        given = dict(faces=faces, colors=colors, face_colors=face_colors, normals=normals, uvs=uvs, texture=texture)
        if is_trimesh_scene(vertices):
            if any(value is not None for value in given.values()):
                raise UsageError("a trimesh.Scene has its own faces, colours and textures")
            no_settings: dict[str, Any] = {"settings": {}}
            parts = [(name, _state_of(**(no_settings | arrays))) for name, arrays in nodes_of(vertices)]
            self.__setstate__((_joined(parts), b""))
            return
        arrays = arrays_of(vertices) if hasattr(vertices, "vertices") else {"vertices": vertices}
        if colors is not None or face_colors is not None:
            arrays.update(colors=None, face_colors=None)
        if colors is not None or face_colors is not None or texture is not None:
            arrays.pop("settings", None)
        arrays.update({name: value for name, value in given.items() if value is not None})
        self.__setstate__((_state_of(**arrays), b""))

    @property
    def vertices(self) -> NDArray[np.float64]:
        """N x 3, read-only."""
        return np.frombuffer(self._native.array("positions")).reshape(-1, 3)

    @property
    def faces(self) -> Any:
        """F x K indices, or a list of arrays if the faces differ in size. The `face` buffer indexes this."""
        indices = np.frombuffer(self._native.array("corners"), _CORNER)["position"]
        faces = np.frombuffer(self._native.array("faces"), _FACE)
        if len(faces) > 0 and (faces["count"] == faces["count"][0]).all():
            return indices[faces["first"][:, None] + np.arange(faces["count"][0])]
        return [indices[first:first + count] for first, count in zip(faces["first"], faces["count"])]

    @property
    def triangles(self) -> NDArray[np.int32]:
        """T x 3 indices of `vertices`: the polygons, split as the renderer splits them."""
        return self._triangle_corners()["position"]

    @property
    def uvs(self) -> NDArray[np.float64] | None:
        """N x 2; or T x 3 x 2, for the corners of `triangles`, if any vertex has several. None if it has none."""
        return self._at_vertices("uvs", "uv", 2)

    @property
    def normals(self) -> NDArray[np.float64] | None:
        """Its own, shaped like `uvs` but with 3 numbers. None if it has none, and the renderer computes them."""
        return self._at_vertices("normals", "normal", 3)

    @property
    def colors(self) -> NDArray[np.float64] | None:
        """N x 3, or N x 4 with alpha: sRGB from 0 to 1. None if its vertices have none."""
        linear, alphas = np.frombuffer(self._native.array("colors")), np.frombuffer(self._native.array("alphas"))
        if len(linear) == 0:
            return None
        rgb = encode_srgb(linear.reshape(-1, 3))
        return np.column_stack([rgb, alphas]) if len(alphas) > 0 else rgb

    def _triangle_corners(self) -> NDArray[Any]:
        corners: NDArray[Any] = np.frombuffer(self._native.array("corners"), _CORNER)
        return corners.take(np.frombuffer(self._native.triangle_corners(), np.int32).reshape(-1, 3))

    def _at_vertices(self, name: str, field: str, width: int) -> NDArray[np.float64] | None:
        own = np.frombuffer(self._native.array(name)).reshape(-1, width)
        if len(own) == 0:
            return None
        values = np.vstack([own, np.zeros(width)])  # For a corner without one, whose index is -1.
        corners = np.frombuffer(self._native.array("corners"), _CORNER)
        shared = np.zeros((self._native.counts()[0], width))
        shared[corners["position"]] = values[corners[field]]
        if np.array_equal(shared[corners["position"]], values[corners[field]]):
            return shared
        return values.take(self._triangle_corners()[field], axis=0)

    @property
    def parts(self) -> list[str]:
        """The names of an OBJ file's objects and groups, or of other files' nodes. The `part` buffer indexes this."""
        return self._native.parts()

    @property
    def materials(self) -> list[str]:
        """The names of its own materials."""
        return self._native.materials()

    def __getstate__(self) -> tuple[dict[str, Any], bytes]:
        return self._native.state(), self._file

    def __setstate__(self, state: tuple[dict[str, Any], bytes]) -> None:
        self._native, self._file = _native.Mesh(state[0]), state[1]

    def __repr__(self) -> str:
        return "<scanline.Mesh of {} vertices and {} faces>".format(*self._native.counts())


def load_mesh(file: Path, *, root: Path | None = None) -> Mesh:
    """Reads an OBJ, PLY, STL, OFF, glTF, Collada, FBX, 3MF or 3DS file, with its materials and textures.

    It may read other files in its own folder, and anywhere in `root`.
    """
    mesh = Mesh.__new__(Mesh)
    mesh._file = full_path(file)
    mesh._native = _native.load_mesh(mesh._file, os.fsencode(root or ""))
    warn(mesh._native.warnings())
    return mesh


def as_mesh(source: Any) -> Mesh:
    if isinstance(source, Mesh):
        return source
    if not hasattr(source, "vertices") and not is_trimesh_scene(source):
        raise TypeError(f"expected a mesh, a file or a shape's name, not {type(source)}")
    return Mesh(source)


def as_positions(vertices: Any) -> NDArray[np.float64]:
    positions = as_numbers("vertices", vertices).astype(np.float64, copy=False)
    if positions.shape[1:] != (3,):
        raise UsageError(f"vertices must have the shape (N, 3), not {positions.shape}")
    return positions


def _rows(name: str, value: Any, shapes: dict[str, tuple[int, ...]]) -> NDArray[Any]:
    array = as_numbers(name, value)
    if array.shape not in shapes.values():
        wanted = " or ".join(f"{shape} {meaning}".strip() for meaning, shape in shapes.items())
        raise UsageError(f"{name} must have the shape {wanted}, not {array.shape}")
    return array


def _indices_and_counts(faces: Any, vertex_count: int) -> tuple[NDArray[Any], NDArray[Any]]:
    if faces is None:
        return np.arange(vertex_count, dtype=np.int32), np.broadcast_to(1, vertex_count)
    is_list = isinstance(faces, (list, tuple)) or getattr(faces, "dtype", None) == object
    if is_list and all(hasattr(face, "__len__") for face in faces):
        indices = as_numbers("faces", [index for face in faces for index in face])
        counts = np.array([len(face) for face in faces], int)
    else:
        array = as_numbers("faces", faces)
        if array.ndim != 2:
            raise UsageError(f"faces must have the shape (F, 3), or (F, K), not {array.shape}")
        indices, counts = array.ravel(), np.broadcast_to(array.shape[1], len(array))
    require("faces", counts > 0, "has no corners")
    is_sound = (indices >= 0) & (indices < vertex_count)
    if indices.dtype.kind == "f":
        is_sound &= indices == np.floor(indices)
    if not is_sound.all():
        corner = int(np.argmin(is_sound))
        face = np.searchsorted(np.cumsum(counts), corner, side="right")
        raise UsageError(f"faces[{face}] has the index {indices[corner]}, which is not one of the "
                         f"{vertex_count} vertices, counted from 0")
    return indices.astype(np.int32), counts


def _add_colors(state: dict[str, Any], material: dict[str, Any], levels: NDArray[np.float64]) -> None:
    state["colors"] = decode_srgb(levels[:, :3]).tobytes()
    state["colors_were_srgb"] = True
    if (levels[:, 3:] < 1).any():
        state["alphas"] = levels[:, 3].tobytes()
        material["alpha_blend"] = ([1], b"")


def _state_of(
    vertices: Any, faces: Any = None, colors: Any = None, face_colors: Any = None, normals: Any = None,
    uvs: Any = None, texture: Any = None, settings: dict[str, list[float]] | None = None,
) -> dict[str, Any]:
    """What native/state.cpp makes a mesh of."""
    positions = as_positions(vertices)
    require("vertices", np.abs(positions) < 1e59, "is not finite, or is too far out")
    indices, counts = _indices_and_counts(faces, len(positions))
    state: dict[str, Any] = {"version": 1}
    material: dict[str, Any] = {}
    if colors is not None and face_colors is not None:
        raise UsageError("a mesh takes colors or face_colors, not both")
    if colors is not None:
        shapes: dict[str, tuple[int, ...]] = {"": (len(positions), 3), "with alpha": (len(positions), 4)}
        _add_colors(state, material, as_levels("colors", _rows("colors", colors, shapes)))
    is_bare = not material and all(value is None for value in (face_colors, normals, uvs, texture, settings))
    if is_bare and len(counts) > 0 and counts.min() == counts.max():  # C++ lays these out several times as fast.
        return {**state, "positions": positions.tobytes(), "indices": indices.tobytes(), "corners_each": int(counts[0])}

    corners = np.full(len(indices), -1, _CORNER)
    corners["position"] = indices
    for name, field, value, width in ("normals", "normal", normals, 3), ("uvs", "uv", uvs, 2):
        if value is not None:
            shapes = {"for each vertex": (len(positions), width)}
            if len(counts) > 0 and (counts == counts[0]).all():
                shapes["for each corner"] = (len(counts), int(counts[0]), width)
            array = _rows(name, value, shapes)
            require(name, np.isfinite(array), "is not finite")
            corners[field] = indices if array.ndim == 2 else np.arange(len(indices))
            state[name] = array.astype(np.float64).tobytes()

    if face_colors is not None:
        shapes = {"": (len(counts), 3), "with alpha": (len(counts), 4)}
        levels = as_levels("face_colors", _rows("face_colors", face_colors, shapes))
        _add_colors(state, material, np.repeat(levels, counts, axis=0))
        positions, corners["position"] = positions[indices], np.arange(len(indices))
    if texture is not None:
        if uvs is None:
            raise UsageError("texture needs uvs")
        material["pictures"] = {"texture": as_picture("texture", texture)}
        if isinstance(texture, (str, os.PathLike)):
            state["files"] = [full_path(texture)]
    material.update({name: (numbers, b"") for name, numbers in (settings or {}).items()})
    if material:
        state["materials"] = [(b"own", {"color": ([1], b""), "pictures": {}, **material})]

    records = np.zeros(len(counts), _FACE)
    records["first"], records["count"] = np.cumsum(counts) - counts, counts
    records["material"], records["part"] = 0 if material else -1, -1
    records["primitive"] = np.select([counts == 1, counts == 2], [_POINT, _LINE], _POLYGON)
    return {**state, "positions": positions.tobytes(), "corners": corners.tobytes(), "faces": records.tobytes()}


def _joined(parts: list[tuple[str, dict[str, Any]]]) -> dict[str, Any]:
    """One mesh's state, from those of its named parts."""
    widths = {"positions": 3, "colors": 3, "alphas": 1, "uvs": 2, "normals": 3}
    arrays = {name: bytearray() for name in (*widths, "corners", "faces")}
    materials: list[tuple[bytes, Any]] = []
    for index, (part, state) in enumerate(parts):
        corners, faces = np.frombuffer(state["corners"], _CORNER).copy(), np.frombuffer(state["faces"], _FACE).copy()
        for field, name in ("position", "positions"), ("uv", "uvs"), ("normal", "normals"):
            corners[field] += (corners[field] >= 0) * (len(arrays[name]) // (8 * widths[name]))
        faces["first"] += len(arrays["corners"]) // _CORNER.itemsize
        faces["part"], faces["material"] = index, len(materials)
        plain = {"color": ([1 if "colors" in state else 0.6], b""), "pictures": {}}
        materials.append((os.fsencode(part), state["materials"][0][1] if "materials" in state else plain))
        count = len(state["positions"]) // 24
        own = {"colors": np.ones(3 * count).tobytes(), "alphas": np.ones(count).tobytes(), **state,
               "corners": corners.tobytes(), "faces": faces.tobytes()}
        for name, values in arrays.items():
            values += own.get(name, b"")
    for name in "colors", "alphas":
        if not any(name in state for _, state in parts):
            del arrays[name]
    return {"version": 1, "materials": materials, "parts": [os.fsencode(part) for part, _ in parts],
            "colors_were_srgb": "colors" in arrays, **{name: bytes(values) for name, values in arrays.items()}}
