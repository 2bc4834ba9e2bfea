/**
 * Ordinary kriging with a Matérn covariance, a nugget and anisotropy.
 *
 * <p>It takes one measurement or more in any layout. A measurement's noise variance is the nugget
 * over its weight.
 *
 * <ul>
 *   <li>The surface is a smooth blend of local solutions, so it has no seams, and it is the same
 *       whatever places are asked for, in whatever order.
 *   <li>With a fixed nugget of 0 it passes through the data. Tuned, it reproduces planes.
 *   <li>Several ranges from the data it levels out at the mean of the nearest data, or follows the
 *       plane if that is the drift.
 *   <li>A system that cannot be factorized gets a little more noise, and the surface's notes say
 *       so.
 * </ul>
 */
package io.terrafit.core.kriging;
