/**
 * Interpolation by Loop's subdivision functions, for exact measurements.
 *
 * <p>The surface passes through every sample, reproduces planes and has a continuous slope. It can
 * overshoot the samples' range. Far from the samples it runs parallel to their regression plane.
 * Samples on one line, and close samples that disagree, are fitted and mentioned in the notes.
 */
package io.terrafit.core.loop;
