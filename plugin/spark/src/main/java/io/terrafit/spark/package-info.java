/**
 * The tile engine as an Apache Spark job, with the result of one machine.
 *
 * <p>{@code Reading} reads each file once. {@code Squares} and {@code Buckets} shuffle the points
 * into squares of the survey's quadtree, clean them and count them. The driver tunes on a few
 * windows, and {@code OutputTiling} cuts the grid into output tiles, which are not the engine's
 * tiles. {@code Gridding} shuffles to each output tile the points of the engine's tiles under it,
 * with their overlap; the means that bridge gaps are read from {@code MeanPages} on demand. An
 * {@code OutputFolder} knows which job it holds and which output tiles are finished.
 *
 * <p>Every task is a function of the input files and the options alone, so Spark may repeat it.
 */
package io.terrafit.spark;
