"""data_set.py FOLDER: a small data set of scattered shapes, with depth, instance masks, boxes and poses."""

import json
import sys
from pathlib import Path

import numpy as np

import scanline

folder = Path(sys.argv[1])
folder.mkdir(exist_ok=True)
random = np.random.default_rng(1)

scene = scanline.Scene(size=(640, 480), intrinsics=(600, 600, 319.5, 239.5), shadows="map", samples=4, ambient=0.25)
scene.add_light(direction=(-1, -2, -1), intensity=0.8)
scene.add("plane", name="table", scale=3, translate=(0, -0.09, 0), texture="wood", texture_scale=6,
          casts_shadow=False)
shapes = ["cube", "torus", "cone", "sphere", "cylinder"]  # Or files, or scanline.Mesh(vertices, faces).
parts = [scene.add(shape, scale=0.06, ks=0.3) for shape in shapes]
renderer = scanline.Renderer()

annotations = []
for number in range(8):
    for part, turn in zip(parts, 2 * np.pi * random.permutation(len(parts)) / len(parts)):
        place = (0.17 * np.cos(turn), 0, 0.17 * np.sin(turn))
        part.set(translate=place, rotate=random.uniform(0, 360, 3), color=random.uniform(0.05, 0.8, 3))
    eye = (random.uniform(-0.3, 0.3), 0.45, 0.5)
    frame = renderer.render(scene, ["picture", "depth", "object", "labels"], eye=eye, target=(0, 0, 0))

    frame.save(folder / f"{number}-rgb.png")
    frame.save(folder / f"{number}-depth.png", "depth", depth_scale=1000)  # Millimetres.
    frame.save(folder / f"{number}-mask.png", "object", exact_ids=True)  # The object's id + 1.
    objects = [frame.labels["objects"][part.id] for part in parts]
    annotations.append({"K": frame.camera["K"], "camera_to_world": frame.camera["pose"], "objects": objects})

(folder / "annotations.json").write_text(json.dumps(annotations, default=np.ndarray.tolist, indent=1))
