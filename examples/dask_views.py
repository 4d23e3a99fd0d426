"""dask_views.py FOLDER MODEL...: views of each model with their depths, as NeRF data sets, drawn by Dask's workers.

It starts a cluster on this machine. For a larger one, set DASK_SCHEDULER_ADDRESS; FOLDER and the models must then be
on a disk that all workers share.
"""

import os
import sys
from pathlib import Path

from distributed import Client

import scanline

VIEWS = 12


def draw_model(model: str, folder: Path) -> int:
    """One task is a whole model, so that it is read and prepared only once."""
    renderer = scanline.Renderer(threads=1)  # Dask already has a worker on each core.
    scene = scanline.Scene(model, size=(256, 256), samples=4, transparent=True, normalize=True)
    folder.mkdir(parents=True, exist_ok=True)
    cameras = {}
    for number, camera in enumerate(scene.views(VIEWS)):
        frame = renderer.render(scene, camera=camera)
        frame.save(folder / f"{number:03}.png")
        frame.save(folder / f"{number:03}-depth.npy", "depth")
        cameras[folder / f"{number:03}.png"] = camera
    scanline.save_transforms(folder / "transforms.json", cameras)
    return len(cameras)


def main(folder: Path, models: list[str]) -> int:
    local = {} if "DASK_SCHEDULER_ADDRESS" in os.environ else {"threads_per_worker": 1, "dashboard_address": None}
    with Client(**local) as client:
        paths = [os.path.abspath(model) if os.path.exists(model) else model for model in models]
        folders = [folder.resolve() / f"{number}-{Path(model).stem}" for number, model in enumerate(models)]
        tasks = client.map(draw_model, paths, folders)
        errors = [task.exception() for task in tasks]  # A bad file does not stop the others.
        for model, task, error in zip(models, tasks, errors):
            print(f"{model}: {error}" if error else f"{model}: {task.result()} views")
    return 1 if any(errors) else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2:]))
