/**
 * Smooth curves from lines and polygons: through their vertices by section 2.1 of van Damme,
 * "Bivariate Hermite subdivision", or among noisy ones by section 4.2 of Raffo and Biasotti.
 *
 * <ul>
 *   <li>Order, parts, holes and Z are kept, and rings stay closed. Null, empty geometries, points
 *       and lines too short to bend come back as they are.
 *   <li>A valid polygon stays valid; one that would not comes back as it is.
 *   <li>The cubic and quadratic schemes keep every distinct vertex exactly, flatten bends that
 *       would make lines cross, and keep the borders that polygons share vertex for vertex.
 *   <li>The quadratic scheme keeps convex stretches convex and straight runs straight.
 * </ul>
 */
package io.terrafit.core.curves;
