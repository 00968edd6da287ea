"""A figure of a CT: three slices, and its bone in 3D. Usage: figure.py SCAN OUT.png"""
import sys

import octavo

bone = octavo.load(sys.argv[1], preset="bone").largest().colour(rgb="F2C14E")
figure = bone.draw(slice="all", at=bone.centroid, window=(1500, 300), angle=30, size=512, annotate="scale,letters")
figure.save(sys.argv[2])
