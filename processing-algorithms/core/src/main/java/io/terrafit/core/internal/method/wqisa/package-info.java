/**
 * The workings of {@link io.terrafit.core.wqisa}, which states the contract. A {@code WeightWindow}
 * turns a {@code PredictorCloud} into the coefficients of a {@code TensorSpline}; the {@code
 * WqisaTuner} chooses the window and the knots.
 */
package io.terrafit.core.internal.method.wqisa;
