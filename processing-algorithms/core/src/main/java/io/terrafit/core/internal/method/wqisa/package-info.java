/**
 * The workings of {@link io.terrafit.core.wqisa}, which states the contract. A {@code Window} turns
 * a {@code Cloud} into the coefficients of a {@code TensorSpline}; the {@code Tuner} chooses the
 * window and the knots.
 */
package io.terrafit.core.internal.method.wqisa;
