"""The Dask example, on a cluster of this machine's own."""

import json
import subprocess
import sys
from pathlib import Path

import numpy as np


def test_workers_draw_each_model_and_a_bad_one_stops_no_other(root):
    Path("bad.obj").write_text("f 1 2 3\n")
    models = ["sphere", "bad.obj", root / "models/pawn.obj"]
    done = subprocess.run([sys.executable, root / "examples/dask_views.py", "out", *models],
                          capture_output=True, text=True, timeout=300)
    assert done.returncode == 1, done.stderr
    assert [line.endswith("12 views") for line in done.stdout.splitlines()] == [True, False, True]
    assert len(list(Path("out/2-pawn").glob("*.png"))) == 12
    # The ball's radius is a half, so its middle is that much nearer than the origin.
    for frame in json.loads(Path("out/0-sphere/transforms.json").read_text())["frames"]:
        depth = np.load(f"out/0-sphere/{frame['file_path'][:3]}-depth.npy")
        assert abs(depth[128, 128] + 0.5 - np.linalg.norm(np.array(frame["transform_matrix"])[:3, 3])) < 0.01
