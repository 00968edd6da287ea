import os
import subprocess
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "error::octavo.OctavoWarning")


@pytest.fixture
def blobs():
    """Smooth noise about zero, with no two sides alike."""
    from scipy import ndimage

    noise = np.random.default_rng(1995).normal(size=(37, 50, 70))
    return (ndimage.gaussian_filter(noise, 2) * 10_000).astype(np.int16)


@pytest.fixture(params=[1, -1], ids=["right-handed", "left-handed"])
def oblique(request):
    """An affine that any flip or swap of axes would change."""
    from scipy.spatial.transform import Rotation

    affine = np.eye(4)
    affine[:3, :3] = Rotation.from_rotvec([0.3, -0.5, 2.4]).as_matrix() * [0.5, 0.75, 2 * request.param]
    affine[:3, 3] = 10, -20, 35
    return affine


@pytest.fixture
def program():
    """Runs `octavo`, and returns its output."""
    return lambda *words: subprocess.run([os.environ["OCTAVO_PROGRAM"], *map(str, words)], check=True,
                                         capture_output=True, text=True).stdout


@pytest.fixture
def root():
    return ROOT
