"""How each program is asked for the same raster."""

import math
import os
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeAlias

from .inputs import BREAKLINES, AnySurvey, Inputs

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
    source: Callable[[Inputs, AnySurvey], Path]
    stages: Callable[[Path, AnySurvey, int], Stages]  # onto so many cells across
    output: str = OUTPUT


def terrafit(launcher: Path, name: str, options: str, heap: str = "") -> Contender:
    def stages(source: Path, survey: AnySurvey, cells: int) -> Stages:
        grid = survey.grid(cells)
        extent = f"{grid.west},{grid.south},{grid.east},{grid.north}"
        command = [str(launcher), "fit", str(source), "-o", OUTPUT, "--extent", extent]
        command += ["--cell", str(grid.cell), *options.split()]
        java_options = f"JAVA_OPTS={os.environ.get('JAVA_OPTS', '')} -Xmx{heap}"
        return [["env", java_options, *command] if heap else command]

    title = f"Terrafit `{options}`" if options else "Terrafit, no options"
    return Contender(name, title, str(launcher), Inputs.csv, stages)


def with_breaklines(launcher: Path, heap: str) -> Contender:
    """Terrafit with the lines beside the survey, also writing every residual."""
    ours = terrafit(launcher, "breaklines", "--residuals surface.residuals.csv", heap)

    def stages(source: Path, survey: AnySurvey, cells: int) -> Stages:
        (command,) = ours.stages(source, survey, cells)
        return [[*command, "--breaklines", str(source.with_name(BREAKLINES))]]

    return replace(ours, stages=stages)


def gmt(source: Path, survey: AnySurvey, cells: int) -> Stages:
    grid = survey.grid(cells)
    region = f"-R{grid.west}/{grid.east}/{grid.south}/{grid.north}"
    return gmt_pipeline(source, [region, f"-I{grid.cell}", "-r"])


def gmt_on_centres(source: Path, survey: AnySurvey, cells: int) -> Stages:
    """Asks for the same cells as nodes, which holds for any number of them.

    GMT 6.4 pads a grid whose sides share few factors, and with -r it then shifts the
    surface by half a cell.
    """
    grid = survey.grid(cells)
    half = grid.cell / 2
    edges = (grid.west + half, grid.east - half, grid.south + half, grid.north - half)
    return gmt_pipeline(source, ["-R" + "/".join(map(str, edges)), f"-I{grid.cell}"])


def gmt_pipeline(source: Path, options: list[str]) -> Stages:
    return [
        ["gmt", "blockmean", str(source), "-hi1", *options, "-bo3d"],
        ["gmt", "surface", "-bi3d", *options, f"-G{GMT_OUTPUT}"],
    ]


def saga(source: Path, survey: AnySurvey, cells: int) -> Stages:
    grid = survey.grid(cells)
    half = grid.cell / 2  # SAGA's extent is of cell centres
    target = {"SIZE": grid.cell, "XMIN": grid.west + half, "XMAX": grid.east - half}
    target |= {"YMIN": grid.south + half, "YMAX": grid.north - half}
    command = ["saga_cmd", "-f=q", "grid_spline", "4", f"-SHAPES={source}", "-FIELD=z"]
    command += [f"-TARGET_USER_{key}={value}" for key, value in target.items()]
    return [[*command, f"-TARGET_OUT_GRID={OUTPUT}"]]


def gdal_grid(algorithm: str, source: Path, survey: AnySurvey, cells: int) -> Stages:
    grid = survey.grid(cells)
    options = (
        f"-q -a {algorithm}:nodata=-9999 -zfield z -ot Float32"
        f" -outsize {grid.columns} {grid.rows}"
        f" -txe {grid.west} {grid.east} -tye {grid.north} {grid.south}"
    )
    return [["gdal_grid", *options.split(), str(source), OUTPUT]]


def gdal_linear(source: Path, survey: AnySurvey, cells: int) -> Stages:
    return gdal_grid("linear:radius=0", source, survey, cells)


def gdal_idw(source: Path, survey: AnySurvey, cells: int) -> Stages:
    # The circle holds 20 points on average: seldom fewer than 12, and no waste.
    grid = survey.grid(cells)
    area = grid.columns * grid.rows * grid.cell**2
    radius = math.sqrt(20 * area / math.pi / survey.points)
    algorithm = f"invdistnn:radius={radius:.3f}:max_points=12"
    return gdal_grid(algorithm, source, survey, cells)


GMT = Contender("gmt", "GMT `blockmean`, `surface`", "gmt", Inputs.csv, gmt, GMT_OUTPUT)
GMT_ON_CENTRES = replace(GMT, stages=gmt_on_centres)
SAGA = Contender("saga", "SAGA multilevel B-spline", "saga_cmd", Inputs.shapefile, saga)
GDAL_LINEAR = Contender(
    "linear", "`gdal_grid -a linear`", "gdal_grid", Inputs.virtual_layer, gdal_linear
)
GDAL_IDW = Contender(
    "invdistnn", "`gdal_grid -a invdistnn`", "gdal_grid", Inputs.virtual_layer, gdal_idw
)
PEERS = (GMT, SAGA, GDAL_LINEAR, GDAL_IDW)
