"""Writes a simulated participant in the layout and at the size of data-science-P1.mat.

Usage: python3 make_raw_participant.py OUT.mat INFO_NAME WORDS.txt [COORDINATES.csv]
Beside it go what NumPy makes of the same trials: OUT.images.npy, OUT.second.npy and OUT.mni.npy.
"""
import sys

import numpy as np
import scipy.io

SHAPE, VOXELS, EPOCHS = (51, 61, 23), 21764, 6

path, info_name, words_path = sys.argv[1:4]
words = sorted(open(words_path).read().split())
random = np.random.default_rng(1)
if len(sys.argv) > 4:
    coordinates = np.loadtxt(sys.argv[4], delimiter=",", skiprows=1)
else:
    coordinates = 1.0 + np.column_stack(np.unravel_index(random.permutation(np.prod(SHAPE))[:VOXELS], SHAPE))
trials = random.normal(size=(EPOCHS, len(words), VOXELS)) + random.normal(size=(len(words), VOXELS))

# Trials are shuffled across epochs too, and word_number repeats in every category.
order = [divmod(int(trial), len(words)) for trial in random.permutation(EPOCHS * len(words))]
info = np.array([[(f"kind{word // 5}", 2 + word // 5, words[word], 1 + word % 5, 1 + epoch) for epoch, word in order]],
                dtype=[(name, object) for name in ("cond", "cond_number", "word", "word_number", "epoch")])
data = np.empty((len(order), 1), dtype=object)
for index, trial in enumerate(order):
    data[index, 0] = trials[trial][None]
columns = np.zeros(SHAPE)
columns[tuple(coordinates.astype(int).T - 1)] = 1 + np.arange(VOXELS)
meta = {"study": "simulated", "subject": "P1", "ntrials": len(order), "nvoxels": VOXELS,
        "dimx": SHAPE[0], "dimy": SHAPE[1], "dimz": SHAPE[2], "colToCoord": coordinates, "coordToCol": columns}
scipy.io.savemat(path, {"meta": meta, info_name: info, "data": data}, do_compression=info_name == "info")

stem = path.removesuffix(".mat")
np.save(stem + ".images.npy", trials.mean(0) - trials.mean((0, 1)))
np.save(stem + ".second.npy", trials[1].astype("f4"))
np.save(stem + ".mni.npy", coordinates * [-3.125, 3.125, 6] + [81.25, -115.625, -54])
