"""Drawing frames."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

from . import _native
from ._cameras import camera_text
from ._frame import Frame
from ._observer import Observer, overridden_methods
from ._scene import as_scene
from ._settings import takes_settings, warn

Result = TypeVar("Result")
USUAL_BUFFERS = ("picture", "depth")


class Renderer:
    """Keeps what it derives from the meshes and textures of its last few frames.

    `threads` is 0 for all cores, and `simd` empty for the best instruction set. Both change only the speed. Several
    threads may share a renderer, and a forked process may go on using it.
    """

    def __init__(self, threads: int = 0, simd: str = "") -> None:
        if not isinstance(simd, str):
            raise TypeError(f"simd takes a name, not {simd!r}; a frame's size is the setting `size`")
        self._options = threads, simd
        self._idle = [_native.Renderer(threads, simd)]

    @takes_settings("render", "camera", "object", "material")
    def render(
        self,
        source: Any,
        buffers: Iterable[str] = USUAL_BUFFERS,
        *,
        camera: Mapping[str, Any] | None = None,
        observer: Observer | None = None,
        **settings: Any,
    ) -> Frame:
        """Draws a Scene, a Mesh, anything with `vertices` and `faces`, a file, or a shape by its name.

        buffers: Any of Frame's, such as "color", "normal", "object" and "labels".
        camera: An entry of `load_cameras`, or another frame's `camera`.
        observer: Is told each step.
        settings: They hold for this frame alone, as flags do. `look`, `floor`, `lights` and `root` are among them.
        """
        scene = as_scene(source, settings)
        names = [buffers] if isinstance(buffers, str) else [str(name) for name in buffers]
        methods = None if observer is None else overridden_methods(observer)
        overrides, text = scene._overrides(settings), camera_text(camera)
        frame = Frame(self._lend(lambda native: native.render(scene._native, overrides, text, names, methods)))
        warn(frame.warnings)
        return frame

    def _lend(self, work: Callable[[_native.Renderer], Result]) -> Result:
        # No lock is held, so neither a fork nor an observer that draws can wait for one.
        try:
            native = self._idle.pop()
        except IndexError:
            native = _native.Renderer(*self._options)
        try:
            return work(native)
        finally:
            self._idle.append(native)

    def __reduce__(self) -> tuple[Any, ...]:
        return Renderer, self._options


_shared: list[Renderer] = []


def shared_renderer() -> Renderer:
    """It is made when first needed, so that a process that only forks its workers starts no threads."""
    if not _shared:
        _shared.append(Renderer())
    return _shared[0]


@takes_settings("render", "camera", "object", "material")
def render(
    source: Any,
    buffers: Iterable[str] = USUAL_BUFFERS,
    *,
    camera: Mapping[str, Any] | None = None,
    observer: Observer | None = None,
    **settings: Any,
) -> Frame:
    """Draws a Scene, a Mesh, anything with `vertices` and `faces`, a file, or a shape by its name.

    This is Renderer.render, on all cores. In a loop, give it a Scene or a Mesh: anything else is read in each call.
    """
    return shared_renderer().render(source, buffers, camera=camera, observer=observer, **settings)
