"""Writes one simulated participant in every layout, with nibabel, SciPy, h5py and NumPy.

Usage: python3 make_layouts.py FOLDER. Ten words were shown once in each of 12 runs, in a volume of 4 x 3 x 5 voxels.
clean.csv has the same numbers, with the voxels in NIfTI's order.
"""
import os
import sys

import h5py
import nibabel
import numpy as np
import scipy.io
from nibabel import cifti2, gifti

WORDS = "ant bear cat dog eye foot gate hand igloo jar".split()
RUNS, SHAPE = 12, (4, 3, 5)
AFFINE = np.array([[-3, 0, 0, 9], [0, 3, 0, -6], [0, 0, 3, -3], [0, 0, 0, 1.0]])
random = np.random.default_rng(1)
FEATURES = random.normal(size=(len(WORDS), 4))
ORDER = np.concatenate([random.permutation(len(WORDS)) for _ in range(RUNS)])
NAMES = [WORDS[index] for index in ORDER]
RUN = np.repeat(np.arange(1, RUNS + 1), len(WORDS))

# Whole numbers, which every stored type holds exactly.
TRIALS = np.round(100 * (FEATURES[ORDER] @ random.normal(size=(4, 60)) + random.normal(size=(len(ORDER), 60)))).astype("f4")
VOLUMES = TRIALS.T.reshape(*SHAPE, -1, order="F")
ATLAS = np.broadcast_to(np.array([0, 7, 7, 12])[:, None, None], SHAPE).astype("i2")


def place(path):
    os.makedirs(os.path.dirname(path) or ".", exist_ok=True)
    return path


def text(path, rows, separator="\t"):
    with open(place(path), "w") as file:
        file.writelines((row if isinstance(row, str) else separator.join(map(str, row))) + "\n" for row in rows)


def image(path, data, affine=AFFINE, description="", kind=nibabel.Nifti1Image):
    result = kind(data, affine)
    result.header["descrip"] = description
    if kind is not nibabel.Spm2AnalyzeImage:
        result.set_sform(affine, "mni")
        result.header.set_xyzt_units("mm", "sec")
    nibabel.save(result, place(path))


def cells(values):
    array = np.empty((len(values), 1), dtype=object)
    for index, value in enumerate(values):
        array[index, 0] = value
    return array


def mat73(path, **arrays):
    with h5py.File(place(path), "w", userblock_size=512) as file:
        for name, array in arrays.items():
            file.create_dataset(name, data=np.atleast_2d(array).T, compression="gzip").attrs["MATLAB_class"] = np.bytes_("double")
    with open(path, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")


def surface(path, maps, names=(), labels=None, **options):
    arrays = [gifti.GiftiDataArray(values, meta={"Name": names[at]} if names else None, **options)
              for at, values in enumerate(maps)]
    table = gifti.GiftiLabelTable()
    for key, name in (labels or {}).items():
        table.labels.append(gifti.GiftiLabel(key))
        table.labels[-1].label = name
    nibabel.save(gifti.GiftiImage(darrays=arrays, labeltable=table), place(path))


def write_tables():
    text("features.csv", [["stimulus", *"abcd"], *([word, *row] for word, row in zip(WORDS, FEATURES))], ",")
    text("numbered.csv", [["stimulus", *"abcd"], *([number + 1, *row] for number, row in enumerate(FEATURES))], ",")
    header = ["stimulus", "run", *(f"v{voxel}" for voxel in range(60))]
    text("clean.csv", [header, *([name, run, *row] for name, run, row in zip(NAMES, RUN, TRIALS))], ",")
    runs = TRIALS.astype(float).reshape(RUNS, len(WORDS), -1)
    centred = runs - runs.mean(1, keepdims=True)
    for name, values in {"center": centred, "zscore": centred / runs.std(1, keepdims=True)}.items():
        text(f"{name}.csv", [header, *([word, 1, *row] for word, row in zip(NAMES, values.reshape(-1, 60)))], ",")
    text("names.list", NAMES)
    text("words.list", WORDS)


def write_runs():
    for run in range(1, RUNS + 1):
        shown, volumes = [name for name, own in zip(NAMES, RUN) if own == run], VOLUMES[..., RUN == run]
        image(f"bids/sub-01/func/sub-01_task-w_run-{run}_betas.nii.gz", volumes)
        events = [row for name in shown for row in ([0, name], [1, "fixation"], [2, "n/a"])]
        text(f"bids/sub-01/func/sub-01_task-w_run-{run}_events.tsv", [["onset", "trial_type"], *events])
        image(f"things/sub-01_ses-things01_run-{run:02}_betas.nii", volumes)
        text(f"things/sub-01_ses-things01_run-{run:02}_conditions.tsv",
             [["", "image_filename"], *([row, f"{name}/{name}_{run:02}s.jpg"] for row, name in enumerate(shown))])
        text(f"fsl/run{run}.feat/design.con", [f"/ContrastName{at + 1}\t\"{name}\" " for at, name in enumerate(shown)])
        for at, name in enumerate(shown):
            image(f"fsl/run{run}.feat/stats/cope{at + 1}.nii.gz", volumes[..., at])
            image(f"trials/{name}_run{run}.nii", volumes[..., at])
        with h5py.File(place(f"nsd/betas_session{run:02}.hdf5"), "w") as file:
            file.create_dataset("betas", data=volumes.T.astype("i2"), chunks=(10, 1, 1, 1))
        text(f"tables/run{run}.csv", [["word", *(f"v{voxel}" for voxel in range(60))], *zip(shown, *TRIALS[RUN == run].T)], ",")
    text("nsd.tsv", [["SESSION", "RUN", "73KID"], *([run, 1, word + 1] for run, word in zip(RUN, ORDER)), [13, 1, 1]])
    for word in WORDS:
        image(f"nilearn/sub-01_desc-{word}_betaseries.nii.gz", VOLUMES[..., np.array(NAMES) == word])
    text("nilearn/sub-01_events.tsv", [["onset", "trial_type"], *enumerate(NAMES)])


def write_spm():
    regressors = []
    for trial, (name, run) in enumerate(zip(NAMES, RUN)):
        regressors.append((f"Sn({run}) {name}*bf(1)", VOLUMES[..., trial]))
        if trial % 40 == 0:
            others = f"{name}*bf(2)", f"{name}xRT^1*bf(1)", "R1", "constant"
            regressors += [(f"Sn({run}) {other}", VOLUMES[..., 0] + 1000) for other in others]
    for number, (name, volume) in enumerate(regressors, 1):
        image(f"spm/beta_{number:04}.nii", volume, description=f"spm_spm:beta ({number:04}) - {name}")
        image(f"spm-pairs/beta_{number:04}.img", volume, kind=nibabel.Nifti1Pair)
    scipy.io.savemat("spm-pairs/SPM.mat", {"SPM": {"xX": {"name": cells([name for name, _ in regressors]).T}}})
    image("analyze.img", VOLUMES, kind=nibabel.Spm2AnalyzeImage)


def write_arrays():
    mat73("glmsingle/TYPED_FITHRF_GLMDENOISE_RR.mat", modelmd=VOLUMES, glmbadness=np.ones((60, 3)))
    mat73("glmsingle/TYPEB_FITHRF.mat", modelmd=-VOLUMES)
    mat73("glmsingle/DESIGNINFO.mat", stimorder=ORDER + 1.0, numtrialrun=np.full(RUNS, 10.0))
    with h5py.File(place("glmsingle-python/TYPED_FITHRF_GLMDENOISE_RR.hdf5"), "w") as file:
        file["betasmd"], file["R2run"] = VOLUMES, VOLUMES[..., :RUNS]
    np.save("glmsingle-python/TYPED_FITHRF_GLMDENOISE_RR.npy", {"betasmd": VOLUMES, "pcnum": None})
    for name, version in {"plain.h5": "earliest", "latest.h5": "latest"}.items():
        with h5py.File(name, "w", libver=version) as file:
            file.create_dataset("glm/betas", data=TRIALS, compression="gzip", shuffle=True).attrs.update(done=True, by="me")
            file["glm/names"], file["runs"] = NAMES, RUN
    with h5py.File("lzf.h5", "w") as file:
        file.create_dataset("betas", data=np.zeros_like(TRIALS), compression="lzf")
    with h5py.File("big-endian.h5", "w") as file:
        file["betas"] = TRIALS.astype(">f8")
    np.savez_compressed("arrays.npz", values=VOLUMES, affine=AFFINE, names=NAMES)
    np.save("last.npy", VOLUMES)
    np.save("first.npy", np.asfortranarray(np.moveaxis(VOLUMES, -1, 0)))
    scipy.io.savemat("volumes.mat", {"betas": VOLUMES, "words": cells(NAMES)}, do_compression=True)
    shuffled = random.permutation(60)
    meta = {"dimx": 4, "dimy": 3, "dimz": 5, "colToCoord": np.array(np.unravel_index(shuffled, SHAPE, "F")).T + 1,
            "roisAAL": cells(["Front", "Back"]),
            "roiColumnsAAL": cells([np.flatnonzero(ATLAS.ravel("F")[shuffled] == label) + 1 for label in (7, 12)])}
    for run in range(1, RUNS + 1):
        examples = TRIALS[RUN == run][np.argsort(ORDER[RUN == run])][:, shuffled]
        content = {"examples": examples, "keyConcept": cells(WORDS), "meta": meta}
        scipy.io.savemat(place(f"M01/data_180concepts_{run}.mat"), content)


def write_surfaces():
    brain = (cifti2.BrainModelAxis.from_surface(np.arange(1, 31), 32, "CortexLeft")
             + cifti2.BrainModelAxis.from_surface(np.arange(15), 16, "CortexRight")
             + cifti2.BrainModelAxis.from_mask(ATLAS == 12, "ThalamusLeft", AFFINE))
    nibabel.save(cifti2.Cifti2Image(TRIALS, (cifti2.ScalarAxis(NAMES), brain)), "sub-01_betas.dscalar.nii")
    labels = cifti2.LabelAxis(["atlas"], {0: ("???", (0, 0, 0, 0)), 7: ("Front", (1, 0, 0, 1)), 12: ("Back", (0, 1, 0, 1))})
    nibabel.save(cifti2.Cifti2Image(ATLAS.ravel("F")[None].astype("f4"), (labels, brain)), "atlas.dlabel.nii")
    for side, own, encoding in ("L", slice(0, 36), "B64GZ"), ("R", slice(36, 60), "ASCII"):
        surface(f"gifti/sub-01_hemi-{side}_betas.func.gii", TRIALS[:, own], NAMES, encoding=encoding)
        surface(f"atlas.{side}.label.gii", [ATLAS.ravel("F")[own].astype("i4")], labels={7: "Front", 12: "Back"})
    surface("matrix.func.gii", [TRIALS.T.copy()], encoding="B64BIN")


def write_regions():
    image("series.nii.gz", VOLUMES)
    image("shifted.nii.gz", VOLUMES, AFFINE + np.eye(4, k=3))
    image("atlas.nii.gz", ATLAS)
    finer = AFFINE @ np.array([[1 / 3, 0, 0, -1 / 3], [0, 1 / 3, 0, -1 / 3], [0, 0, 1 / 3, -1 / 3], [0, 0, 0, 1]])
    image("finer.nii.gz", ATLAS.repeat(3, 0).repeat(3, 1).repeat(3, 2), finer)
    turned = nibabel.Nifti1Image(ATLAS, AFFINE).as_reoriented([[2, -1], [0, 1], [1, -1]])
    image("turned.nii.gz", np.asarray(turned.dataobj), turned.affine)
    image("probable.nii.gz", np.choose(np.searchsorted([0, 7, 12], ATLAS), [1e-12, 0.8, 0.3]).astype("f4"))


os.chdir(sys.argv[1])
for write in write_tables, write_runs, write_spm, write_arrays, write_surfaces, write_regions:
    write()
