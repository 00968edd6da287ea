"""Commands as methods; documents, pictures, errors and warnings."""
import inspect
import io
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from PIL import Image

import octavo


def test_every_command_is_a_function_or_method_with_its_help():
    table = octavo._native.command_table()
    assert len(table) > 100
    for command in table:
        function = getattr(octavo if command.least_operands == 0 else octavo.Object, command.name)
        assert function.__module__ == "octavo._commands", f"{command.name} is hidden by something else"
        assert " ".join(function.__doc__.replace("-\n", "-").split()).replace("- ", "-").startswith(
            command.meaning.replace("- ", "-"))
        arguments = {name.rstrip("_") for name in inspect.signature(function).parameters}
        assert {key.name for key in command.keys} <= arguments


def test_values_of_each_form_reach_their_command():
    assert octavo.box(size=np.array([0.1, 1 / 3, 2])).bounds[1] == (0.1, 1 / 3, 2)
    assert octavo.polygon(points=[(0, 0), (4, 0), (0, 3)]).extrude(height=np.float32(2)).volume == pytest.approx(12)
    assert octavo.distance(from_=(0, 0, 0), to=(3, 4, 0)).value == 5
    cube = octavo.run("cube = box", size=10)
    assert cube.push(faces=["cube.top", "cube.bottom"], by=1).volume == pytest.approx(1200)
    assert cube.push(faces=(5, 5, 10), by=1).volume == pytest.approx(1100)
    assert cube.difference(octavo.box(size=20), reverse=True).volume == pytest.approx(7000)
    assert cube.union(cube.move(by=(20, 0, 0)), cube.move(by=(40, 0, 0))).volume == pytest.approx(3000)


def test_a_name_stays_text(blobs, tmp_path):
    name = 'left "lobe" #2, 왼쪽'
    scan = octavo.from_numpy(blobs, threshold=0)
    path = tmp_path / 'a "b" \\ #.seg.nrrd'
    scan.largest().title(name=name, label=4).save(path)
    assert [segment[:2] for segment in scan.read(path).segments()] == [(name, 4)]


def test_a_pattern_gives_its_loops_and_folds():
    pattern = octavo.box(size=10).unfold(plain=True)
    assert pattern.area == pytest.approx(600)
    assert pattern.folds()[:, 4] == pytest.approx([90] * 5)
    [[outline]] = pattern.loops()
    assert np.hypot(*(outline[:, 2:4] - outline[:, :2]).T).sum() == pytest.approx(140)


def test_a_clearance_follows_the_motion():
    cube = octavo.from_numpy(np.ones((4, 4, 4), bool))
    gap = cube.clearance(cube.pose(by=(10, 0, 0), time=0).pose(by=(20, 0, 0), time=2))
    assert (gap.value, gap.value_at(1)) == pytest.approx((6, 11))


def test_the_helper_programs_are_found(root):
    assert octavo.load(root / "tests/samples/cylinder.step").volume > 0


def test_a_document_is_the_programs_too(tmp_path, program):
    document = octavo.Document()
    document.run("let side = 10")
    document.run("# a plate")
    document.run("plate = box", size=("side", 20, 2))
    with pytest.raises(octavo.Error, match="plate"):
        document.run("lifted = move plat by=0,0,1")
    with pytest.raises(octavo.UsageError, match="one line"):
        document.run("a = box size=1\nb = box size=2")
    document.save(tmp_path / "a.octavo")
    assert json.loads(program("info", tmp_path / "a.octavo", "--json"))["volume"] == pytest.approx(400)
    again = octavo.Document(tmp_path / "a.octavo", side=5)
    assert list(again) == ["plate"] and again["plate"].volume == again.result.volume == pytest.approx(200)
    assert "# a plate" in repr(again) and again.get("lifted") is None


def test_a_documents_paths_outlast_a_change_of_folder(blobs, tmp_path, monkeypatch):
    octavo.from_numpy(blobs >= 0).save(tmp_path / "mask.loct")
    monkeypatch.chdir(tmp_path)
    document = octavo.Document()
    document.run('mask = open "mask.loct"')
    (tmp_path / "inner").mkdir()
    monkeypatch.chdir("inner")
    document.save("a.octavo")
    assert octavo.Document("a.octavo")["mask"].volume == (blobs >= 0).sum()
    with pytest.raises(octavo.Error, match="mask.loct"):
        document["mask"].save("../mask.loct")


def test_a_slice_shows_the_arrays_own_pixels():
    array = np.random.default_rng(1).integers(0, 256, (3, 32, 32)).astype(np.float32)
    scan = octavo.from_numpy(array, threshold=1000)
    grey = np.asarray(scan.draw(slice="axial", size=32, pixel=1, at=(0, 0, 1), window=(255, 127.5)))[..., 0]
    assert abs(grey - array[1]).max() <= 1
    brightest = scan.draw(slice="axial", slab=2, mode="mip", size=32, pixel=1, window=(255, 127.5)).to_numpy()
    assert np.corrcoef(brightest[1:-1, 1:-1, 0].ravel(), array.max(axis=0)[1:-1, 1:-1].ravel())[0, 1] > 0.95


def test_objects_are_drawn_together_in_their_colours():
    red = octavo.box(size=10).colour(rgb="#FF0000")
    blue = octavo.box(size=10, at=(20, 0, 0)).colour(rgb=0x0000FF)
    picture = octavo.draw(red, blue, side="anterior", size=(80, 40), pixel=0.5, background="none")
    pixels = picture.to_numpy()
    assert pixels.shape == (40, 80, 4)
    assert (pixels[20, 20, :3].argmax(), pixels[20, 60, :3].argmax(), pixels[20, 40, 3]) == (0, 2, 0)
    assert np.array_equal(Image.open(io.BytesIO(picture._repr_png_())), pixels)


def test_each_kind_shows_itself_in_a_notebook(blobs):
    box, scan = octavo.box(size=10), octavo.from_numpy(blobs, threshold=0)
    for thing in box, scan, box.unfold(), box.unfold().drawing(), scan.layers(scan.threshold(range=500)):
        assert thing.kind in repr(thing)
        assert np.asarray(Image.open(io.BytesIO(thing._repr_png_()))).std() > 10
    assert octavo.from_numpy(blobs > 30_000)._repr_png_()
    assert repr(octavo.distance(from_=(0, 0, 0), to=(0, 0, 2))) == "<octavo measurement: value 2>"


def test_errors_are_exceptions():
    box = octavo.box(size=1)
    with pytest.raises(octavo.Error, match="nowhere"):
        octavo.load(os.fsdecode(b"nowhere\xff.nii"))
    with pytest.raises(ValueError, match="axis="):
        box.rotate(axis=(0, 0, 0), angle=10)
    with pytest.raises(octavo.UsageError, match="threshold"):
        octavo.load("phantom:16", treshold=3)
    with pytest.raises(octavo.Error, match="no mask"):
        box.to_numpy()
    with pytest.raises(octavo.Error, match="leave out mode="):
        box.draw(mode="mip")
    with pytest.raises(TypeError, match="operand"):
        box.union(2)
    with pytest.raises(TypeError, match="by="):
        box.move(by={1, 2, 3})


def test_warnings_are_warnings_at_the_callers_line(tmp_path):
    octavo.box(size=1).save(tmp_path / "a.stl")
    with pytest.warns(octavo.OctavoWarning, match="not used") as caught:
        octavo.load(tmp_path / "a.stl", threshold=3)
    assert caught[0].filename == __file__


@pytest.fixture
def stalled_load(tmp_path, root):
    """A script that loads a STEP file through a helper that never answers, and signals itself meanwhile."""
    package = tmp_path / "octavo"
    subprocess.run(["cp", "-r", os.path.dirname(octavo.__file__), package], check=True)
    (package / "octavo-cad").write_text("#!/bin/sh\n: > started\nexec sleep 600\n")
    return f"""
import os, signal, threading, time, octavo
def interrupt():
    while not os.path.exists("started"):
        time.sleep(0.01)
    os.kill(os.getpid(), signal.SIGINT)
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Thread(target=interrupt).start()
try:
    octavo.load({str(root / "tests/samples/cylinder.step")!r})
except KeyboardInterrupt:
    print(octavo.box(size=2).volume)
"""


def test_other_threads_run_during_long_work_and_ctrl_c_stops_it(stalled_load, tmp_path):
    done = subprocess.run([sys.executable, "-c", stalled_load], cwd=tmp_path, capture_output=True, text=True,
                          timeout=60)
    assert done.stdout == "8.0\n", done.stderr


def test_threads_share_an_object(blobs):
    scan = octavo.from_numpy(blobs, threshold=500)
    with ThreadPoolExecutor(4) as pool:
        volumes = list(pool.map(lambda by: scan.dilate(by=by).volume, [1, 2, 3] * 4))
    assert volumes == [scan.dilate(by=by).volume for by in (1, 2, 3)] * 4
