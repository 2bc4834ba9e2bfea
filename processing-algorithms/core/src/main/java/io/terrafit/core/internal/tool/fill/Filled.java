package io.terrafit.core.internal.tool.fill;

/**
 * A DEM with its voids filled.
 *
 * @param heights as in the DEM, with NaN only where nodata was left
 * @param errors 0 at valid cells and NaN where nodata was left; empty unless they were asked for
 * @param leftCells the empty cells that were left because they reach the raster's edge
 * @param trials how many trial holes the error was calibrated on; 0 if it could not be
 */
public record Filled(
    double[] heights,
    float[] errors,
    int voids,
    int filledCells,
    int largestVoid,
    int leftCells,
    int trials) {}
