/**
 * Interpolation by Loop's subdivision functions (Xu, "Interpolation by Loop's subdivision
 * functions"; formula numbers are that paper's).
 *
 * <p><b>Any mesh.</b> {@code ControlMesh} accepts an oriented manifold of any genus, closed or with
 * a boundary, and names the element at fault otherwise. {@code LoopSurface} subdivides it and gives
 * limits, tangents and exact values anywhere. {@code VertexInterpolation} finds the control points
 * whose limit passes through given points. Boundaries become cubic B-splines.
 *
 * <p><b>Scattered sites on a {@code SiteDomain}</b>, the plane or the unit sphere. The caller gives
 * a Delaunay mesh with a vertex at each site and no thin triangles, and uses its vertices as
 * control points. {@code FoldCheck} confirms that the surface covers the domain once, {@code
 * Inversion} finds the parameters of a place, and {@code FairInterpolation} finds the values of
 * least bending energy that pass through the sites, in linear time and memory. {@code SteepPairs}
 * softens the plate about near-duplicates. Number the vertices along a space-filling curve, or it
 * is slow.
 *
 * <p><b>The plane.</b> {@code PlanarFit} does all that for any samples, even one or a single line.
 * It passes through every sample, reproduces planes and answers at every finite place. A fold that
 * stays, or a solve that falls short, is an {@link java.lang.ArithmeticException}.
 *
 * <p><b>The globe.</b> {@code GlobeFit} does the same for longitudes and latitudes, on the mesh of
 * {@code GlobeMesh}, and reproduces constants. {@code GlobePlate} smooths instead, with a penalty
 * on the misfit.
 */
package io.terrafit.core.internal.method.loop;
