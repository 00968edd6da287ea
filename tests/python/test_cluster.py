"""Pickles, and work on a cluster of two processes."""
import os
import pickle
import signal

import dask.array
import distributed
import numpy as np
import pytest
import zarr
from scipy import ndimage

import octavo
import octavo.cluster


def sent(thing):
    return pickle.loads(pickle.dumps(thing))


def test_voxels_pickle_with_all_that_later_commands_use(blobs, oblique):
    scan = octavo.from_numpy(blobs, affine=oblique, threshold=0, slope=2)
    cut = scan.clip(normal=(0, 0, 1), through=scan.centroid).largest().dilate(by=1).colour(rgb="FF8000")
    for voxels in scan, cut, cut.title(name="one", label=7), scan.threshold(range=1500).separate():
        copy = sent(voxels)
        assert copy.grid == voxels.grid
        assert [one[:2] for one in copy.segments()] == [one[:2] for one in voxels.segments()]
        for ask in (octavo.Object.labels, lambda one: one.threshold(range=300).to_numpy(),
                    lambda one: one.mesh().vertices, lambda one: one.draw(size=64).to_numpy()):
            assert np.array_equal(ask(copy), ask(voxels))


def test_voxels_from_a_file_need_it_no_more(blobs, tmp_path):
    octavo.from_numpy(blobs >= 0).save(tmp_path / "a.nii")
    mask = octavo.load(tmp_path / "a.nii")
    pickles = pickle.dumps(mask), pickle.dumps(mask.surface())
    os.remove(tmp_path / "a.nii")
    assert [pickle.loads(one).volume for one in pickles] == [mask.volume, mask.surface().volume]


def test_every_other_kind_pickles(blobs):
    box = octavo.run("cube = box size=10").round(radius=1, edges="cube.top|cube.front")
    voxels = octavo.from_numpy(blobs, threshold=500)
    document = octavo.Document()
    document.run("a = sphere radius=3")
    for thing in (box, octavo.box(size=5).unfold(), box.section(normal=(1, 0, 0), through=(5, 5, 5)).drawing(),
                  octavo.from_mesh(*box.mesh()), voxels.roi_sphere(centre=(9, 9, 9), radius=4), document, document["a"],
                  voxels.layers(voxels.erode(by=1)), voxels.cutaway(normal=(0, 0, 1), through=(0, 0, 9))):
        assert repr(sent(sent(thing))) == repr(thing)
    spinning = voxels.spin(axis=(0, 0, 1), speed=30).draw(time=1, size=64)
    assert np.array_equal(sent(voxels.spin(axis=(0, 0, 1), speed=30)).draw(time=1, size=64), sent(spinning))


def test_a_long_recipe_pickles():
    box = octavo.box(size=1)
    for _ in range(1500):
        box = box.move(by=(1, 0, 0))
    assert sent(box).bounds[0] == (1500, 0, 0)


def test_a_body_is_never_made_again_from_a_changed_file(tmp_path):
    octavo.box(size=1).save(tmp_path / "a.obj")
    moved = octavo.load(tmp_path / "a.obj").move(by=(1, 0, 0))
    assert sent(moved).volume == pytest.approx(1)
    octavo.box(size=20).save(tmp_path / "a.obj")
    with pytest.raises(octavo.Error, match="a.obj: it has changed"):
        sent(moved)


def test_a_damaged_pickle_is_refused(blobs):
    packed = bytearray(pickle.dumps(octavo.from_numpy(blobs >= 0)))
    packed[len(packed) // 2] ^= 1
    with pytest.raises(octavo.Error, match="damaged"):
        pickle.loads(packed)


@pytest.mark.parametrize("block", [1, 8, 32, 256])
def test_blocks_join_into_the_very_same_octree(blobs, block):
    array = blobs[:5, :6, :7] if block == 1 else blobs.copy()
    array[:32, :32, :32] = 1  # a node larger than some of the blocks
    joined = octavo.cluster.threshold(dask.array.from_array(array, chunks=(5, 21, 70)), 0, block=block)
    assert np.array_equal(joined.location_codes(), octavo.from_numpy(array >= 0).location_codes())


def test_bad_requests_are_refused_before_any_work():
    never = dask.array.zeros((4, 4, 4)).map_blocks(lambda block: 1 / 0, dtype=float, meta=np.zeros((0, 0, 0)))
    with pytest.raises(octavo.UsageError, match="power of two"):
        octavo.cluster.threshold(never, 0, block=100)
    with pytest.raises(octavo.UsageError, match="shape"):
        octavo.cluster.threshold(never[np.newaxis], 0)
    with pytest.raises(octavo.UsageError, match="list of paths"):
        octavo.cluster.map_cohort(repr, "scans")


@pytest.fixture(scope="module")
def client():
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as local:
        with distributed.Client(local) as connected:
            yield connected


def test_a_zarr_array_has_the_parts_that_scipy_finds(client, blobs, tmp_path):
    stored = zarr.open(str(tmp_path / "a.zarr"), mode="w", shape=blobs.shape, chunks=(10, 20, 30), dtype="i2")
    stored[:] = blobs
    voxels = octavo.cluster.threshold(stored, 300, spacing=(1, 2, 3), block=16)
    parts, _ = ndimage.label(blobs >= 300)
    assert [one.voxels.volume for one in voxels.separate().segments()] == sorted(
        6 * np.bincount(parts.ravel())[1:], reverse=True)
    assert voxels.centroid == pytest.approx(np.argwhere(parts).mean(axis=0)[::-1] * (1, 2, 3))


def test_the_result_is_the_same_after_a_worker_is_killed(client, blobs, tmp_path):
    def kill_once(block, block_id=None, mark=str(tmp_path / "killed")):
        if block_id == (1, 2, 2) and not os.path.exists(mark):
            with open(mark, "w") as file:
                file.write(str(os.getpid()))
            os.kill(os.getpid(), signal.SIGKILL)
        return block

    workers = set(client.run(os.getpid).values())
    array = dask.array.from_array(blobs, chunks=16).map_blocks(kill_once, meta=blobs[:0, :0, :0])
    joined = octavo.cluster.threshold(array, 0, block=16)
    assert int((tmp_path / "killed").read_text()) in workers
    assert np.array_equal(joined.location_codes(), octavo.from_numpy(blobs >= 0).location_codes())


def test_a_cohorts_results_warnings_and_errors_come_back(client, blobs, tmp_path):
    paths = [tmp_path / f"{least}.loct" for least in (0, 300, 600)]
    for path in paths:
        octavo.from_numpy(blobs >= int(path.stem)).save(path)
    with pytest.warns(octavo.OctavoWarning, match="300.loct.*not used") as caught:
        results = octavo.cluster.map_cohort(lambda mask: mask.largest(), paths[1:2], threshold=1)
    assert len(caught) == 1
    assert np.array_equal(results[0].to_numpy(), octavo.load(paths[1]).largest().to_numpy())
    assert octavo.cluster.map_cohort(lambda mask: mask.volume, paths) == [(blobs >= t).sum() for t in (0, 300, 600)]
    with pytest.raises(octavo.Error, match="nowhere.nii"):
        octavo.cluster.map_cohort(repr, [tmp_path / "nowhere.nii"])
