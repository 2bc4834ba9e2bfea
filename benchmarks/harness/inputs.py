"""A survey's files, made on first use and kept in the work folder."""

import hashlib
import os
import shutil
import sys
from pathlib import Path

import numpy as np
from osgeo import gdal

from . import layouts, terrain
from .layouts import Survey
from .terrain import SOUTH, WEST, Array

# Every row has this form, so a batch of rows is one array of bytes.
BLANK_ROW = np.frombuffer(b"000000.000,0000000.000,000.000\n", np.uint8)
DIGITS = np.flatnonzero(BLANK_ROW == ord("0"))
COLUMN_DIGITS = np.split(DIGITS, [9, 19])

VIRTUAL_LAYER = """<OGRVRTDataSource>
  <OGRVRTLayer name="points">
    <SrcDataSource relativeToVRT="1">points.csv</SrcDataSource>
    <GeometryField encoding="PointFromColumns" x="x" y="y"/>
    <GeometryType>wkbPoint</GeometryType>
    <Field name="z" type="Real" width="8" precision="3"/>
  </OGRVRTLayer>
</OGRVRTDataSource>
"""


def text(x: Array, y: Array, z: Array) -> bytes:
    """Returns CSV rows of map coordinates and heights, to the millimetre."""
    rows = np.tile(BLANK_ROW, (x.size, 1))
    for values, digits in zip((x + WEST, y + SOUTH, z), COLUMN_DIGITS):
        rest = np.rint(values * 1000).astype(np.int64)
        for place in digits[::-1]:
            tens = rest // 10
            rows[:, place] = rest - 10 * tens + ord("0")
            rest = tens
        if rest.any():
            raise ValueError("A number is negative, or too long for its column.")
    return rows.tobytes()


class Inputs:
    def __init__(self, work: Path) -> None:
        self._root = work / "inputs"

    def csv(self, survey: Survey) -> Path:
        name = f"{survey.layout}-{survey.points}-on-{survey.side}m-seed-{survey.seed}"
        folder = self._root / name
        file, stamp = folder / "points.csv", folder / "generator.sha256"
        if not (file.exists() and stamp.exists() and stamp.read_text() == generator()):
            print(f"Writing {file}", file=sys.stderr)
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir(parents=True)
            with open(file, "wb") as out:
                out.write(b"x,y,z\n")
                for rows in survey.rows():
                    out.write(text(*rows))
                out.flush()
                os.fsync(out.fileno())  # or the disk would be busy in the first run
            stamp.write_text(generator())
        return file

    def virtual_layer(self, survey: Survey) -> Path:
        """Returns the few lines of XML through which GDAL reads the CSV as points."""
        file = self.csv(survey).with_suffix(".vrt")
        file.write_text(VIRTUAL_LAYER)
        return file

    def shapefile(self, survey: Survey) -> Path:
        source = self.virtual_layer(survey)
        folder, unfinished = source.with_name("shape"), source.with_name("unfinished")
        if not folder.exists():
            print(f"Writing {folder}", file=sys.stderr)
            shutil.rmtree(unfinished, ignore_errors=True)
            gdal.VectorTranslate(str(unfinished), str(source), format="ESRI Shapefile")
            unfinished.rename(folder)
        return folder / "points.shp"


def generator() -> str:
    """Identifies the code that makes the rows, so that a change renews the files."""
    sources = (terrain.__file__, layouts.__file__, __file__)
    code = b"".join(Path(str(source)).read_bytes() for source in sources)
    return hashlib.sha256(code).hexdigest()
