"""The meshes and scenes of other libraries, as arrays."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import as_levels, as_numbers, encode_srgb


def is_trimesh_scene(other: Any) -> bool:
    return hasattr(other, "graph") and hasattr(other, "geometry")


def nodes_of(scene: Any) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each node of a trimesh.Scene that shows something: its name, and its arrays where it stands in the world."""
    for node in scene.graph.nodes_geometry:
        transform, name = scene.graph[node]
        arrays = arrays_of(scene.geometry[name])
        vertices = np.asarray(arrays["vertices"], float)
        vertices = np.pad(vertices, ((0, 0), (0, 3 - vertices.shape[1])))  # A path may be flat.
        arrays["vertices"] = vertices @ transform[:3, :3].T + transform[:3, 3]
        if np.linalg.det(transform) < 0 and np.ndim(arrays["faces"]) == 2:
            arrays["faces"] = np.asarray(arrays["faces"])[:, ::-1]
        yield str(node), arrays


def arrays_of(other: Any) -> dict[str, Any]:
    """By trimesh's names, and by Open3D's."""
    arrays = {"vertices": other.vertices, "faces": getattr(other, "faces", getattr(other, "triangles", None))}
    if hasattr(other, "entities"):  # A path.
        arrays["faces"] = [pair for each in other.entities for pair in np.reshape(each.nodes, (-1, 2)).tolist()]
        return arrays
    visual = getattr(other, "visual", other)
    kind = getattr(visual, "kind", "vertex")
    if kind == "vertex" and np.size(getattr(visual, "vertex_colors", ())) > 1:
        arrays["colors"] = _as_srgb(visual.vertex_colors) if _is_from_gltf(other) else visual.vertex_colors
    elif kind == "face":
        arrays["face_colors"] = visual.face_colors
    elif kind == "texture":
        arrays.update(_trimesh_material(visual))
    return arrays


def _is_from_gltf(other: Any) -> bool:
    """trimesh keeps a file's vertex colours as they are, and glTF's are linear."""
    file_type = getattr(getattr(other, "source", None), "file_type", None)
    return file_type in ("gltf", "glb") or "from_gltf_primitive" in (getattr(other, "metadata", None) or {})


def _as_srgb(linear: Any) -> NDArray[np.float64]:
    levels = as_levels("colors", as_numbers("colors", linear))
    levels[:, :3] = encode_srgb(levels[:, :3])
    return levels


def _trimesh_material(visual: Any) -> dict[str, Any]:
    """Its texture, its colour and its alpha. trimesh holds glTF's baseColorFactor and MTL's Kd as linear bytes."""
    material = visual.material
    is_pbr = hasattr(material, "baseColorFactor")
    picture = getattr(material, "baseColorTexture" if is_pbr else "image", None)
    # A SimpleMaterial whose file gave no Kd has a grey of trimesh's own, which must not dim a texture.
    has_kd = picture is None or "kd" in map(str.lower, getattr(material, "kwargs", {}))
    given = material.baseColorFactor if is_pbr else getattr(material, "diffuse", None) if has_kd else None
    factor = np.ones(4) if given is None else np.append(as_levels("the material's colour", np.asarray(given)), 1)
    settings = {"color": list(factor[:3]), "opacity": [factor[3]]}
    if is_pbr:
        mode = getattr(material, "alphaMode", None) or "OPAQUE"
        cutoff = 0.5 if getattr(material, "alphaCutoff", None) is None else material.alphaCutoff
        settings.update(opacity=[factor[3] if mode == "BLEND" else 1], alpha_blend=[mode == "BLEND"],
                        alpha_cutoff=[0 if mode == "OPAQUE" else min(cutoff, 1)])
    colors = getattr(visual, "vertex_attributes", {}).get("color")
    return {"uvs": visual.uv, "texture": None if visual.uv is None else picture, "settings": settings,
            "colors": None if colors is None else _as_srgb(colors)}
