"""A software rasterizer: colour, depth, normals and ids as NumPy arrays, with no display and no GPU.

    frame = scanline.render("part.stl", size=(640, 480))
    frame.depth

`render` draws one frame, and `Scene` and `Renderer` serve loops. `compare`, `explain`, `lesson` and `Observer` are for
study.
"""

from ._cameras import load_cameras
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
from ._scene import Camera, Light, Material, Object, RenderSettings, Scene
from ._settings import SceneWarning
from ._study import Explanation, Sheet, compare, explain, lesson, lessons

__all__ = [
    "Camera", "CornerStep", "EdgeStep", "Error", "Explanation", "FragmentStep", "Frame", "Interpolated", "Light",
    "LightStep", "Material", "Mesh", "Object", "Observer", "PassStep", "PolygonStep", "RayStep", "RenderSettings",
    "Renderer", "Scene", "SceneWarning", "ShadingStep", "Sheet", "SpanEnd", "SpanStep", "UsageError", "__version__",
    "compare", "explain", "lesson", "lessons", "load_cameras", "load_mesh", "render",
]
