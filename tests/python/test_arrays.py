"""Arrays in and out, held against NumPy, SciPy, nibabel and SimpleITK."""
import gc
import weakref

import nibabel
import numpy as np
import pytest
from scipy import ndimage

import octavo


def centroid_of(mask, affine):
    return (affine @ [*np.argwhere(mask).mean(axis=0)[::-1], 1])[:3]


@pytest.mark.parametrize("dtype", "u1 i1 u2 i2 u4 i4 u8 i8 f2 f4 f8 >i2 >f8".split())
def test_every_type_of_sample_is_thresholded_as_numpy_does(dtype):
    array = np.random.default_rng(1).integers(0, 100, (5, 19, 67)).astype(dtype)
    voxels = octavo.from_numpy(array, spacing=(1, 2, 3), threshold=(20, 60))
    mask = (array >= 20) & (array <= 60)
    assert np.array_equal(voxels.to_numpy(), mask)
    assert voxels.volume == 6 * mask.sum()
    assert np.array_equal(voxels.values(), array)


def test_a_scan_is_borrowed_for_just_as_long_as_it_is_needed(blobs):
    array = blobs.copy()
    alive = weakref.ref(array)
    values = octavo.from_numpy(array, threshold=0).largest().values()
    assert np.shares_memory(values, array) and not values.flags.writeable and array.flags.writeable
    del array
    gc.collect()
    assert alive() is not None and np.array_equal(values, blobs)
    del values
    gc.collect()
    assert alive() is None


@pytest.mark.parametrize("view", [lambda a: a.T, lambda a: a[::-1, ::2, 3:], lambda a: a[4]])
def test_any_layout_keeps_its_meaning(blobs, view):
    array = view(blobs)
    assert np.array_equal(octavo.from_numpy(array, threshold=0).to_numpy().squeeze(), array >= 0)


def test_a_bound_is_rounded_to_the_arrays_type():
    array = np.float32([[0.2, 0.3, 0.7, 0.8]])
    assert np.asarray(octavo.from_numpy(array, threshold=(0.3, 0.7))).tolist() == [[[False, True, True, False]]]
    assert octavo.from_numpy(array, threshold=0.7).voxel_count == 2


def test_nothing_has_no_centroid_and_no_mean(blobs):
    nothing = octavo.from_numpy(blobs, threshold=30_000)
    assert nothing.volume == np.count_nonzero(nothing) == 0
    assert np.isnan([*nothing.centroid, *nothing.statistics()[1:]]).all()


def test_axes_are_z_y_x_and_points_x_y_z():
    mask = np.zeros((4, 5, 6), bool)
    mask[1, 2, 3] = True
    voxel = octavo.from_numpy(mask, spacing=(1, 10, 100), origin=(0.5, 0, 0))
    assert voxel.centroid == (3.5, 20, 100)
    assert (voxel.grid.shape, voxel.grid.spacing, voxel.grid.origin) == ((4, 5, 6), (1, 10, 100), (0.5, 0, 0))
    assert voxel.location_codes().tolist() == [0o65 * 32]


def test_commands_agree_with_scipy(blobs):
    spacing = (0.5, 0.75, 2)
    grown = ndimage.distance_transform_edt(blobs < 500, sampling=spacing[::-1]) <= 2
    parts, _ = ndimage.label(grown)
    for voxels in octavo.from_numpy(blobs, spacing, 500), octavo.from_numpy(blobs >= 500, spacing):
        assert np.array_equal(voxels.dilate(by=2).largest().to_numpy(), parts == np.bincount(parts[grown]).argmax())


def test_a_mask_that_has_outgrown_its_grid_is_cut_to_it(blobs, tmp_path):
    scan = octavo.from_numpy(blobs, threshold=500)
    scan.save(tmp_path / "a.loct")
    ours = octavo.load(tmp_path / "a.loct").dilate(by=2)
    assert ours.grid.shape > scan.grid.shape
    assert np.array_equal(ours.to_numpy(scan.grid), scan.dilate(by=2).to_numpy())
    assert not ours.move(by=(500, 0, 0)).to_numpy(scan.grid).any()
    with pytest.raises(octavo.UsageError, match="attach"):
        ours.move(by=(0.1, 0, 0)).labels(scan.grid)


def test_values_are_rescaled(blobs):
    voxels = octavo.from_numpy(blobs, threshold=0, slope=2, intercept=-1000)
    values = 2.0 * blobs - 1000
    inside = values[values >= 0]
    assert np.array_equal(voxels.values(), values)
    assert voxels.statistics() == pytest.approx((inside.size, inside.mean(), inside.std(), inside.min(), inside.max()))


def test_labels_become_segments(blobs):
    labels = np.select([blobs > 500, blobs < -500], [3, 700]).astype(np.int32)
    segmentation = octavo.from_numpy(labels, labels=True)
    assert np.array_equal(segmentation.labels(), labels)
    assert [(one.label, one.voxels.voxel_count) for one in segmentation.segments()] == [
        (3, (labels == 3).sum()), (700, (labels == 700).sum())]


def test_meshes_go_out_and_come_in():
    vertices, triangles = octavo.box(size=(2, 3, 4), at=(1, 1, 1)).mesh()
    assert np.linalg.det(vertices[triangles]).sum() / 6 == pytest.approx(24)
    assert octavo.from_mesh(vertices, triangles).bounds == ((1, 1, 1), (3, 4, 5))


@pytest.mark.parametrize("kind", [nibabel.Nifti1Image, nibabel.Nifti2Image])
@pytest.mark.parametrize("order", "<>")
def test_a_nifti_file_lies_where_nibabel_puts_it(blobs, oblique, tmp_path, kind, order):
    image = kind(blobs.T, None, kind.header_class(endianness=order), dtype=np.int16)
    image.set_qform(np.diag([-1, -1, 1, 1]) @ oblique, code=1)
    nibabel.save(image, tmp_path / "a.nii")
    for scan in octavo.load(tmp_path / "a.nii", threshold=0), octavo.from_nibabel(nibabel.load(tmp_path / "a.nii"), 0):
        assert np.array_equal(scan.values(), blobs)
        assert scan.centroid == pytest.approx(centroid_of(blobs >= 0, oblique), abs=1e-4)


def test_nibabel_sees_a_saved_mask_where_it_was(blobs, oblique, tmp_path):
    mask = octavo.from_numpy(blobs >= 0, affine=oblique)
    mask.save(tmp_path / "a.nii.gz")
    saved, given = nibabel.load(tmp_path / "a.nii.gz"), mask.to_nibabel()
    for affine in saved.get_qform(), saved.get_sform(), given.affine:
        assert affine == pytest.approx(np.diag([-1, -1, 1, 1]) @ oblique, abs=1e-5)
    for image in saved, given:
        assert np.array_equal(image.get_fdata().T, blobs >= 0)


def test_nibabels_units_are_applied(blobs):
    image = nibabel.Nifti1Image(blobs, np.diag([2, 2, 2, 1]))
    image.header.set_xyzt_units("micron")
    assert octavo.from_nibabel(image, 0).grid.spacing == pytest.approx([0.002] * 3)


@pytest.mark.parametrize("name", ["a.nrrd", "a.nii.gz"])
def test_simpleitk_agrees_in_memory_and_through_files(blobs, oblique, tmp_path, name):
    sitk = pytest.importorskip("SimpleITK")
    scan = octavo.from_numpy(blobs, affine=oblique, threshold=0)
    image = scan.to_simpleitk(values=True)
    assert image[3, 2, 1] == blobs[1, 2, 3]
    assert image.TransformIndexToPhysicalPoint((3, 2, 1)) == pytest.approx((oblique @ [3, 2, 1, 1])[:3])
    sitk.WriteImage(image, tmp_path / name)
    scan.largest().save(tmp_path / ("ours-" + name))
    ours = octavo.from_simpleitk(sitk.ReadImage(tmp_path / ("ours-" + name)), 1)
    assert np.array_equal(ours.to_numpy(), scan.largest().to_numpy())
    for back in octavo.from_simpleitk(image, 0), octavo.load(tmp_path / name, threshold=0), ours:
        assert back.grid.affine == pytest.approx(oblique, abs=1e-5)


@pytest.mark.parametrize("array, keys, words", [
    (np.zeros((2, 2, 2, 2)), {}, "shape"),
    (np.zeros((2, 2, 2), complex), {}, "real numbers"),
    (np.zeros((0, 2, 2)), {}, "0"),
    (np.ma.masked_less(np.arange(8).reshape(2, 2, 2), 3), {}, "filled"),
    (np.ones((2, 2, 2)), {"spacing": (1, 2)}, "spacing"),
    (np.ones((2, 2, 2)), {"spacing": 1, "affine": np.eye(4)}, "either"),
    (np.ones((2, 2, 2)), {"threshold": (5, 1)}, "holds nothing"),
    (np.ones((2, 2, 2)), {"threshold": (None, 1)}, "no least"),
    (np.ones((2, 2, 2), bool), {"threshold": 0}, "no threshold"),
    (np.full((2, 2, 2), 1.5), {"labels": True}, "whole numbers"),
])
def test_a_bad_array_is_refused(array, keys, words):
    with pytest.raises(octavo.Error, match=words):
        octavo.from_numpy(array, **keys)
