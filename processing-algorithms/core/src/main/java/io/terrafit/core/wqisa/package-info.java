/**
 * Weighted quasi-interpolant spline approximation (Raffo and Biasotti, "Weighted Quasi Interpolant
 * Spline Approximations: Properties and Applications").
 *
 * <p>Each coefficient of a tensor-product B-spline is a weighted mean of the measurements around
 * its knot average; no system is solved. It takes one measurement or more, in any layout and with
 * any number of predictors.
 *
 * <ul>
 *   <li>The result is a convex combination of the values, so it never leaves their range. It does
 *       not reproduce planes or pass through the data.
 *   <li>Where the means are monotone or convex along an axis, so is the spline.
 *   <li>Beyond its end knots it keeps the value of the nearest place within them.
 *   <li>A window that holds no measurement takes the nearest ones instead.
 * </ul>
 */
package io.terrafit.core.wqisa;
