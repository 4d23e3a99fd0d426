"""A software rasterizer: colour, depth, normals and ids as NumPy arrays, with no display and no GPU.

    frame = scanline.render("part.stl", size=(640, 480))
    frame.depth

`render` draws one frame, and `Scene` and `Renderer` serve loops. The other functions are the commands of
the program `scanline`, such as `compare`, `explain` and `diagnose`.
"""

from ._cameras import load_cameras, save_transforms
from ._commands import COMMANDS as _COMMANDS
from ._commands import lessons
from ._frame import Frame
from ._mesh import Mesh, load_mesh
from ._native import Error, UsageError
from ._native import version as __version__
from ._observer import (
    CornerStep,
    EdgeStep,
    FragmentStep,
    Interpolated,
    LightStep,
    Observer,
    PassStep,
    PolygonStep,
    RayStep,
    ShadingStep,
    SpanEnd,
    SpanStep,
)
from ._renderer import Renderer, render
from ._result import Result, Sheet
from ._scene import Camera, Light, Material, Object, RenderSettings, Scene
from ._settings import SceneWarning

__all__ = [
    "Camera", "CornerStep", "EdgeStep", "Error", "FragmentStep", "Frame", "Interpolated", "Light", "LightStep",
    "Material", "Mesh", "Object", "Observer", "PassStep", "PolygonStep", "RayStep", "RenderSettings", "Renderer",
    "Result", "Scene", "SceneWarning", "ShadingStep", "Sheet", "SpanEnd", "SpanStep", "UsageError", "__version__",
    "lessons", "load_cameras", "load_mesh", "render", "save_transforms",
]

# make_stubs.py writes the commands' functions in place of these two lines.
globals().update(_COMMANDS)
__all__.extend(_COMMANDS)
