"""From a NumPy mask to a mesh that a 3D printer takes. Usage: printable_mask.py OUT.stl"""
import sys

import numpy as np

import octavo

# A gyroid lattice in a ball of radius 20 mm, with voxels of 0.5 mm.
z, y, x = np.indices((96, 96, 96)) * 0.5 - 24
u, v, w = x / 3, y / 3, z / 3
gyroid = np.sin(u) * np.cos(v) + np.sin(v) * np.cos(w) + np.sin(w) * np.cos(u)
mask = (abs(gyroid) < 0.45) & (x**2 + y**2 + z**2 < 20**2)

lattice = octavo.from_numpy(mask, spacing=0.5).largest().reinforce(wall=1.2).solidify()
part = lattice.surface(faces=50_000)
part.save(sys.argv[1])
print(f"{part.volume / 1000:.2f} ml")
