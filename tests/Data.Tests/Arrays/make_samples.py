"""Writes the small binary files under Samples/arrays with SciPy, h5py, NumPy and nibabel.

Usage: python3 make_samples.py FOLDER. Every file holds the same six presentations of four voxels.
"""
import os
import sys

import h5py
import nibabel
import numpy as np
import scipy.io
import scipy.sparse

WORDS = ["cat", "café", "dog", "dog", "cat", "café"]
RESPONSES = np.arange(24.0).reshape(6, 4) ** 2 / 2 - 7
AFFINE = np.array([[0, -2, 0, 10], [3, 0, 0, -20], [0, 0, -4, 30], [0, 0, 0, 1.0]])


def cells(values):
    array = np.empty((len(values), 1), dtype=object)
    for index, value in enumerate(values):
        array[index, 0] = value
    return array


def write_level5():
    plain = {"betas": RESPONSES, "words": cells(WORDS), "phase": 1j, "subject": "P1"}
    scipy.io.savemat("plain.mat", plain)
    scipy.io.savemat("compressed.mat", {**plain, "betas": RESPONSES.T.astype("f4")}, do_compression=True)
    scipy.io.savemat("sparse.mat", {"betas": scipy.sparse.csc_matrix(RESPONSES), "words": np.array(WORDS)})
    info = np.array([[(word, "thing", 1 + index // 3) for index, word in enumerate(WORDS)]],
                    dtype=[("word", object), ("cond", object), ("epoch", object)])
    meta = {"dimx": 51, "dimy": 61, "dimz": 23, "colToCoord": np.array([[1, 1, 1], [2, 1, 1], [1, 2, 1], [51, 61, 23]], "u1")}
    scipy.io.savemat("trials.mat", {"info": info, "data": cells(list(RESPONSES)), "meta": meta})


def write_version73():
    def put(group, name, data, matlab_class, **storage):
        item = group.create_dataset(name, data=data, track_times=False, **storage)
        item.attrs["MATLAB_class"] = np.bytes_(matlab_class)
        return item

    with h5py.File("hdf5.mat", "w", userblock_size=512) as file:
        put(file, "betas", RESPONSES.T, "double", chunks=(2, 4), compression="gzip")
        texts = file.create_group("#refs#")
        words = [put(texts, str(index), np.array([[ord(c)] for c in word], "u2"), "char") for index, word in enumerate(WORDS)]
        put(file, "words", np.array([[word.ref for word in words]], h5py.ref_dtype), "cell")
    with open("hdf5.mat", "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")


def write_numpy():
    np.save("rows.npy", RESPONSES)
    np.save("columns.npy", np.asfortranarray(RESPONSES.astype(">f4")))
    np.save("names.npy", np.array(WORDS))


def write_nifti():
    mask = np.array([[[1], [0], [1]], [[0], [1], [1]]], "u1")
    series = np.full((6, 6), 99.0)
    series[mask.ravel("F") > 0] = RESPONSES.T
    series = series.reshape((2, 3, 1, 6), order="F")
    nibabel.save(nibabel.Nifti1Image(mask, AFFINE), "mask.nii")
    nibabel.save(nibabel.Nifti1Image(series.astype("f4"), AFFINE), "version1.nii.gz")
    nibabel.save(nibabel.Nifti1Pair(series.astype("f4"), AFFINE), "pair.img")

    # Big-endian, scaled integers, and a quaternion in place of the affine.
    image = nibabel.Nifti2Image(((series + 7) * 2).astype("i2"), None, nibabel.Nifti2Header(endianness=">"))
    image.set_data_dtype("i2")
    image.set_qform(AFFINE, code=1)
    image.header.set_slope_inter(0.5, -7)
    nibabel.save(image, "version2.nii")


def write_containers():
    np.savez_compressed("arrays.npz", betas=RESPONSES, names=WORDS)
    with h5py.File("plain.h5", "w") as file:
        file.create_dataset("glm/betas", data=RESPONSES, chunks=(2, 4), compression="gzip").attrs["done"] = True
        file["names"] = WORDS


def write_surfaces():
    brain = (nibabel.cifti2.BrainModelAxis.from_surface([0, 2], 3, "CortexLeft")
             + nibabel.cifti2.BrainModelAxis.from_mask(np.ones((1, 2, 1)), "ThalamusLeft", AFFINE))
    nibabel.save(nibabel.Cifti2Image(RESPONSES, (nibabel.cifti2.ScalarAxis(WORDS), brain)), "maps.dscalar.nii")
    arrays = [nibabel.gifti.GiftiDataArray(row.astype("f4"), meta={"Name": word}, encoding=encoding)
              for row, word, encoding in zip(RESPONSES, WORDS, 2 * ["B64GZ", "B64BIN", "ASCII"])]
    nibabel.save(nibabel.GiftiImage(darrays=arrays), "maps.func.gii")


os.chdir(sys.argv[1])
write_level5()
write_version73()
write_numpy()
write_nifti()
write_containers()
write_surfaces()
