"""Prints as JSON what SciPy, h5py or nibabel read from each file named, for comparison with our readers."""
import json
import sys

import h5py
import nibabel
import numpy as np
import scipy.io
import scipy.sparse


def numbers(array):
    values = np.asarray(array, float).ravel("F")
    return {"shape": list(array.shape) if values.size else [], "values": [None if v != v else v for v in values]}


def from_scipy(value):
    if scipy.sparse.issparse(value):
        value = value.toarray()
    if isinstance(value, (scipy.io.matlab.MatlabFunction, scipy.io.matlab.MatlabObject)) or value.dtype.kind == "c":
        return "unusable"
    if value.dtype.names:
        return {"fields": {name: [from_scipy(item) for item in value[name].ravel("F")] for name in value.dtype.names}}
    if value.dtype.kind == "O":
        return {"cells": [from_scipy(item) for item in value.ravel("F")]}
    return {"lines": list(value)} if value.dtype.kind == "U" else numbers(value)


def from_h5py(item):
    def referenced(dataset):
        return [from_h5py(item.file[reference]) for reference in dataset[()].ravel()]

    kind = item.attrs["MATLAB_class"].decode()
    if "MATLAB_sparse" in item.attrs:
        shape = (int(item.attrs["MATLAB_sparse"]), len(item["jc"]) - 1)
        return numbers(scipy.sparse.csc_matrix((item["data"], item["ir"], item["jc"]), shape).toarray())
    if kind == "struct":
        return {"fields": {name: [from_h5py(field)] if "MATLAB_class" in field.attrs else referenced(field)
                           for name, field in item.items()}}
    if kind == "cell":
        return {"cells": referenced(item)}
    if item.dtype.names or "MATLAB_object_decode" in item.attrs:
        return "unusable"
    array = np.empty((0, 0)) if "MATLAB_empty" in item.attrs else item[()].T
    return {"lines": ["".join(map(chr, row)) for row in array]} if kind == "char" else numbers(array)


def read(path):
    if ".nii" in path:
        image = nibabel.load(path)
        return {**numbers(image.get_fdata()), "affine": list(image.affine.ravel())}
    if h5py.is_hdf5(path):
        return {name: from_h5py(item) for name, item in h5py.File(path).items() if not name.startswith("#")}
    return {name: from_scipy(value) for name, value in scipy.io.loadmat(path).items() if not name.startswith("__")}


print(json.dumps([read(path) for path in sys.argv[1:]]))
