"""The examples, the docs and the type stubs, as a user meets them. tests/end_to_end/wheel.sh runs these again."""

import base64
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import cv2
import nbclient
import nbformat
import numpy as np


def test_the_data_set(root):
    subprocess.run([sys.executable, "-W", "error", root / "examples/data_set.py", "out"], check=True)
    annotations = json.loads(Path("out/annotations.json").read_text())
    assert len(annotations) == 8
    for number, annotation in enumerate(annotations):
        mask, depth = (cv2.imread(f"out/{number}-{name}.png", cv2.IMREAD_UNCHANGED) for name in ("mask", "depth"))
        for each in annotation["objects"]:
            assert each["box"] == list(cv2.boundingRect((mask == each["id"] + 1).astype(np.uint8)))
        # The ball's pixels, taken back through K and its pose, lie on the unit sphere.
        [ball] = [each for each in annotation["objects"] if each["name"] == "sphere"]
        rows, columns = np.nonzero(mask == ball["id"] + 1)
        points = np.linalg.solve(annotation["K"], [columns, rows, np.ones_like(rows)]) * depth[rows, columns] / 1000
        own = np.linalg.solve(ball["object_to_camera"], [*points, np.ones_like(rows)])[:3]
        assert np.abs(np.linalg.norm(own, axis=0) - 1).max() < 0.025


def test_the_notebook(root, tmp_path, monkeypatch):
    kernel = tmp_path / "kernels/tested"
    kernel.mkdir(parents=True)
    (kernel / "kernel.json").write_text(json.dumps({
        "argv": [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"], "display_name": "tested"}))
    for name in "JUPYTER_PATH", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR":
        monkeypatch.setenv(name, str(tmp_path))
    notebook = nbformat.read(root / "examples/mach_bands.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, kernel_name="tested", timeout=300).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert all(output.get("name") != "stderr" for output in outputs)
    shown = [output["data"] for output in outputs if "data" in output]
    pictures = [np.frombuffer(base64.b64decode(data["image/png"]), np.uint8) for data in shown if "image/png" in data]
    assert [cv2.imdecode(picture, cv2.IMREAD_COLOR).std() > 10 for picture in pictures] == [True] * 3
    assert sum("<img" in data.get("text/html", "") for data in shown) == 1


def python_in_docs(root: Path) -> list[str]:
    pages = [page.read_text() for page in (root / "README.md", root / "docs/python.md", root / "docs/pyrender.md")]
    return ["".join(re.findall(r"^```python\n(.*?)^```", page, re.M | re.S)) for page in pages]


def test_the_docs(root):
    os.symlink(root / "models", "models")
    for code in python_in_docs(root):
        assert "scanline.render(" in code
        subprocess.run([sys.executable, "-W", "error", "-c", code], check=True)


def test_the_stubs_know_the_settings(root):
    Path("docs.py").write_text(python_in_docs(root)[1])
    Path("wrong.py").write_text('import scanline\nscanline.render("cube", shadding="flat")\n'
                                'scanline.render("cube", shading="flatt")\nscanline.Scene().camera.fov = "wide"\n'
                                'scanline.render("cube").dept\n')
    files = ["docs.py", "wrong.py", root / "examples/data_set.py", *root.glob("tools/bench/*.py")]
    said = subprocess.run([sys.executable, "-m", "mypy", "--strict", *files], capture_output=True, text=True).stdout
    assert re.findall(r"^(.*): error", said, re.M) == [f"wrong.py:{line}" for line in (2, 3, 4, 5)], said
