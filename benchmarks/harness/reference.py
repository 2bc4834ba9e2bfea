"""Surveys from the reference data beside the checkout, each with its check points."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from .grid import Grid, covering
from .terrain import SOUTH, WEST, Array

REAL_SETS = {
    "swiss-rain": "accuracy",
    "jura-nickel": "accuracy",
    "glacier-contours": "accuracy",
    "dem-sparse": "accuracy",
    "canyon-sparse": "terrain",
    "ship-tracks": "accuracy",
    "town-ground": "terrain",
    "terraces-dense": "terrain",
}
GENERATOR = "make-terrain"


@dataclass(frozen=True)
class ReferenceSurvey:
    layout: str  # as --skip takes it
    points: int
    box: tuple[float, float, float, float]  # west, south, east, north
    train: Path
    test: Path
    generator: Path | None = None  # writes both files, given a count and their folder

    def grid(self, cells: int) -> Grid:
        return covering(*self.box, cells)


def real_set(data: Path, name: str) -> ReferenceSurvey:
    folder = data / REAL_SETS[name] / name
    x, y, _ = columns(folder / "train.csv")
    box = (float(x.min()), float(y.min()), float(x.max()), float(y.max()))
    return ReferenceSurvey(name, x.size, box, folder / "train.csv", folder / "test.csv")


def generated(data: Path, points: int, work: Path) -> ReferenceSurvey:
    """Describes the files that the reference data's generator writes on first use."""
    folder = work / "inputs" / f"{GENERATOR}-{points}"
    box = (WEST, SOUTH, WEST + 2000, SOUTH + 2000)
    files = folder / "points.csv", folder / "truth.csv"
    return ReferenceSurvey(GENERATOR, points, box, *files, data / GENERATOR)


def missing_from(data: Path) -> list[Path]:
    wanted = [data / group / name / "train.csv" for name, group in REAL_SETS.items()]
    return [file for file in [*wanted, data / GENERATOR] if not file.is_file()]


def columns(csv: Path) -> Array:
    return np.loadtxt(csv, delimiter=",", skiprows=1, unpack=True)
