"""Cameras as dictionaries, with the keys of a camera file."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _native
from ._inputs import check_not_input, spare_data_set
from ._native import UsageError
from ._settings import Path, warn

_MATRICES = ("pose", "world_to_camera", "K", "object_to_world", "object_to_camera", "model_to_camera",
             "distortion")


def parse_with_matrices(text: str) -> Any:
    def convert(entry: dict[str, Any]) -> dict[str, Any]:
        return {key: np.array(value) if key in _MATRICES else value for key, value in entry.items()}

    return json.loads(text, object_hook=convert)


def load_cameras(file: Path) -> list[dict[str, Any]]:
    """Reads poses, camera JSON, NeRF's transforms.json, a COLMAP model or a BOP scene.

    Each entry is for `render(..., camera=entry)`. It has what the file gave of `name`, `size`, `pose`, `K` and
    `distortion`, in OpenCV's conventions.
    """
    text, warnings, pictures = _native.load_cameras(os.fsencode(file))
    spare_data_set(pictures)
    warn(warnings)
    cameras: list[dict[str, Any]] = parse_with_matrices(text)
    return cameras


def save_transforms(file: Path, cameras: Mapping[Any, Mapping[str, Any]]) -> None:
    """Writes NeRF's transforms.json. `cameras` has each picture's camera, by the picture's file."""
    check_not_input(file, ())
    entries = [(os.fsencode(picture), camera_text(camera)) for picture, camera in cameras.items()]
    _native.save_transforms(os.fsencode(file), entries)


def camera_text(camera: Mapping[str, Any] | None) -> str:
    if camera is None:
        return ""
    try:
        return json.dumps({**camera}, default=lambda array: array.tolist(), allow_nan=False)
    except (AttributeError, TypeError, ValueError) as error:
        raise UsageError(f"camera takes a dictionary of finite numbers, as load_cameras gives: {error}") from None
