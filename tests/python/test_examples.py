"""The examples, and the code in the manual."""
import csv
import re
import subprocess
import sys

import nibabel
import numpy as np
import pytest
import zarr
from PIL import Image

import octavo


@pytest.fixture
def example(root, tmp_path):
    for name, size in ("head.nii", 64), ("other.nii", 48):
        nibabel.save(octavo.phantom(size=size).to_nibabel(values=True), tmp_path / name)
    return lambda name, *words: subprocess.run([sys.executable, "-W", "error::UserWarning", root / "examples" / name,
                                                *words], cwd=tmp_path, check=True)


def test_bone_volumes(example, tmp_path):
    example("bone_volumes.py", "table.csv", "head.nii", "other.nii")
    rows = list(csv.DictReader((tmp_path / "table.csv").read_text().splitlines()))
    assert [row["scan"] for row in rows] == ["head.nii", "other.nii"]
    for row in rows:
        image = nibabel.load(tmp_path / row["scan"])
        bone = image.get_fdata()[image.get_fdata() >= 300]
        assert float(row["bone_ml"]) == pytest.approx(bone.size * np.prod(image.header.get_zooms()) / 1000, abs=0.01)
        assert float(row["mean_hu"]) == pytest.approx(bone.mean(), abs=0.01)


def test_printable_mask(example, tmp_path):
    example("printable_mask.py", "a.stl")
    vertices, triangles = octavo.load(tmp_path / "a.stl").mesh()
    edges = triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
    assert sorted(map(tuple, edges)) == sorted(map(tuple, edges[:, ::-1])), "it is not closed"
    assert np.ptp(vertices, axis=0) == pytest.approx([40] * 3, abs=2)


def test_figure(example, tmp_path):
    example("figure.py", "head.nii", "a.png")
    pixels = np.asarray(Image.open(tmp_path / "a.png"), int)
    for rows in np.array_split(pixels, 2):
        for panel in np.array_split(rows, 2, axis=1):
            assert (panel[..., 0] - panel[..., 2] > 40).mean() > 0.02, "a panel shows no bone"


def test_the_manuals_code_runs(example, root, tmp_path):
    zarr.save_array(str(tmp_path / "rock.zarr"), octavo.phantom(size=32).values())
    blocks = re.findall(r"```python\n(.*?)```", (root / "docs/python.md").read_text(), re.DOTALL)
    assert len(blocks) >= 4
    subprocess.run([sys.executable, "-c", "\n".join(blocks)], cwd=tmp_path, check=True)
