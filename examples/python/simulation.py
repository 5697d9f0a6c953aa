"""Simulates a small fMRI study. Its results say nothing about real brains.

Usage: python3 simulation.py FOLDER

This writes the files that the tutorial analyses. It needs NumPy, pandas, nibabel, and `neurobasis` on the PATH.
"""
import subprocess
import sys
import tempfile
from pathlib import Path

import nibabel as nib
import numpy as np
import pandas as pd
from numpy.typing import NDArray

Array = NDArray[np.float64]

NOUNS = """
    dog cat cow rabbit tiger sheep elephant fox mouse giraffe
    bread apple carrot cheese soup rice banana sausage tomato cake
    car truck bus train bicycle airplane boat tractor van helicopter
    house church barn castle tower cottage school factory palace library
    hammer chisel knife drill wrench axe screwdriver shovel scissors needle
    shirt dress coat skirt hat sock glove scarf trousers sweater
""".split()
NEW_NOUNS = ["horse", "pizza", "taxi", "cathedral", "pliers", "jacket"]

# A patch in each hemisphere responds to a noun's similarity to each of these words. The centres are in MNI millimetres.
PLANTED = {
    "animal": (40, -55, -15),
    "food": (30, 30, -10),
    "vehicle": (45, -60, 25),
    "building": (20, -35, -10),
    "tool": (40, -25, 45),
    "clothing": (45, 5, 15),
}
# One more patch responds to the number of a noun's letters, which has nothing to do with its meaning.
VISUAL_CENTRE = (12, -85, 5)
PATCH_RADIUS = 10
NOISE = 1.3

SHAPE = (13, 17, 11)
AFFINE = np.array([[10.0, 0, 0, -60], [0, 10, 0, -98], [0, 0, 10, -35], [0, 0, 0, 1]])
POSITIONS: Array = nib.affines.apply_affine(AFFINE, np.stack(list(np.indices(SHAPE)), axis=-1))
BRAIN = (((POSITIONS - (0, -18, 12)) / (66, 86, 56)) ** 2).sum(axis=-1) < 1


def similarities(nouns: list[str]) -> Array:
    """Returns each noun's similarity to each planted word. `inspect` computes them, given any images of the nouns."""
    with tempfile.TemporaryDirectory() as folder:
        images = np.random.RandomState(0).normal(size=(len(nouns), 2))
        np.savez(Path(folder, "any.npz"), betas=images, names=nouns)
        Path(folder, "planted.txt").write_text("\n".join(PLANTED))
        command = "neurobasis inspect --responses any.npz --features similarity --vocabulary planted.txt --out . --quiet"
        subprocess.run(command.split(), cwd=folder, check=True, stdout=subprocess.DEVNULL)
        table = pd.read_csv(Path(folder, "features.csv"), index_col=0)
    return np.array(table.loc[nouns, list(PLANTED)])


def true_images() -> dict[str, Array]:
    """Returns every noun's image without noise."""
    nouns = NOUNS + NEW_NOUNS
    causes = np.column_stack([similarities(nouns), [len(noun) for noun in nouns]])
    causes = (causes - causes.mean(axis=0)) / causes.std(axis=0)

    mirrored = POSITIONS.copy()
    mirrored[..., 0] = abs(mirrored[..., 0])
    distances = [np.linalg.norm(mirrored - centre, axis=-1) for centre in [*PLANTED.values(), VISUAL_CENTRE]]
    patches = np.exp(-0.5 * (np.array(distances) / PATCH_RADIUS) ** 2)
    return dict(zip(nouns, np.tensordot(causes, patches, axes=1)))


class Scanner:
    """Gives the same noisy images in every run of the program."""

    def __init__(self) -> None:
        self.images = true_images()
        # Unlike NumPy's newer generators, this one is promised to give the same numbers in every version.
        self.random = np.random.RandomState(1)

    def scan(self, nouns: list[str]) -> Array:
        """Returns an array of x, y, z and presentation."""
        signal = np.stack([self.images[noun] for noun in nouns], axis=-1)
        return signal + self.random.normal(scale=NOISE, size=signal.shape)


def save(path: Path, volumes: Array) -> None:
    image = nib.Nifti1Image(volumes.astype(np.float32), AFFINE)
    image.set_sform(AFFINE, code="mni")
    nib.save(image, path)


def write_study(folder: Path) -> None:
    scanner = Scanner()
    folder.mkdir(parents=True, exist_ok=True)
    for participant in ["sub-01", "sub-02", "sub-03"]:
        save(folder / f"{participant}_mask.nii.gz", BRAIN)
        for run in ["run-1", "run-2"]:
            shown = list(scanner.random.permutation(NOUNS))
            save(folder / f"{participant}_{run}_betas.nii.gz", scanner.scan(shown))
            pd.DataFrame({"stimulus": shown}).to_csv(folder / f"{participant}_{run}_events.tsv", sep="\t", index=False)

    pd.DataFrame({"stimulus": NOUNS, "letters": [len(noun) for noun in NOUNS]}).to_csv(folder / "looks.csv", index=False)
    save(folder / "sub-01_new.nii.gz", scanner.scan(NEW_NOUNS))
    (folder / "sub-01_new_names.txt").write_text("\n".join(NEW_NOUNS) + "\n")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    write_study(Path(sys.argv[1]))
