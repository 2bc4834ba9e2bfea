/**
 * Plans a fit once for a survey of any size. The {@code Planner} takes a {@code TuningSample}, has
 * the {@code MethodSelector} tune and score the {@code Estimators} that can fit it, calibrates the
 * error, and cuts the survey into one tile or more. The {@code FitPlan} is all that a tile then
 * needs.
 */
package io.terrafit.core.internal.plan;
