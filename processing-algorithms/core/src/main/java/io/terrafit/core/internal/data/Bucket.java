package io.terrafit.core.internal.data;

/**
 * The clean points of one square, along the Z-order curve.
 *
 * @param disagreements the places whose merged measurements had different values
 */
public record Bucket(Square square, PointTable points, long[] keys, int disagreements) {}
