/**
 * Least squares on a uniform lattice of quadratic B-splines, for large surveys.
 *
 * <p>It minimises what {@code internal.leastsquares} does, {@code sum w (f - z)^2 + lambda ((1 - t)
 * s^2 plate(f) + t membrane(f))} about the regression plane, so the settings mean the same. The
 * splines have continuous slopes and each lattice lies within the next finer one. That takes far
 * fewer unknowns than flat triangles do, no indices, and a plain V-cycle.
 */
package io.terrafit.core.internal.method.leastsquares.splines;
