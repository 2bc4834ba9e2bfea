"""Scores a raster at check points, reading it a small window at a time."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from osgeo import gdal

from .grid import Grid
from .inputs import AnySurvey
from .reference import ReferenceSurvey, columns as read_columns
from .terrain import SOUTH, WEST, Array, Terrain

CHECK_POINTS = 20_000
WINDOW = 256

gdal.UseExceptions()
gdal.SetCacheMax(64 << 20)


@dataclass(frozen=True)
class Score:
    rmse: float
    missing: int  # check points without a value, which the RMSE leaves out
    coverage: float | None


def score(
    surface: Path, survey: AnySurvey, cells: int, at_centres: bool = False
) -> Score:
    """Scores a surface, and the error raster beside it if there is one."""
    grid = survey.grid(cells)
    if isinstance(survey, ReferenceSurvey):
        x, y, z = read_columns(survey.test)
        return score_at(surface, grid, x, y, z, np.zeros(z.size))
    random = np.random.default_rng([survey.seed, 2])
    margin = max(5, survey.side / 100)  # keeps them inside the points' hull
    x, y = random.uniform(margin, survey.side - margin, (2, CHECK_POINTS))
    if at_centres:
        x, y = (x // grid.cell + 0.5) * grid.cell, (y // grid.cell + 0.5) * grid.cell
    z = Terrain(survey.seed).height(x, y)
    noise = random.normal(0, survey.noise, CHECK_POINTS)
    return score_at(surface, grid, x + WEST, y + SOUTH, z, noise)


def score_at(
    surface: Path, grid: Grid, x: Array, y: Array, z: Array, noise: Array
) -> Score:
    """The noise counts in the coverage only, which is about new measurements."""
    misses = sample(surface, grid, x, y) - z
    known = np.isfinite(misses)
    if not known.any():
        raise ValueError(f"{surface.name} has no value at any check point")
    coverage = None
    error_raster = surface.with_suffix(".error.tif")
    if error_raster.exists():
        errors = sample(error_raster, grid, x, y)
        noisy = misses + noise
        coverage = float(np.mean(np.abs(noisy[known]) <= 1.96 * errors[known]))
    rmse = float(np.sqrt(np.mean(misses[known] ** 2)))
    return Score(rmse, int(np.sum(~known)), coverage)


def sample(file: Path, grid: Grid, x: Array, y: Array) -> Array:
    """Interpolates bilinearly between cell centres; NaN next to a cell of nodata."""
    raster = gdal.Open(str(file))
    require_grid(raster, grid)
    band = raster.GetRasterBand(1)
    across, down = (x - grid.west) / grid.cell - 0.5, (grid.north - y) / grid.cell - 0.5
    columns = np.clip(np.floor(across), 0, grid.columns - 2).astype(int)
    rows = np.clip(np.floor(down), 0, grid.rows - 2).astype(int)
    windows = rows // WINDOW * grid.columns + columns // WINDOW
    values = np.empty(x.size)
    for window in np.unique(windows):
        inside = np.flatnonzero(windows == window)
        column, row = columns[inside], rows[inside]
        u, v = across[inside] - column, down[inside] - row
        z = read(band, column, row)
        i, j = row - row.min(), column - column.min()
        upper = (1 - u) * z[i, j] + u * z[i, j + 1]
        lower = (1 - u) * z[i + 1, j] + u * z[i + 1, j + 1]
        values[inside] = (1 - v) * upper + v * lower
    return values


def read(band: gdal.Band, columns: Array, rows: Array) -> Array:
    """Reads the box around the cells, with one more column and row."""
    box = (columns.min(), rows.min(), np.ptp(columns) + 2, np.ptp(rows) + 2)
    values = band.ReadAsArray(*map(int, box)).astype(float)
    values[band.GetMaskBand().ReadAsArray(*map(int, box)) == 0] = np.nan
    return values


def require_grid(raster: gdal.Dataset, grid: Grid) -> None:
    """Refuses a raster of other cells than were asked for: it did other work."""
    cell = grid.cell
    wanted = (grid.columns, grid.rows, grid.west, cell, 0, grid.north, 0, -cell)
    found = (raster.RasterXSize, raster.RasterYSize, *raster.GetGeoTransform())
    if not np.allclose(found, wanted, rtol=0, atol=cell * 1e-6):
        raise ValueError(f"the raster's size and transform are {found}, not {wanted}")
