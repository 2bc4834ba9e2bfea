"""How each program is asked for the same raster."""

import math
import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from .inputs import Inputs
from .layouts import Survey
from .terrain import SOUTH, WEST

ROOT = Path(__file__).resolve().parents[2]
OUTPUT = "surface.tif"
# Asked for a GeoTIFF, GMT 6.4 misplaces the values: its RMSE grows ninefold.
GMT_OUTPUT = "surface.nc"

Stages: TypeAlias = list[list[str]]


@dataclass(frozen=True)
class Contender:
    name: str  # as --skip takes it
    title: str
    program: str
    source: Callable[[Inputs, Survey], Path]
    stages: Callable[[Path, Survey, int], Stages]  # of the source, onto cells x cells
    output: str = OUTPUT


def terrafit(launcher: Path, name: str, options: str, heap: str = "") -> Contender:
    def stages(source: Path, survey: Survey, cells: int) -> Stages:
        extent = f"{WEST},{SOUTH},{WEST + survey.side},{SOUTH + survey.side}"
        command = [str(launcher), "fit", str(source), "-o", OUTPUT, "--extent", extent]
        command += ["--cell", str(survey.side / cells), *options.split()]
        java_options = f"JAVA_OPTS={os.environ.get('JAVA_OPTS', '')} -Xmx{heap}"
        return [["env", java_options, *command] if heap else command]

    title = f"Terrafit `{options}`" if options else "Terrafit, no options"
    return Contender(name, title, str(launcher), Inputs.csv, stages)


def gmt(source: Path, survey: Survey, cells: int) -> Stages:
    region = f"-R{WEST}/{WEST + survey.side}/{SOUTH}/{SOUTH + survey.side}"
    grid = [region, f"-I{survey.side / cells}", "-r"]
    return [
        ["gmt", "blockmean", str(source), "-hi1", *grid, "-bo3d"],
        ["gmt", "surface", "-bi3d", *grid, f"-G{GMT_OUTPUT}"],
    ]


def saga(source: Path, survey: Survey, cells: int) -> Stages:
    cell = survey.side / cells
    first, last = cell / 2, survey.side - cell / 2  # SAGA's extent is of cell centres
    grid = {"SIZE": cell, "XMIN": WEST + first, "XMAX": WEST + last}
    grid |= {"YMIN": SOUTH + first, "YMAX": SOUTH + last}
    command = ["saga_cmd", "-f=q", "grid_spline", "4", f"-SHAPES={source}", "-FIELD=z"]
    command += [f"-TARGET_USER_{key}={value}" for key, value in grid.items()]
    return [[*command, f"-TARGET_OUT_GRID={OUTPUT}"]]


def gdal_grid(algorithm: str, source: Path, survey: Survey, cells: int) -> Stages:
    options = (
        f"-q -a {algorithm}:nodata=-9999 -zfield z -ot Float32 -outsize {cells} {cells}"
        f" -txe {WEST} {WEST + survey.side} -tye {SOUTH + survey.side} {SOUTH}"
    )
    return [["gdal_grid", *options.split(), str(source), OUTPUT]]


def gdal_linear(source: Path, survey: Survey, cells: int) -> Stages:
    return gdal_grid("linear:radius=0", source, survey, cells)


def gdal_idw(source: Path, survey: Survey, cells: int) -> Stages:
    # The circle holds 20 points on average: seldom fewer than 12, and no waste.
    radius = survey.side * math.sqrt(20 / math.pi / survey.points)
    algorithm = f"invdistnn:radius={radius:.3f}:max_points=12"
    return gdal_grid(algorithm, source, survey, cells)


GMT = Contender("gmt", "GMT `blockmean`, `surface`", "gmt", Inputs.csv, gmt, GMT_OUTPUT)
SAGA = Contender("saga", "SAGA multilevel B-spline", "saga_cmd", Inputs.shapefile, saga)
GDAL_LINEAR = Contender(
    "linear", "`gdal_grid -a linear`", "gdal_grid", Inputs.virtual_layer, gdal_linear
)
GDAL_IDW = Contender(
    "invdistnn", "`gdal_grid -a invdistnn`", "gdal_grid", Inputs.virtual_layer, gdal_idw
)
PEERS = (GMT, SAGA, GDAL_LINEAR, GDAL_IDW)
