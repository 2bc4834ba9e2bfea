/**
 * The standard error of prediction, for any method, and the search for outliers.
 *
 * <p>{@code Surroundings} describes a place by how far the samples are and how rough they are.
 * {@code VarianceModel} learns from held-out residuals how the error depends on that, and {@code
 * ErrorCalibration} ties the two to a validation. No residual of a fit to its own data is ever
 * used.
 */
package io.terrafit.core.internal.uncertainty;
