"""Checks of arrays, and colours and pictures from them."""

from __future__ import annotations

import os
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._native import UsageError


def as_numbers(name: str, value: Any) -> np.ndarray[Any, Any]:
    """Of any integer or floating type."""
    try:
        array = np.asarray(value.detach().cpu() if hasattr(value, "detach") else value)  # As for PyTorch's tensors.
    except (TypeError, ValueError) as error:
        raise UsageError(f"{name} takes an array of numbers: {error}") from None
    if array.dtype.kind not in "iuf":
        raise UsageError(f"{name} takes numbers, not {array.dtype if array.ndim else type(value).__name__}")
    return array


def require(name: str, is_sound: NDArray[np.bool_], what: str) -> None:
    if not is_sound.all():
        raise UsageError(f"{name}[{np.argwhere(~is_sound)[0][0]}] {what}")


def as_levels(name: str, array: NDArray[Any]) -> NDArray[np.float64]:
    """From 0 to 1."""
    white = 65535 if array.dtype == np.uint16 else 255
    if array.dtype.kind == "f" or (array.dtype.kind == "i" and array.max(initial=0) <= 1):  # As in [1, 0, 0].
        white = 1
    levels = array.astype(np.float64) / white
    require(name, (levels > -1e-3) & (levels < 1.001), f"is not from 0 to {white}, as levels of {array.dtype} must be")
    return np.clip(levels, 0, 1)


def as_picture(name: str, texture: Any) -> tuple[int, int, int, bytes]:
    """From a file, an array or a Pillow image: its height, width, channels and bytes."""
    if isinstance(texture, (str, os.PathLike)):
        return _native.load_picture(os.fsencode(texture))
    array = as_numbers(name, texture.convert("RGBA") if hasattr(texture, "convert") else texture)
    if array.size == 0 or array.ndim < 2 or array.shape[2:] not in ((), (1,), (3,), (4,)):
        raise UsageError(f"{name} must have the shape (H, W), (H, W, 3) or (H, W, 4), not {array.shape}")
    array = np.atleast_3d(array if array.dtype == np.uint8 else np.rint(255 * as_levels(name, array)))
    pixels = np.full((*array.shape[:2], 4), 255, np.uint8)
    pixels[..., :max(array.shape[2], 3)] = array
    return array.shape[0], array.shape[1], 4, pixels.tobytes()


def as_radiance(name: str, value: Any) -> tuple[int, int, int, bytes]:
    """Floats are linear light. Integers are sRGB, as in a file."""
    array = as_numbers(name, value)
    if array.size == 0 or array.shape[2:] != (3,):
        raise UsageError(f"{name} must have the shape (H, W, 3), not {array.shape}")
    light = array if array.dtype.kind == "f" else decode_srgb(as_levels(name, array))
    require(name, (light >= 0) & (light < 1e30), "is negative or not finite")
    return array.shape[0], array.shape[1], 3, light.astype(np.float32).tobytes()


def decode_srgb(levels: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.where(levels <= 0.04045, levels / 12.92, ((levels + 0.055) / 1.055) ** 2.4)


def encode_srgb(light: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.where(light <= 0.0031308, light * 12.92, 1.055 * light ** (1 / 2.4) - 0.055)
