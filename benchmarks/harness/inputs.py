"""A survey's files, made on first use and kept in the work folder."""

import hashlib
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import TypeAlias

import numpy as np
from osgeo import gdal

from . import layouts, terrain
from .layouts import Survey
from .reference import ReferenceSurvey
from .terrain import SOUTH, WEST, Array, Terrain

AnySurvey: TypeAlias = Survey | ReferenceSurvey

BREAKLINES = "breaklines.geojson"  # beside the points of a simulated survey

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


def breaklines(survey: Survey) -> str:
    """Returns GeoJSON of ten winding lines across the survey, with true heights."""
    x = np.linspace(0.02, 0.98, max(2, survey.side // 4)) * survey.side
    features = []
    for line in range(10):
        y = survey.side * (0.05 + 0.1 * line + 0.02 * np.sin(x / 60 + line))
        vertices = np.c_[x + WEST, y + SOUTH, Terrain(survey.seed).height(x, y)]
        geometry = {"type": "LineString", "coordinates": vertices.round(3).tolist()}
        features.append({"type": "Feature", "properties": {}, "geometry": geometry})
    return json.dumps({"type": "FeatureCollection", "features": features})


def reference_csv(survey: ReferenceSurvey) -> Path:
    if survey.generator and not survey.train.exists():
        print(f"Writing {survey.train}", file=sys.stderr)
        folder = survey.train.parent
        unfinished = folder.with_name(f"{folder.name}-unfinished")
        command = [sys.executable, str(survey.generator), str(survey.points)]
        subprocess.run([*command, str(unfinished)], check=True)
        os.sync()  # or the disk would be busy in the first run
        shutil.rmtree(folder, ignore_errors=True)
        unfinished.rename(folder)
    return survey.train


class Inputs:
    def __init__(self, work: Path) -> None:
        self._root = work / "inputs"

    def csv(self, survey: AnySurvey) -> Path:
        if isinstance(survey, ReferenceSurvey):
            return reference_csv(survey)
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
            (folder / BREAKLINES).write_text(breaklines(survey))
            stamp.write_text(generator())
        return file

    def virtual_layer(self, survey: AnySurvey) -> Path:
        """Returns the few lines of XML through which GDAL reads the CSV as points."""
        file = self.csv(survey).with_suffix(".vrt")
        file.write_text(VIRTUAL_LAYER)
        return file

    def shapefile(self, survey: AnySurvey) -> Path:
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
