"""A terrain known everywhere: plane waves, all equally steep, in seeded directions.

Coordinates are metres east and north of (WEST, SOUTH).
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]

WEST, SOUTH = 500_000, 5_000_000
MEAN_HEIGHT = 500.0
WAVELENGTHS = 2000 * (16 / 2000) ** np.linspace(0, 1, 24)
AMPLITUDES = WAVELENGTHS / 50


class Terrain:
    def __init__(self, seed: int) -> None:
        random = np.random.default_rng(seed)
        self.bearings = 2 * np.pi * random.random(WAVELENGTHS.size)
        self.phases = random.random(WAVELENGTHS.size)  # in turns
        self._east = np.sin(self.bearings) / WAVELENGTHS
        self._north = np.cos(self.bearings) / WAVELENGTHS

    def height(self, x: Array, y: Array) -> Array:
        """Returns the heights, right to 0.1 mm."""
        z = np.full(np.broadcast(x, y).shape, MEAN_HEIGHT)
        for wave, amplitude in enumerate(AMPLITUDES):
            z += amplitude * np.sin(self._angle(wave, x, y))
        return z

    def gradient(self, x: Array, y: Array) -> tuple[Array, Array]:
        east, north = np.zeros_like(x), np.zeros_like(y)
        for wave, amplitude in enumerate(AMPLITUDES):
            rise = 2 * np.pi * amplitude * np.cos(self._angle(wave, x, y))
            east += rise * self._east[wave]
            north += rise * self._north[wave]
        return east, north

    def _angle(self, wave: int, x: Array, y: Array) -> NDArray[np.float32]:
        # Less its whole turns the angle fits a float32, whose sine is vectorised.
        turns = x * self._east[wave] + y * self._north[wave] + self.phases[wave]
        turns -= np.rint(turns)
        return turns.astype(np.float32) * np.float32(2 * np.pi)
