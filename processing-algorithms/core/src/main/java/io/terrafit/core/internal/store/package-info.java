/**
 * Surveys of any size, cleaned and ordered in bounded memory.
 *
 * <p>One pass finds the {@code Span} and so the {@code Domain}. The points are then dealt to the
 * squares of its quadtree until each square's fit in memory, where a {@code Bucket} sorts and
 * merges them. The buckets' {@code BucketSummary}s add up to the {@code SurveySummary}. Neither the
 * clean points, their order nor the summary depend on the order of the rows or on which squares
 * were the buckets, so one machine and a cluster arrive at the same.
 */
package io.terrafit.core.internal.store;
