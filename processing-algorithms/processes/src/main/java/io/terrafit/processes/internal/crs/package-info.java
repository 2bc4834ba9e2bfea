/**
 * Coordinate systems, and the plane in which surfaces are fitted.
 *
 * <p>Coordinates are east first everywhere, whatever the host's global hints say, and those are
 * never changed. The EPSG database is opened only for an uncommon code, or a change of datum.
 */
package io.terrafit.processes.internal.crs;
