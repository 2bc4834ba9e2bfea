/**
 * Turns surfaces into rasters.
 *
 * <p>A {@link io.terrafit.core.internal.raster.Grid} is north-up, and a cell holds the value at its
 * centre. That value depends on the centre alone, never on the grid's extent, its tiles or the
 * number of threads. Masks and surfaces are asked in the plane in which the surface was fitted; the
 * grid may lie in any coordinates that can be mapped there.
 */
package io.terrafit.core.internal.raster;
