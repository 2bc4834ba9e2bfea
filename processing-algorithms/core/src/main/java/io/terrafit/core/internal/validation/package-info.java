/**
 * Cross-validation that resembles the real task. The samples' layout says what must leave together,
 * {@code FoldGroups} assigns that to folds, {@code Voids} adds holes like the survey's own, {@code
 * Windows} bounds the cost, and {@code Validation} draws the folds. All of it is deterministic.
 */
package io.terrafit.core.internal.validation;
