/**
 * The workings of {@link io.terrafit.core.kriging}, which states the contract.
 *
 * <p>Fitting builds a {@code ClusterTree} and nothing more. When a place is asked for, the {@code
 * PartitionOfUnity} finds the cells around it, a {@code SectorSearch} gives each its neighbourhood,
 * and the {@code PatchSolver} solves that. Tuning maximizes the {@code Likelihood}, and a {@code
 * TrialSearch} then moves away from that model only as far as held-out error clearly asks.
 */
package io.terrafit.core.internal.method.kriging;
