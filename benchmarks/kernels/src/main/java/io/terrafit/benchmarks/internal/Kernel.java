package io.terrafit.benchmarks.internal;

import io.terrafit.core.Job;
import io.terrafit.core.Monitor;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The settings that all kernels share. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgs = {"-Xmx2g", "-XX:+UseParallelGC", "-Djava.awt.headless=true"})
@State(Scope.Benchmark)
public class Kernel {
  /** One by default, so that a figure tells the work done, whatever the number of cores. */
  @Param("1")
  public int threads;

  protected Job job() {
    return Job.of(threads, new Monitor() {});
  }
}
