"""Meshes from arrays, from files, and from other libraries."""

from __future__ import annotations

import os
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._native import UsageError
from ._settings import Path, as_numbers, full_path, warn

# The fields of Corner and Face in scanline/mesh.h.
_CORNER = np.dtype([(name, np.int32) for name in ("position", "uv", "normal")])
_FACE = np.dtype([(name, np.int32) for name in ("first", "count", "material", "smoothing", "primitive", "part")])
_POLYGON, _LINE, _POINT = range(3)


class Mesh:
    """Polygons, lines or points. A mesh never changes, so a renderer prepares it only once.

    vertices: N x 3. Or an object with `vertices` and `faces`, such as a trimesh, whose colours or texture come too.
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
        arrays = _arrays_of(vertices) if hasattr(vertices, "vertices") else {"vertices": vertices}
        if colors is not None or face_colors is not None:
            arrays.update(colors=None, face_colors=None)
        if colors is not None or face_colors is not None or texture is not None:
            arrays.pop("settings", None)
        arrays.update({name: value for name, value in given.items() if value is not None})
        self.__setstate__((_state_of(**arrays), b""))

    @property
    def vertices(self) -> NDArray[np.float64]:
        """N x 3, read-only."""
        return np.frombuffer(self._native.positions()).reshape(-1, 3)

    @property
    def faces(self) -> Any:
        """F x K indices, or a list of arrays if the faces differ in size. The `face` buffer indexes this."""
        indices = np.frombuffer(self._native.corners(), _CORNER)["position"]
        faces = np.frombuffer(self._native.faces(), _FACE)
        if len(faces) > 0 and (faces["count"] == faces["count"][0]).all():
            return indices[faces["first"][:, None] + np.arange(faces["count"][0])]
        return [indices[first:first + count] for first, count in zip(faces["first"], faces["count"])]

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
    if not hasattr(source, "vertices"):
        raise TypeError(f"expected a mesh, a file or a shape's name, not {type(source)}")
    return Mesh(source)


def as_positions(vertices: Any) -> NDArray[np.float64]:
    positions = as_numbers("vertices", vertices).astype(np.float64, copy=False)
    if positions.shape[1:] != (3,):
        raise UsageError(f"vertices must have the shape (N, 3), not {positions.shape}")
    return positions


def _arrays_of(other: Any) -> dict[str, Any]:
    """By trimesh's names, and by Open3D's."""
    arrays = {"vertices": other.vertices, "faces": getattr(other, "faces", getattr(other, "triangles", None))}
    visual = getattr(other, "visual", other)
    kind = getattr(visual, "kind", "vertex")
    if kind == "vertex" and np.size(getattr(visual, "vertex_colors", ())) > 1:
        arrays["colors"] = _as_srgb(visual.vertex_colors) if _is_from_gltf(other) else visual.vertex_colors
    elif kind == "face":
        arrays["face_colors"] = visual.face_colors
    elif kind == "texture":
        arrays.update(_trimesh_material(visual))
    return arrays


def _is_from_gltf(other: Any) -> bool:
    """trimesh keeps a file's vertex colours as they are, and glTF's are linear."""
    file_type = getattr(getattr(other, "source", None), "file_type", None)
    return file_type in ("gltf", "glb") or "from_gltf_primitive" in (getattr(other, "metadata", None) or {})


def _as_srgb(linear: Any) -> NDArray[np.float64]:
    levels = _levels("colors", as_numbers("colors", linear))
    rgb = levels[:, :3]
    levels[:, :3] = np.where(rgb <= 0.0031308, rgb * 12.92, 1.055 * rgb ** (1 / 2.4) - 0.055)
    return levels


def _trimesh_material(visual: Any) -> dict[str, Any]:
    """Its texture, its colour and its alpha. trimesh holds glTF's baseColorFactor and MTL's Kd as linear bytes."""
    material = visual.material
    is_pbr = hasattr(material, "baseColorFactor")
    picture = getattr(material, "baseColorTexture" if is_pbr else "image", None)
    # A SimpleMaterial whose file gave no Kd has a grey of trimesh's own, which must not dim a texture.
    has_kd = picture is None or "kd" in map(str.lower, getattr(material, "kwargs", {}))
    given = material.baseColorFactor if is_pbr else getattr(material, "diffuse", None) if has_kd else None
    factor = np.ones(4) if given is None else np.append(_levels("the material's colour", np.asarray(given)), 1)
    settings = {"color": list(factor[:3]), "opacity": [factor[3]]}
    if is_pbr:
        mode = getattr(material, "alphaMode", None) or "OPAQUE"
        cutoff = 0.5 if getattr(material, "alphaCutoff", None) is None else material.alphaCutoff
        settings.update(opacity=[factor[3] if mode == "BLEND" else 1], alpha_blend=[mode == "BLEND"],
                        alpha_cutoff=[0 if mode == "OPAQUE" else min(cutoff, 1)])
    colors = getattr(visual, "vertex_attributes", {}).get("color")
    return {"uvs": visual.uv, "texture": None if visual.uv is None else picture, "settings": settings,
            "colors": None if colors is None else _as_srgb(colors)}


def _rows(name: str, value: Any, shapes: dict[str, tuple[int, ...]]) -> NDArray[Any]:
    array = as_numbers(name, value)
    if array.shape not in shapes.values():
        wanted = " or ".join(f"{shape} {meaning}".strip() for meaning, shape in shapes.items())
        raise UsageError(f"{name} must have the shape {wanted}, not {array.shape}")
    return array


def _require(name: str, is_sound: NDArray[np.bool_], what: str) -> None:
    if not is_sound.all():
        raise UsageError(f"{name}[{np.argwhere(~is_sound)[0][0]}] {what}")


def _indices_and_counts(faces: Any, vertex_count: int) -> tuple[NDArray[Any], NDArray[Any]]:
    if faces is None:
        return np.arange(vertex_count), np.ones(vertex_count, int)
    is_list = isinstance(faces, (list, tuple)) or getattr(faces, "dtype", None) == object
    if is_list and all(hasattr(face, "__len__") for face in faces):
        indices = as_numbers("faces", [index for face in faces for index in face])
        counts = np.array([len(face) for face in faces], int)
    else:
        array = as_numbers("faces", faces)
        if array.ndim != 2:
            raise UsageError(f"faces must have the shape (F, 3), or (F, K), not {array.shape}")
        indices, counts = array.ravel(), np.full(len(array), array.shape[1])
    _require("faces", counts > 0, "has no corners")
    is_sound = (indices >= 0) & (indices < vertex_count)
    if indices.dtype.kind == "f":
        is_sound &= indices == np.floor(indices)
    if not is_sound.all():
        corner = int(np.argmin(is_sound))
        face = np.searchsorted(np.cumsum(counts), corner, side="right")
        raise UsageError(f"faces[{face}] has the index {indices[corner]}, which is not one of the "
                         f"{vertex_count} vertices, counted from 0")
    return indices.astype(np.int32), counts


def _levels(name: str, array: NDArray[Any]) -> NDArray[np.float64]:
    """From 0 to 1."""
    white = 65535 if array.dtype == np.uint16 else 255
    if array.dtype.kind == "f" or (array.dtype.kind == "i" and array.max(initial=0) <= 1):  # As in [1, 0, 0].
        white = 1
    levels = array.astype(np.float64) / white
    _require(name, (levels > -1e-3) & (levels < 1.001), f"is not from 0 to {white}, as levels of {array.dtype} must be")
    return np.clip(levels, 0, 1)


def _texture_state(texture: Any) -> tuple[int, int, int, bytes]:
    if isinstance(texture, (str, os.PathLike)):
        return _native.load_picture(os.fsencode(texture))
    array = as_numbers("texture", texture.convert("RGBA") if hasattr(texture, "convert") else texture)  # As for Pillow.
    if array.size == 0 or array.ndim < 2 or array.shape[2:] not in ((), (1,), (3,), (4,)):
        raise UsageError(f"texture must have the shape (H, W), (H, W, 3) or (H, W, 4), not {array.shape}")
    array = np.atleast_3d(array if array.dtype == np.uint8 else np.rint(255 * _levels("texture", array)))
    pixels = np.full((*array.shape[:2], 4), 255, np.uint8)
    pixels[..., :max(array.shape[2], 3)] = array
    return array.shape[0], array.shape[1], 4, pixels.tobytes()


def _add_colors(state: dict[str, Any], material: dict[str, Any], levels: NDArray[np.float64]) -> None:
    rgb = levels[:, :3]
    state["colors"] = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4).tobytes()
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
    _require("vertices", np.abs(positions) < 1e59, "is not finite, or is too far out")
    indices, counts = _indices_and_counts(faces, len(positions))
    state: dict[str, Any] = {"version": 1}
    corners = np.full(len(indices), -1, _CORNER)
    corners["position"] = indices

    for name, field, value, width in ("normals", "normal", normals, 3), ("uvs", "uv", uvs, 2):
        if value is not None:
            shapes: dict[str, tuple[int, ...]] = {"for each vertex": (len(positions), width)}
            if len(counts) > 0 and (counts == counts[0]).all():
                shapes["for each corner"] = (len(counts), int(counts[0]), width)
            array = _rows(name, value, shapes)
            _require(name, np.isfinite(array), "is not finite")
            corners[field] = indices if array.ndim == 2 else np.arange(len(indices))
            state[name] = array.astype(np.float64).tobytes()

    material: dict[str, Any] = {}
    if colors is not None and face_colors is not None:
        raise UsageError("a mesh takes colors or face_colors, not both")
    if colors is not None:
        shapes = {"": (len(positions), 3), "with alpha": (len(positions), 4)}
        _add_colors(state, material, _levels("colors", _rows("colors", colors, shapes)))
    if face_colors is not None:
        shapes = {"": (len(counts), 3), "with alpha": (len(counts), 4)}
        levels = _levels("face_colors", _rows("face_colors", face_colors, shapes))
        _add_colors(state, material, np.repeat(levels, counts, axis=0))
        positions, corners["position"] = positions[indices], np.arange(len(indices))
    if texture is not None:
        if uvs is None:
            raise UsageError("texture needs uvs")
        material["pictures"] = {"texture": _texture_state(texture)}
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
