package io.terrafit.processes.internal.crs;

import java.awt.geom.AffineTransform;

/**
 * The cells of a raster as they lie: it may be rotated or south-up.
 *
 * @param corners the map from column and row, counted from the outer corner, to east and north
 */
public record RasterLayout(int columns, int rows, AffineTransform corners, Crs crs) {}
