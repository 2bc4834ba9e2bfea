package io.terrafit.core.internal.uncertainty;

/**
 * One held-out sample.
 *
 * @param surroundings its place as seen from the training samples alone
 */
record HeldOutResidual(double[] surroundings, double residual, double weight) {}
