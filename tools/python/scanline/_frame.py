"""What a renderer gives back."""

from __future__ import annotations

import json
import os
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import as_numbers
from ._cameras import parse_with_matrices
from ._inputs import check_not_input
from ._native import UsageError
from ._scene import Object
from ._settings import Path

Class = TypeVar("Class")


def has_buffers(kind: type[Class]) -> type[Class]:
    """Lists the buffers in the class's docstring. make_stubs.py spells them out as its attributes too."""
    lines = [f"    {name} ({values}): {help}" for name, (values, help) in _native.buffers.items()]
    kind.__doc__ = "\n".join([kind.__doc__ or "", *lines])
    return kind


@has_buffers
class Frame:
    """Each buffer that was asked for is an attribute: an array of H x W, or H x W x channels, with the top row first.

    The arrays are yours. They are not copies, and no later frame touches them.
    """

    labels: dict[str, Any]
    """Each object's, part's and material's name, box and visible pixels."""
    times: dict[str, float]
    """Milliseconds, by stage."""
    warnings: list[str]
    _inputs: Sequence[bytes] = ()

    def __init__(self, result: dict[str, Any]) -> None:
        arrays = result.pop("arrays")
        self._buffers = list(arrays)
        for name, pixels in arrays.items():
            setattr(self, name, np.asarray(pixels))
        if result["svg"]:
            self.svg = result["svg"]
        if result["labels"]:
            self.labels = parse_with_matrices(result["labels"])
        self.times, self.warnings = result["times"], result["warnings"]
        self._camera, self._inputs = result["camera"], result["inputs"]
        self._encoding = result["is_linear"], result["is_transparent"]

    @cached_property
    def camera(self) -> dict[str, Any]:
        """`size`, `pose`, `world_to_camera`, `K` and the rest, as OpenCV has them. `render` takes it as `camera`."""
        camera: dict[str, Any] = parse_with_matrices(self._camera.json())
        return camera

    def interpolate(self, values: ArrayLike, thing: Object | int = 0) -> NDArray[Any]:
        """N or N x C values at an object's vertices give H x W or H x W x C; 0 where the object is not seen.

        `thing` is one of the scene's objects, or its id. The frame needs "triangle", "barycentric" and "object".
        """
        array = as_numbers("values", values)
        triangles, weights, ids = (getattr(self, name) for name in ("triangle", "barycentric", "object"))
        shown = (ids == getattr(thing, "id", thing)) & (triangles[..., 0] >= 0)
        corners = triangles[shown]
        least = max(corners.max(initial=0) + 1, *array.shape[:1], 1)
        count = len(thing.vertices) if isinstance(thing, Object) else least
        if array.shape[:1] != (count,):
            raise UsageError(f"values needs a row for each of {count} vertices, not the shape {array.shape}")
        result = np.zeros(shown.shape + array.shape[1:], np.result_type(array, np.float32))
        result[shown] = np.einsum("pk,pk...->p...", weights[shown], array[corners])
        return result

    def save(
        self, file: Path, buffer: str = "color", *, depth_scale: float | None = None, exact_ids: bool = False
    ) -> None:
        """Writes values to .npy, .pfm or .exr, a picture to look at to .png, .jpg or .ppm, or a line drawing to .svg.

        In a .png file, `depth_scale` gives 16 bits of round(depth * scale), and `exact_ids` gives id + 1. "labels"
        and "camera" go to .json. A file that the frame was made from is never written over.
        """
        check_not_input(file, self._inputs)
        extension = os.path.splitext(file)[1].lower()
        if buffer in ("labels", "camera"):
            if extension != ".json":
                raise UsageError(f"{file}: the camera and the labels are written to .json files")
            content = json.dumps(getattr(self, buffer), default=np.ndarray.tolist, indent=2).encode()
        elif extension == ".svg":
            content = self.svg.encode()
        else:
            content = self._encode(buffer, extension, depth_scale, exact_ids)
        _native.write_file(os.fsencode(file), content)

    def _encode(self, buffer: str, extension: str, depth_scale: float | None = None, exact_ids: bool = False) -> bytes:
        images = {}
        for name in self._buffers:
            if name == buffer or (buffer == "color" and name in ("picture", "alpha")):
                array = np.atleast_3d(getattr(self, name))
                images[name] = (array.shape[0], array.shape[1], array.shape[2], array.tobytes())
        return _native.encode(images, *self._encoding, buffer, extension, depth_scale, exact_ids)

    def _repr_png_(self) -> bytes | None:
        shown = [name for name in self._buffers if name != "color"]
        return self._encode(shown[0], ".png") if shown else None

    def _repr_svg_(self) -> str | None:
        return getattr(self, "svg", None)

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "camera": self.camera, "_camera": None}

    def __repr__(self) -> str:
        return "<scanline.Frame of {} x {}, with {}>".format(*self.camera["size"], ", ".join(self._buffers))

    if not TYPE_CHECKING:  # Or a type checker would let any name pass.

        def __getattr__(self, name):
            if name in _native.buffers or name == "labels":
                raise AttributeError(f"the frame was rendered without {name!r}: add it to `buffers`")
            raise AttributeError(f"a Frame has no attribute {name!r}")
