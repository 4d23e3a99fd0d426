"""The table of settings, and Python's values as that table reads them."""

from __future__ import annotations

import inspect
import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from types import FrameType
from typing import Any, NamedTuple, TypeVar, Union

import numpy as np

from . import _native
from ._arrays import as_numbers, as_picture, as_radiance
from ._native import UsageError

Path = Union[str, "os.PathLike[str]"]
Function = TypeVar("Function", bound=Callable[..., Any])


class SceneWarning(UserWarning):
    """Something in a file or a scene was left out, or a setting has no effect."""


class Setting(NamedTuple):
    name: str
    help: str
    kind: str
    length: int
    choices: list[str]
    is_optional: bool
    takes_one_for_all: bool


TABLES = {section: {row[0]: Setting(*row) for row in rows} for section, rows in _native.setting_tables().items()}
_BY_NAME = {name: setting for table in TABLES.values() for name, setting in table.items()}
# Names from other libraries, too far from ours to be guessed.
_OTHERS_WORDS = {"K": "intrinsics", "width": "size", "resolution": "size", "yfov": "fov", "extrinsics": "pose"}


def warn(messages: Iterable[str]) -> None:
    """Each warning points at the user's line, however deep in the package it comes up."""
    for message in messages:
        level = 1
        frame: FrameType | None = inspect.currentframe()
        while frame is not None and frame.f_globals.get("__package__") == __package__:
            level, frame = level + 1, frame.f_back
        warnings.warn(message, SceneWarning, stacklevel=level)


def full_path(path: Path) -> bytes:
    """A file stays the same one when the working folder changes. A shape's name is left as it is."""
    return os.fsencode(os.path.abspath(path) if os.path.exists(path) else path)


def as_text(key: str, value: Any) -> str:
    """As it would be typed after a flag."""
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    if isinstance(value, (str, int, float)):
        return str(value)
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    setting = _BY_NAME.get(key) or _BY_NAME.get(_native.setting_name(os.fsencode(key)))
    takes_text = setting is None or setting.kind in ("text", "file")
    if value is None and setting is not None and (takes_text or setting.is_optional):
        return "" if takes_text else "auto"
    if setting is None or takes_text or setting.kind in ("choice", "flag"):
        if isinstance(value, np.integer):
            return str(value)
        raise UsageError(f"{key} does not take {'None' if value is None else 'a ' + type(value).__name__}. "
                         f"{setting.help if setting else ''}")
    if isinstance(value, (tuple, list)) and set(map(type, value)) in ({int}, {float}, {int, float}):
        return ",".join(map(str, value))  # Sooner than through NumPy.
    array = as_numbers(key, value)
    if array.ndim == 0:
        return str(array.item())
    if setting.length == 16 and array.shape == (3, 4):
        array = np.vstack([array, [0, 0, 0, 1]])
    if max(array.shape) != array.size and (setting.length, array.shape) != (16, (4, 4)):
        wanted = "a 4 x 4 matrix" if setting.length == 16 else "a list of numbers"
        raise UsageError(f"{key} takes {wanted}, not an array of shape {array.shape}")
    return ",".join(map(str, array.ravel().tolist()))


class _ArrayName(bytes):
    """What a setting is given in place of an array. The name means those pixels for as long as it lives."""

    pixels: _native.NamedPicture | _native.NamedRadiance


def _as_bytes(key: str, value: Any) -> bytes:
    setting = key.rpartition(".")[2]
    takes_pixels = setting.endswith(("texture", "image")) or setting == "lights"
    if not takes_pixels or isinstance(value, (str, os.PathLike, type(None))):
        return os.fsencode(as_text(key, value))
    is_environment = setting in ("image", "lights")
    pixels: _native.NamedPicture | _native.NamedRadiance = (
        _native.NamedRadiance(as_radiance(key, value)) if is_environment
        else _native.NamedPicture(as_picture(key, value)))
    name = _ArrayName(pixels.name().encode())
    name.pixels = pixels
    return name


def as_overrides(settings: Mapping[str, Any]) -> list[tuple[bytes, bytes]]:
    for key in settings.keys() & _OTHERS_WORDS:
        raise UsageError(f"unknown key {key!r}; did you mean {_OTHERS_WORDS[key]!r}?")
    if getattr(settings.get("intrinsics"), "__len__", int)() == 3:
        k = as_numbers("intrinsics", settings["intrinsics"])
        if k.shape != (3, 3) or [k[1, 0], *k[2]] != [0, 0, 0, 1]:
            raise UsageError("intrinsics takes fx, fy, cx, cy, or the matrix [[fx, skew, cx], [0, fy, cy], [0, 0, 1]]")
        settings = {"skew": k[0, 1], **settings, "intrinsics": k[[0, 1, 0, 1], [0, 1, 2, 2]]}
    return [(os.fsencode(key), _as_bytes(key, value)) for key, value in settings.items()
            if key != "root" or value is not None]


def takes_settings(*sections: str) -> Callable[[Function], Function]:
    """Lists those tables in a function's docstring. make_stubs.py spells them out as its keywords too."""

    def add_help(function: Function) -> Function:
        lines = [inspect.cleandoc(function.__doc__ or "")]
        for section in sections:
            lines.append(f"\n{section.capitalize()} settings:")
            # Each kind of texture has the same few settings as the first.
            lines += [f"    {name}: {row.help}" for name, row in TABLES[section].items() if "_texture_" not in name]
        function.__doc__ = "\n".join(lines)
        return function

    return add_help
