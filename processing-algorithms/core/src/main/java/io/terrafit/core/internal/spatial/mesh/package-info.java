/**
 * Triangulations of planar points on flat arrays.
 *
 * <p>{@link io.terrafit.core.internal.spatial.mesh.Delaunay} accepts any finite points that do not
 * all lie on one line. Its triangles wind counter-clockwise, have a positive area in exact
 * arithmetic and cover the convex hull; points on the hull's edges are vertices too. Of cocircular
 * points the one with the greatest x, then y, counts as outside the circle. The triangles and their
 * numbering are therefore the same for any order of the points.
 *
 * <p>Half-edge {@code e} belongs to triangle {@code e / 3} and starts at its corner {@code e % 3}.
 * {@code MeshEditor} makes and repairs triangulations of given points by flips and splits, and
 * {@code GrowingMesh} takes in points that are chosen as it grows; location and validation do not
 * rely on the Delaunay property, so they hold for meshes with constrained edges too.
 */
package io.terrafit.core.internal.spatial.mesh;
