"""A function for each of the program's commands, made from the table that describes them."""

from __future__ import annotations

import inspect
import os
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from . import _native
from ._arrays import as_numbers
from ._cameras import camera_text
from ._native import UsageError
from ._renderer import shared_renderer
from ._result import Result, Sheet
from ._scene import Scene, as_scene
from ._settings import Setting, as_overrides, as_text, takes_settings, warn

_Value = tuple[str, list[float], "bytes | None"]


class _Option(NamedTuple):
    setting: Setting
    use: str
    is_required: bool
    is_repeated: bool

    def parameter(self) -> inspect.Parameter:
        goes_by_place = self.use == "positional" or self.is_required or self.is_repeated
        kind = inspect.Parameter.POSITIONAL_OR_KEYWORD if goes_by_place else inspect.Parameter.KEYWORD_ONLY
        return inspect.Parameter(self.setting.name, kind, default=inspect.Parameter.empty if self.is_required else None)


def _varied(name: str, value: Any) -> Iterator[bytes]:
    if not isinstance(value, Mapping):
        raise UsageError(f'{name} takes a dictionary such as {{"shading": ["flat", "phong"]}}, not {value!r}')
    for key, values in value.items():
        if isinstance(values, str) or not isinstance(values, Iterable):
            raise UsageError(f"{name} takes a list of values for {key!r}, not {values!r}")
        yield os.fsencode(f"{key}=" + "".join(as_text(key, each) + ";" for each in values))


def _values(option: _Option, value: Any, scratch: str) -> list[_Value]:
    name, kind = option.setting.name, option.setting.kind
    if option.is_repeated:
        return [(name, [], text) for text in _varied(name, value)]
    if option.use == "output":  # The result keeps what would be written.
        return [(name, [], b"")] if value else []
    if kind == "flag":
        return [(name, [bool(value)], None)]
    if isinstance(value, (str, os.PathLike)):
        return [(name, [], os.fsencode(value))]
    if kind in ("text", "file") and isinstance(value, int):
        return [(name, [], str(value).encode())]
    if kind in ("text", "choice"):
        raise UsageError(f"{name} takes text, not {value!r}")
    if kind == "file":
        file = os.path.join(scratch, f"{name}.npy")
        np.save(file, as_numbers(name, value))
        return [(name, [], os.fsencode(file))]
    return [(name, as_numbers(name, value).ravel().tolist(), None)]


def _run(name: str, options: dict[str, _Option], given: dict[str, Any]) -> Result:
    settings, camera = given.pop("settings", {}), camera_text(given.pop("camera", None))
    takes_source = "source" in options and options["source"].use == "positional"
    source = given.pop("source", None) if takes_source else None
    if takes_source and source is None and options["source"].is_required:
        raise TypeError("expected a scene, a mesh, a file or a shape's name, not None")
    if source is None or isinstance(source, (str, os.PathLike)):
        opened: tuple[bytes, _native.Scene | None, bool] = os.fsencode(source or ""), None, False
        overrides = as_overrides(settings)
    else:
        scene = as_scene(source, settings)
        opened, overrides = (b"the scene", scene._native, isinstance(source, Scene)), scene._overrides(settings)
    with tempfile.TemporaryDirectory() as scratch:
        values = [each for key, value in given.items() if value is not None or options[key].is_required
                  for each in _values(options[key], value, scratch)]
        native, inputs, warnings = shared_renderer()._lend(
            lambda renderer: _native.run_command(renderer, name, opened, overrides, camera, values))
    warn(warnings)
    words = native.sheet()
    return Result(native, inputs) if words is None else Sheet(native, inputs, words)


def _function(name: str, purpose: str, settings: str, rows: list[_native._Option]) -> Callable[..., Result]:
    options = {row[0][0]: _Option(Setting(*row[0]), *row[1:]) for row in rows if row[0][0] != "output"}
    parameters = sorted((option.parameter() for option in options.values()), key=lambda parameter: parameter.kind)
    lines = [purpose + ".", "", *(f"{key}: {option.setting.help}" for key, option in options.items())]
    if settings == "one frame":
        parameters.append(inspect.Parameter("camera", inspect.Parameter.KEYWORD_ONLY, default=None))
        lines.append("camera: An entry of `load_cameras`, or a frame's `camera`")
    signature = inspect.Signature([*parameters, inspect.Parameter("settings", inspect.Parameter.VAR_KEYWORD)])

    def function(*arguments: Any, **keywords: Any) -> Result:
        return _run(name, options, signature.bind(*arguments, **keywords).arguments)

    function.__name__ = function.__qualname__ = name
    function.__module__, function.__doc__ = "scanline", "\n".join(lines)
    setattr(function, "__signature__", signature)
    sections = ["material"] if settings == "material" else ["render", "camera", "object", "material"]
    return takes_settings(*sections)(function)


COMMANDS = {row[0]: _function(*row) for row in _native.command_table()}


def lessons() -> dict[str, str]:
    """Their titles by their names, in the course's order."""
    return _native.lessons()
