"""Goes from NumPy arrays to a basis, its results in pandas, a decoded image and a map. The arrays are simulated.

Usage: python3 discover.py

This writes into the current folder. It needs NumPy, pandas, nibabel, and `neurobasis` on the PATH.
"""
import subprocess

import nibabel as nib
import numpy as np
import pandas as pd

from simulation import AFFINE, BRAIN, NEW_NOUNS, NOUNS, Scanner


def neurobasis(*arguments: str) -> None:
    """Runs a command, and raises an error if it fails. Its warnings and errors are shown, and its results are in files."""
    subprocess.run(["neurobasis", *arguments, "--quiet"], check=True, stdout=subprocess.DEVNULL)


def main() -> None:
    # Put your own arrays here. `betas` is x by y by z by presentation, and `names` says what each presentation showed.
    scanner = Scanner()
    names = NOUNS * 2
    files = ["sub-01.npz", "sub-02.npz", "sub-03.npz"]
    for file in files:
        np.savez(file, betas=scanner.scan(names), names=names, affine=AFFINE)
    nib.save(nib.Nifti1Image(BRAIN.astype(np.uint8), AFFINE), "brain.nii.gz")

    settings = ["--folds", "10", "--basis-size", "8", "--voxels", "150"]
    neurobasis("discover", "--responses", *files, "--mask", "brain.nii.gz", *settings, "--out", "run")

    print("These results come from simulated data.")
    scores = pd.read_csv("run/discover.csv")
    print(scores.pivot(index=["protocol", "method"], columns="score", values="mean").round(3))
    basis = pd.read_csv("run/basis.csv").query("method == 'CMR'")
    print("Basis:", ", ".join(basis["word"]))

    # The model has seen no horse. It ranks six new nouns by how well their predicted images match this one.
    np.savez("new.npz", betas=scanner.scan(["horse"]), affine=AFFINE)
    model = ["--model", "run", "--participant", "sub-01"]
    neurobasis("decode", *model, "--responses", "new.npz", "--words", ",".join(NEW_NOUNS), "--out", "decoded.csv", "--overwrite")
    decoded = pd.read_csv("decoded.csv").set_index("rank")
    print("The image of a horse is decoded as:", decoded.loc[1, "word"])

    weights = nib.load("run/maps/sub-01/weights/animal.nii.gz")
    peak = np.unravel_index(weights.get_fdata().argmax(), weights.shape)
    print("The weights of 'animal' peak at:", nib.affines.apply_affine(weights.affine, peak))


if __name__ == "__main__":
    main()
