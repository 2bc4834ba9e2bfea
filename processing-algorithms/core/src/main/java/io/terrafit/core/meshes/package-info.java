/**
 * Meshes in space and values on them: {@link io.terrafit.core.meshes.MeshInterpolant} for values,
 * {@link io.terrafit.core.meshes.Refinement} for a smooth surface through the vertices, and {@link
 * io.terrafit.core.meshes.Approximation} for one near noisy points.
 *
 * <p>Meshes may have any genus, boundaries and several parts. Faults that have one evident remedy
 * are repaired first, and the result's notes say so. An edge with more than two triangles and a
 * one-sided surface are refused, naming the edge. Vertices keep their order, and those of a refined
 * mesh follow the ones it was refined from. All three coordinates must have one unit.
 *
 * <p>The methods are those of G. Xu, "Interpolation by Loop's subdivision functions"; R. van Damme,
 * "Bivariate Hermite subdivision", section 2; Ø. Hjelle and M. Dæhlen, "Multilevel least squares
 * approximation of scattered data over binary triangulations", section 4; and A. Raffo and S.
 * Biasotti, "Weighted quasi interpolant spline approximations", section 4.3.
 */
package io.terrafit.core.meshes;
