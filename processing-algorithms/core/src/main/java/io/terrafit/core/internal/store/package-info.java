/**
 * Surveys of any size, cleaned and ordered in bounded memory.
 *
 * <p>One pass finds the survey's bounds and so its domain. The {@code Partitioner} distributes the
 * points to squares of its quadtree until those of each fit in memory, where they are cleaned. The
 * squares' summaries add up to the {@code SurveySummary}. Neither the clean points, their order nor
 * the summary depend on the order of the rows or on which squares were cleaned together, so one
 * machine and a cluster arrive at the same {@code PointStore}.
 */
package io.terrafit.core.internal.store;
