"""Prints the length in millimetres of a drawing's cut lines, as another program reads them.

Usage: measure_with_peers.py FILE. PDF and HPGL have no layers, so there it is the longest closed stroke.
"""
import math
import subprocess
import sys

PIXELS_PER_MM = 96 / 25.4


def dxf_length(name):
    import ezdxf
    import ezdxf.path

    drawing = ezdxf.readfile(name)
    assert not drawing.audit().has_errors
    length = 0
    for entity in drawing.modelspace():
        if entity.dxf.layer in ("PARTS", "HOLES", "CUT"):
            points = list(ezdxf.path.make_path(entity).flattening(1e-4))
            length += sum(map(math.dist, points, points[1:]))
    return length


def svg_lengths(name):
    import svgelements

    for shape in svgelements.SVG.parse(name).elements():
        if isinstance(shape, svgelements.Shape) and shape.stroke in ("#000000", "#0000ff"):
            yield abs(svgelements.Path(shape)).length(error=1e-6) / PIXELS_PER_MM


def svg_length(name):
    return sum(svg_lengths(name))


def pdf_length(name):
    subprocess.run(["pdftocairo", "-svg", "-noshrink", name, name + ".svg"], check=True)
    return max(svg_lengths(name + ".svg"))


def hpgl_length(name):
    command = ["hp2xx", "-q", "-t", "-m", "gpt", "-f", "-", name]
    plot = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    lengths = []
    for stroke in plot.split("#PU"):
        lines = [line for line in stroke.splitlines() if line and not line.startswith("#")]
        points = [[float(word) for word in line.split()] for line in lines]
        if points[:1] == points[-1:]:
            lengths.append(sum(map(math.dist, points, points[1:])))
    return max(lengths)


readers = {"dxf": dxf_length, "svg": svg_length, "pdf": pdf_length, "hpgl": hpgl_length}
print(readers[sys.argv[1].rsplit(".", 1)[1]](sys.argv[1]))
