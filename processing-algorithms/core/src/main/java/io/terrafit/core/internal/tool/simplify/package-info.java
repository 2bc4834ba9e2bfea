/**
 * A DEM as few triangles, by greedy Delaunay insertion (Garland and Heckbert, 1995): the cell that
 * misses the mesh most becomes a vertex until none misses it by more than the tolerance.
 *
 * <p>The mesh covers every triangle of three mutually neighbouring valid cell centres and nothing
 * else, so it never overlaps an empty cell. Its vertices are cell centres with their own heights,
 * and triangles meet along whole edges. The exception is a valid cell that belongs to no such
 * triangle: it gets a level triangle of its own, inside the cell.
 *
 * <p>Everything is in columns and rows, where all decisions on topology are exact. The misfit does
 * not change under the affine map that places the cells.
 */
package io.terrafit.core.internal.tool.simplify;
