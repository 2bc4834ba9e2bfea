"""Where a survey measures the terrain. Each layout yields its rows in batches."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from osgeo import gdal, ogr

from .grid import Grid
from .terrain import SOUTH, WEST, Array, Terrain

Rows: TypeAlias = tuple[Array, Array, Array]

NOISE = 0.05
BATCH = 1 << 14  # small enough to stay in the processor's cache
CLUSTERS = 200
CONTOUR_INTERVAL = 5.0
# Centre and radius, as shares of the side. The first spans the square's middle.
LAKES = ((0.5, 0.5, 0.15), (0.2, 0.75, 0.08), (0.8, 0.25, 0.04))


@dataclass(frozen=True)
class Survey:
    layout: str
    points: int
    side: int
    seed: int

    @property
    def noise(self) -> float:
        return 0 if self.layout == "contours" else NOISE

    def grid(self, cells: int) -> Grid:
        return Grid(WEST, SOUTH, self.side / cells, cells, cells)

    def rows(self) -> Iterator[Rows]:
        return LAYOUTS[self.layout](self, np.random.default_rng([self.seed, 1]))


def scatter(survey: Survey, random: np.random.Generator) -> Iterator[Rows]:
    return measured(survey, random, lambda: random.random((2, BATCH)))


def clusters(survey: Survey, random: np.random.Generator) -> Iterator[Rows]:
    """Gaussian clusters of equal count and unequal width, over a thin scatter."""
    centres = random.random((2, CLUSTERS))
    widths = np.geomspace(0.0025, 0.04, CLUSTERS)

    def draw() -> Array:
        cluster = random.integers(CLUSTERS, size=BATCH)
        near = random.normal(centres[:, cluster], widths[cluster]) % 1
        return np.where(random.random(BATCH) < 0.02, random.random((2, BATCH)), near)

    return measured(survey, random, draw)


def gaps(survey: Survey, random: np.random.Generator) -> Iterator[Rows]:
    """A scatter less three lakes and a river that slants across the whole square."""

    def draw() -> Array:
        x, y = places = random.random((2, BATCH))
        dry = np.abs(y - 0.05 - 0.8 * x) > 0.02
        for east, north, radius in LAKES:
            dry &= np.hypot(x - east, y - north) > radius
        return places[:, dry]

    return measured(survey, random, draw)


def measured(
    survey: Survey, random: np.random.Generator, draw: Callable[[], Array]
) -> Iterator[Rows]:
    """Measures, with noise, at the places that `draw` gives in the unit square."""
    terrain, left = Terrain(survey.seed), survey.points
    while left:
        x, y = np.round(survey.side * draw()[:, :left], 3)
        yield x, y, random.normal(terrain.height(x, y), survey.noise)
        left -= x.size


def contours(survey: Survey, _: np.random.Generator) -> Iterator[Rows]:
    """Vertices at even steps along the level lines, line by line."""
    terrain = Terrain(survey.seed)
    # A few vertices fail to settle, where the ground is flat or at the square's edge.
    x, y, z = spaced(traced(terrain, survey.side), survey.points * 101 // 100 + 10)
    good = np.empty(z.size, dtype=bool)
    for start in range(0, z.size, BATCH):
        part = slice(start, start + BATCH)
        x[part], y[part] = settled(terrain, x[part], y[part], z[part])
        good[part] = np.abs(terrain.height(x[part], y[part]) - z[part]) < 0.001
    usable = np.flatnonzero(
        good & (np.minimum(x, y) >= 0) & (np.maximum(x, y) <= survey.side)
    )
    kept = usable[np.arange(survey.points) * usable.size // survey.points]
    for start in range(0, kept.size, BATCH):
        batch = kept[start : start + BATCH]
        yield x[batch], y[batch], z[batch]


def traced(terrain: Terrain, side: int) -> list[tuple[float, Array]]:
    """Returns the level and the vertices of each line that GDAL finds on a 2 m grid."""
    cells = max(2, side // 2)
    cell = side / cells
    centres = (np.arange(cells) + 0.5) * cell
    raster = gdal.GetDriverByName("MEM").Create("", cells, cells, 1, gdal.GDT_Float64)
    raster.SetGeoTransform((0, cell, 0, 0, 0, cell))
    band = raster.GetRasterBand(1)
    band.WriteArray(terrain.height(centres[None, :], centres[:, None]))
    store = ogr.GetDriverByName("Memory").CreateDataSource("")
    layer = store.CreateLayer("lines")
    layer.CreateField(ogr.FieldDefn("level", ogr.OFTReal))
    options = [f"LEVEL_INTERVAL={CONTOUR_INTERVAL}", "ELEV_FIELD=0"]
    gdal.ContourGenerateEx(band, layer, options=options)
    return [
        (line["level"], np.array(line.GetGeometryRef().GetPoints())[:, :2])
        for line in layer
    ]


def spaced(lines: list[tuple[float, Array]], count: int) -> Rows:
    """Places points at one step along all the lines, as if they were joined."""
    vertices = np.concatenate([line for _, line in lines])
    sizes = [len(line) for _, line in lines]
    levels = np.repeat([level for level, _ in lines], sizes)
    steps = np.hypot(*np.diff(vertices, axis=0).T)
    steps[np.cumsum(sizes)[:-1] - 1] = 0  # from one line's end to the next one's start
    along = np.concatenate([[0], np.cumsum(steps)])
    places = (np.arange(count) + 0.5) * along[-1] / count
    x, y = (np.interp(places, along, axis) for axis in vertices.T)
    return x, y, levels[np.searchsorted(along, places)]


def settled(terrain: Terrain, x: Array, y: Array, z: Array) -> tuple[Array, Array]:
    """Moves places up or down the slope to their level, by Newton's method."""
    for _ in range(4):
        east, north = terrain.gradient(x, y)
        slope = np.maximum(np.hypot(east, north), 1e-9)
        step = np.clip((z - terrain.height(x, y)) / slope, -1, 1) / slope
        x, y = x + step * east, y + step * north
    return np.round(x, 3), np.round(y, 3)


LAYOUTS = {"scatter": scatter, "clusters": clusters, "contours": contours, "gaps": gaps}
