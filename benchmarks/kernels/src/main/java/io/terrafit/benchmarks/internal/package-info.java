/**
 * JMH benchmarks of the inner loops, run by {@code benchmarks/kernels/run}. A benchmark extends
 * {@link io.terrafit.benchmarks.internal.Kernel} for its settings, takes its input from {@link
 * io.terrafit.benchmarks.internal.Scene}, and returns its result so that no work is optimised away.
 */
package io.terrafit.benchmarks.internal;
