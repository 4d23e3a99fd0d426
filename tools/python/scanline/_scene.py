"""A scene, and the views through which its settings are read and changed."""

from __future__ import annotations

import bisect
import os
from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import Any, ClassVar, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._cameras import parse_with_matrices
from ._mesh import as_mesh, as_positions
from ._native import UsageError
from ._settings import TABLES, Path, Setting, as_overrides, as_text, full_path, takes_settings, warn

View = TypeVar("View", bound="type[_View]")


class _View:
    """One table of a scene. It holds no values of its own."""

    __slots__ = ("_scene", "_which")
    _section: ClassVar[str]

    def __init__(self, scene: _native.Scene, which: bytes = b"") -> None:
        self._scene = scene
        self._which: bytes | None = which  # An index or a name; None once it is removed.

    def _place(self) -> bytes:
        if self._which is None:
            raise UsageError(f"this {self._section} has been removed from its scene")
        return self._which

    def _get(self, setting: Setting) -> Any:
        value = self._scene.get(self._section, self._place(), setting.name)
        if value is None or setting.length != 16:
            return value
        matrix = np.reshape(value, (4, 4))
        matrix.flags.writeable = False  # Or a change to this copy would be lost in silence.
        return matrix

    def _set(self, settings: Mapping[str, Any]) -> None:
        self._scene.set(self._section, self._place(), as_overrides(settings))
        warn(self._scene.take_warnings())

    def __repr__(self) -> str:
        return f"<scanline.{type(self).__name__}{' ' + os.fsdecode(self._which) if self._which else ''}>"


def _attribute(setting: Setting) -> property:
    def put(view: _View, value: Any) -> None:
        view._set({setting.name: value})

    return property(lambda view: view._get(setting), put, doc=setting.help)


def has_settings(section: str) -> Callable[[View], View]:
    """Gives a class a property for each row of that table. make_stubs.py gives each its type."""

    def add_properties(view: View) -> View:
        view._section = section
        for setting in TABLES[section].values():
            setattr(view, setting.name, _attribute(setting))
        return view

    return add_properties


@has_settings("render")
class RenderSettings(_View):
    """A scene's [render] table: `scene.settings`."""

    __slots__ = ()


@has_settings("camera")
class Camera(_View):
    """`scene.camera`. Whatever is None is fitted to the scene in each frame."""

    __slots__ = ()


@has_settings("light")
class Light(_View):
    """One of `scene.lights`."""

    __slots__ = ()

    @takes_settings("light")
    def set(self, **settings: Any) -> None:
        """Changes several settings."""
        self._set(settings)


@has_settings("material")
class Material(_View):
    """One of `scene.materials`."""

    __slots__ = ()

    @takes_settings("material")
    def set(self, **settings: Any) -> None:
        """Changes several settings."""
        self._set(settings)


@has_settings("object")
class Object(_View):
    """One of `scene.objects`. Moving it prepares nothing again."""

    __slots__ = ("_own_materials", "_serials", "_serial")

    def __init__(self, scene: _native.Scene, serials: list[int]) -> None:
        """`serials` has a rising number for each of the scene's objects, so a removal need not renumber the others."""
        super().__init__(scene)
        self._own_materials: list[bytes] = []
        self._serials = serials
        self._serial = serials[-1] + 1 if serials else 0
        serials.append(self._serial)

    def _place(self) -> bytes:
        super()._place()
        return b"%d" % bisect.bisect_left(self._serials, self._serial)

    def __repr__(self) -> str:
        return "<scanline.Object>" if self._which is None else f"<scanline.Object {self.id}>"

    @property
    def id(self) -> int:
        """Its value in the `object` buffer."""
        return int(self._place())

    @property
    def vertices(self) -> NDArray[np.float64]:
        """N x 3, in the object's own space. Assign others to move them, or None to put them back.

        The mesh keeps its faces and its creases, which is much quicker than to give the object another.
        """
        return np.frombuffer(self._scene.vertices(self.id)).reshape(-1, 3)

    @vertices.setter
    def vertices(self, moved: ArrayLike | None) -> None:
        self._scene.set_vertices(self.id, None if moved is None else as_positions(moved).tobytes())

    @takes_settings("object", "material")
    def set(self, **settings: Any) -> None:
        """Changes several settings. A material's apply to copies of its materials, which from then on are its own."""
        of_material = {key: settings.pop(key) for key in list(settings) if key in TABLES["material"]}
        for key in settings.keys() - TABLES["object"].keys():
            _native.setting_name(os.fsencode(key))  # Its guess at a mistyped name is from all the tables.
        self._set(settings)
        if of_material and not self._own_materials:
            self._own_materials = self._scene.own_materials(self.id, f"object-{self.id}")
        for name in self._own_materials if of_material else ():
            Material(self._scene, name)._set(of_material)

    def _set(self, settings: Mapping[str, Any]) -> None:
        if isinstance(settings.get("material"), Material):
            settings = {**settings, "material": os.fsdecode(settings["material"]._place())}
        if not isinstance(settings.get("mesh"), (str, os.PathLike, type(None))):
            settings, mesh = dict(settings), as_mesh(settings["mesh"])
            self._scene.replace_mesh(self.id, mesh._native, mesh._file)
            self._own_materials = []
            del settings["mesh"]
        super()._set(settings)
        if "material" in settings or "mesh" in settings:
            self._own_materials = []


class Scene:
    """Objects, lights, materials, a camera and the render settings."""

    __slots__ = ("_native", "_objects", "_serials", "_lights", "_floor", "_root")

    @takes_settings("render", "camera", "object", "material")
    def __init__(self, source: Any = None, **settings: Any) -> None:
        """Empty; or as the command line opens `source`: a scene file, a mesh file or a shape's name; or of a mesh.

        The scene's models may read other files in their own folders, and anywhere in `root`.
        """
        self._root = _full_root(settings.pop("root", None))
        if source is None:
            self._native = _native.Scene()
        elif isinstance(source, (str, os.PathLike)):
            self._native = _native.Scene.open(full_path(source), as_overrides({"root": self._root}))
            warn(self._native.take_warnings())
        else:
            mesh = as_mesh(source)
            self._native = _native.Scene.of_mesh(mesh._native, mesh._file)
        self._objects: list[Object] = []
        self._serials: list[int] = []
        self._lights: list[Light] = []
        self._floor: dict[str, bool] = {}  # It is placed anew for each frame.
        if settings:
            self.set(**settings)

    @takes_settings("render", "camera", "object", "material")
    def set(self, **settings: Any) -> None:
        """Changes settings as flags do: an object's or a material's apply to all that the scene has now.

        Also takes `look`, `floor`, `shadow_floor`, `normalize`, `lights`, `root`, and dotted keys such as
        **{"light.0.color": (1, 0, 0)}.
        """
        floor = {"floor": True, "shadow_floor": True} if settings.get("look") == "catalogue" else dict(self._floor)
        for key in settings.keys() & {"floor", "shadow_floor"}:
            text = as_text(key, settings.pop(key))
            if text not in ("true", "false", "1", "0"):
                raise UsageError(f"{key} takes True or False, not {text!r}")
            floor[key] = text in ("true", "1")
        root = _full_root(settings.pop("root", self._root))
        self._native.set_by_keys(as_overrides({**settings, "root": root, "floor": False}))
        self._root, self._floor = root, floor
        while "lights" in settings and self._lights:
            self._lights.pop()._which = None
        if any(key.rpartition(".")[2] in ("material", "mesh") for key in settings):
            for each in self._objects:
                each._own_materials = []
        warn(self._native.take_warnings())

    @takes_settings("object", "material")
    def add(self, source: Any, *, root: Path | None = None, **settings: Any) -> Object:
        """Adds a mesh, a mesh file or a shape by its name. A material's settings apply to this object alone.

        A file may read others in its own folder, and anywhere in `root`, or else in the scene's.
        """
        if isinstance(source, (str, os.PathLike)):
            count = self._native.object_count()
            self._native.add_named(full_path(source), as_overrides({"root": root or self._root}))
            added = self._views()[count:]
        else:
            mesh = as_mesh(source)
            self._native.add_mesh(mesh._native, mesh._file)
            added = self._views()[-1:]
        try:
            for each in added:
                each.set(**settings)
        except BaseException:
            for each in added:
                self.remove(each)
            raise
        return added[0]

    def remove(self, removed: Object | Light) -> None:
        """The ids of the objects after it go down by one."""
        if not isinstance(removed, (Object, Light)) or removed._scene is not self._native:
            raise UsageError(f"{removed!r} is not an object or a light of this scene")
        index = int(removed._place())
        removed._which = None
        if isinstance(removed, Object):
            self._native.remove_object(index, removed._own_materials)
            del self._objects[index], self._serials[index]
            return
        self._native.remove_light(index)
        del self._lights[index]
        for later, each in enumerate(self._lights[index:], index):
            each._which = b"%d" % later

    @takes_settings("light")
    def add_light(self, **settings: Any) -> Light:
        """A scene that has no lights gets some that follow the camera."""
        self._native.add_light()
        light = self.lights[-1]
        try:
            light._set(settings)
        except BaseException:
            self.remove(light)
            raise
        return light

    @takes_settings("material")
    def add_material(self, name: str, preset: str = "", **settings: Any) -> Material:
        """Objects share it through their setting `material`. It starts from a preset or another material."""
        self._native.add_material(os.fsencode(name), os.fsencode(preset))
        material = Material(self._native, os.fsencode(name))
        try:
            material._set(settings)
        except BaseException:
            self._native.remove_material(os.fsencode(name))
            raise
        return material

    def views(self, count: int) -> list[dict[str, Any]]:
        """Cameras spread evenly over a sphere around the target, each for `render(..., camera=entry)`."""
        return [parse_with_matrices(text) for text in _native.views_around(self._native, count)]

    def place(self) -> None:
        """Fixes the automatic camera, lights and floor where they are now, so that they stay while objects move."""
        self._native.place(self._overrides({}))
        self._floor = {}

    @property
    def settings(self) -> RenderSettings:
        return RenderSettings(self._native)

    @property
    def camera(self) -> Camera:
        return Camera(self._native)

    @property
    def objects(self) -> tuple[Object, ...]:
        """In the order of their ids."""
        return tuple(self._views())

    @property
    def lights(self) -> tuple[Light, ...]:
        new = range(len(self._lights), self._native.light_count())
        self._lights += [Light(self._native, b"%d" % index) for index in new]
        return tuple(self._lights)

    @property
    def materials(self) -> Mapping[str, Material]:
        names = self._native.material_names()
        return MappingProxyType({name: Material(self._native, os.fsencode(name)) for name in names})

    def _views(self) -> list[Object]:
        new = range(len(self._objects), self._native.object_count())
        self._objects += [Object(self._native, self._serials) for _ in new]
        return self._objects

    def _overrides(self, settings: Mapping[str, Any]) -> list[tuple[bytes, bytes]]:
        if self._root is not None:
            settings = {"root": self._root, **settings}
        return as_overrides({**self._floor, **settings})

    def __copy__(self) -> Scene:
        """It shares only the meshes and textures, which never change."""
        other = Scene(root=self._root)
        other._native, other._floor = self._native.copy(), dict(self._floor)
        return other

    def __repr__(self) -> str:
        return f"<scanline.Scene of {self._native.object_count()} objects>"


def _full_root(root: Path | None) -> str | None:
    return None if root is None else os.path.abspath(root)


def as_scene(source: Any, settings: Mapping[str, Any]) -> Scene:
    if source is None:
        raise TypeError("expected a scene, a mesh, a file or a shape's name, not None")
    return source if isinstance(source, Scene) else Scene(source, root=settings.get("root"))
