"""The steps of a frame, as they happen. include/scanline/observer.h explains each field."""

from __future__ import annotations

from typing import Any, NamedTuple

from ._settings import warn

Vec2 = tuple[float, float]
Vec3 = tuple[float, float, float]
Vec4 = tuple[float, float, float, float]


class PassStep(NamedTuple):
    """`kind` is "shadow_map", "depth", "shadow_volume" or "color"."""

    kind: str
    width: int
    height: int
    light: int
    sample: int
    layer: int


class Interpolated(NamedTuple):
    """What is interpolated across a polygon. `intensity` is flat and Gouraud shading's light."""

    depth: float
    position: Vec3
    normal: Vec3
    uv: Vec2
    intensity: Vec3


class CornerStep(NamedTuple):
    object_position: Vec3
    view_position: Vec3
    clip_position: Vec4
    screen_position: Vec2
    values: Interpolated


class PolygonStep(NamedTuple):
    """`fate` is "drawn", "culled", "outside" or "no_area". Only the `clipped` corners have screen positions."""

    object: int
    face: int
    piece: int
    fate: str
    front_facing: bool
    was_clipped: bool
    corners: tuple[CornerStep, ...]
    clipped: tuple[CornerStep, ...]


class EdgeStep(NamedTuple):
    top_corner: int
    bottom_corner: int
    first_row: int
    end_row: int
    x: float
    slope: float


class SpanEnd(NamedTuple):
    edge: EdgeStep
    fraction: float
    weight: float
    values: Interpolated


class SpanStep(NamedTuple):
    """The pixels of row `y` from `first_x` up to but not including `end_x`."""

    y: int
    first_x: int
    end_x: int
    left: SpanEnd
    right: SpanEnd


class FragmentStep(NamedTuple):
    """A pixel of a span, with its depth test. `shadow_count` is what it adds to a shadow volume's count."""

    x: int
    y: int
    depth: float
    stored_depth: float
    cut_out: bool
    passed: bool
    shadow_count: int


class LightStep(NamedTuple):
    light: int
    to_light: Vec3
    attenuation: float
    n_dot_l: float
    visible: Vec3
    diffuse: Vec3
    specular: Vec3


class ShadingStep(NamedTuple):
    x: int
    y: int
    fraction: float
    weight: float
    values: Interpolated
    normal: Vec3
    surface: Vec3
    emission: Vec3
    ambient: Vec3
    lights: tuple[LightStep, ...]
    color: Vec3
    opacity: float
    transmitted: Vec3


class RayStep(NamedTuple):
    """`kind` is "primary", "reflected", "refracted" or "continued". `object` is -1 for a miss."""

    kind: str
    sample: int
    bounce: int
    origin: Vec3
    direction: Vec3
    weight: Vec3
    object: int
    face: int
    distance: float
    normal: Vec3
    color: Vec3
    lights: tuple[LightStep, ...]


class Observer:
    """Override what you want to hear of, and pass it to `render`. The textbook engine then stands in for the fast one.

    The steps nest as the methods are listed. They are yours to keep. What a method raises comes out of `render`.
    """

    def begin_pass(self, step: PassStep) -> None:
        """Each run of the pipeline over the scene."""

    def polygon(self, step: PolygonStep) -> None:
        """Each polygon, transformed, culled and clipped."""

    def edge_table(self, edges: tuple[EdgeStep, ...]) -> None:
        """Of a polygon that is drawn."""

    def span(self, step: SpanStep) -> None:
        """Each run of pixels between two active edges."""

    def fragment(self, step: FragmentStep) -> None:
        """Each pixel of that run."""

    def shaded(self, step: ShadingStep) -> None:
        """A fragment that passed, in a colour pass."""

    def follows(self, x: int, y: int) -> bool:
        """The ray engine reports the rays of just these pixels."""
        return False

    def ray(self, step: RayStep) -> None:
        """Each ray of such a pixel. Its children follow it."""


def overridden_methods(observer: Observer) -> dict[str, Any]:
    if not isinstance(observer, Observer):
        raise TypeError(f"observer takes an instance of a subclass of scanline.Observer, not {observer!r}")
    methods = {name: getattr(observer, name) for name in vars(Observer) if not name.startswith("_")}
    own = {name: each for name, each in methods.items() if getattr(each, "__func__", None) is not vars(Observer)[name]}
    if not own:
        warn([f"the observer hears nothing, since it overrides none of {', '.join(methods)}"])
    return own
