/**
 * The geometry of breaklines and faults that all methods share.
 *
 * <p>{@code LineNetwork} turns any lines into segments that meet only at their ends: {@code Noding}
 * splits and merges them, {@code LooseEnds} carries on those that were meant to go through, and
 * {@code Junctions} settles the heights where they meet. {@code Compartments} are the areas between
 * the faults. The result depends neither on the order nor on the direction of the lines.
 *
 * <p>A method opens its mesh along the lines with {@code Fans}, and takes a {@code
 * CompartmentTrend} out of each compartment. Whatever looks at nearby samples asks {@code
 * NeighbourIndex}.
 */
package io.terrafit.core.internal.spatial.lines;
