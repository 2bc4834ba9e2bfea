/**
 * From a fitted model to rasters: which cells, which of them get a value, and what each band holds.
 * The grid and the mask are settled from the samples alone, so they can be refused before fitting.
 */
package io.terrafit.processes.internal.raster;
