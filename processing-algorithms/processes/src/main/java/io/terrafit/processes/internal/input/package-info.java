/**
 * From layers to clean samples in the fitting plane.
 *
 * <p>Each layer is read once. Its rows are counted as used or skipped, by reason; its lines are
 * resampled; and its places are brought from its own coordinate system into the plane.
 */
package io.terrafit.processes.internal.input;
