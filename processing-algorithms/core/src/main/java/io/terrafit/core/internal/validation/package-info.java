/**
 * Cross-validation that resembles the real task. {@code SampleLayout} recognises how the samples
 * lie, {@code FoldGroups} ties together those that must leave together, {@code Windows} bounds the
 * cost, and {@code Validation} deals the folds. All of it is deterministic.
 */
package io.terrafit.core.internal.validation;
