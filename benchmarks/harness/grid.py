"""The cells that every program is asked for."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Grid:
    west: float
    south: float
    cell: float
    columns: int
    rows: int

    @property
    def east(self) -> float:
        return self.west + self.columns * self.cell

    @property
    def north(self) -> float:
        return self.south + self.rows * self.cell


def covering(west: float, south: float, east: float, north: float, cells: int) -> Grid:
    """Covers a box with square cells, about `cells` of them along its longer side."""
    width, height = east - west, north - south
    exact = max(width, height) / cells
    digit = 10.0 ** (math.floor(math.log10(exact)) - 3)
    cell = float(f"{math.ceil(exact / digit - 1e-9) * digit:.4g}")
    columns, rows = (math.ceil(length / cell - 1e-9) for length in (width, height))
    return Grid(west, south, cell, columns, rows)
