package io.terrafit.core.internal.run;

import io.terrafit.core.Surface;
import java.util.Map;

/**
 * One fitted square.
 *
 * @param error null if none is wanted
 * @param distrusted the robust weights below 1, by the key of the place
 * @param bytes about what it holds in the heap
 */
record FittedTile(Surface surface, Surface error, Map<Long, Double> distrusted, long bytes) {}
