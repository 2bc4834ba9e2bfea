package io.terrafit.core;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * The threads, progress and cancellation of one run. Work is split by the caller, never by the
 * number of threads, so results do not depend on that number.
 */
public final class Job {
  private static final Executor THREADS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "terrafit-worker");
            thread.setDaemon(true);
            return thread;
          });

  private final Run run;
  private final String stage;
  private final double start;
  private final double share;

  private Job(Run run, String stage, double start, double share) {
    this.run = run;
    this.stage = stage;
    this.start = start;
    this.share = share;
  }

  /** Returns a job on at most this many threads. They end by themselves once idle. */
  public static Job of(int threads, Monitor monitor) {
    return of(threads, Long.MAX_VALUE, monitor);
  }

  /** As the other, for a heap that is shared: a mesh or spline above these bytes is refused. */
  public static Job of(int threads, long memory, Monitor monitor) {
    if (threads < 1) {
      throw new BadInputException("threads must be at least 1, not %d.", threads);
    }
    return new Job(new Run(threads, memory, monitor), "starting", 0, 1);
  }

  /** Returns a job on all cores that nobody watches. */
  public static Job unattended() {
    return of(Runtime.getRuntime().availableProcessors(), new Monitor() {});
  }

  /** Returns a job that starts no thread and that nobody watches. */
  public static Job onCallingThread() {
    return of(1, new Monitor() {});
  }

  /** Returns the bytes that a mesh or spline may take: the heap, unless the job was given less. */
  public long memory() {
    return run.memory;
  }

  /** Begins a named part that takes this job's progress from one fraction to another. */
  public Job stage(String name, double from, double to) {
    Job part = new Job(run, name, start + share * from, share * (to - from));
    part.progress(0);
    return part;
  }

  /** Returns this job for inner work whose own progress would mislead, such as a trial fit. */
  public Job silent() {
    return new Job(run, null, start, 0);
  }

  /** Reports the share of this part that is done, and stops here if the job is cancelled. */
  public void progress(double fraction) {
    checkCancelled();
    if (share > 0) {
      run.report(stage, start + share * Math.min(1, fraction));
    }
  }

  /** Throws a {@link CancellationException} if the job is cancelled. Call it in long loops. */
  public void checkCancelled() {
    if (run.monitor.isCancelled()) {
      throw new CancellationException("Cancelled.");
    }
  }

  /**
   * Runs the tasks 0 to count - 1 in parallel and rethrows the first failure; a checked exception
   * comes as the cause of an unchecked one. Calls may nest.
   */
  public void forEach(int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable worker = () -> work(count, task, next, failure);
    // Only idle threads are asked to help, so a nested call never waits for a busy one.
    List<CompletableFuture<Void>> helpers = new ArrayList<>();
    while (helpers.size() < count - 1 && run.idle.tryAcquire()) {
      helpers.add(
          CompletableFuture.runAsync(worker, THREADS).whenComplete((r, e) -> run.idle.release()));
    }
    worker.run();
    helpers.forEach(CompletableFuture::join);
    if (failure.get() != null) {
      rethrow(failure.get());
    }
  }

  /** Returns the results of the tasks 0 to count - 1, computed in parallel. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    @SuppressWarnings("unchecked")
    T[] results = (T[]) new Object[count];
    forEach(count, i -> results[i] = task.apply(i));
    return Arrays.asList(results);
  }

  /** Covers 0 to count - 1 with ranges of a fixed length, in parallel. */
  public void forRanges(int count, int length, RangeTask task) {
    forEach(
        (int) ((count + (long) length - 1) / length),
        i -> task.run(i * length, (int) Math.min(count, (i + 1L) * length)));
  }

  /** Code in other JVM languages throws checked exceptions without declaring them. */
  private static void rethrow(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    throw failure instanceof IOException io
        ? new UncheckedIOException(io)
        : new UndeclaredThrowableException(failure, failure.toString());
  }

  @SuppressWarnings("PMD.AvoidCatchingThrowable") // forEach rethrows it on the caller's thread
  private void work(
      int count, IntConsumer task, AtomicInteger next, AtomicReference<Throwable> failure) {
    try {
      int i = next.getAndIncrement();
      while (i < count && failure.get() == null) {
        checkCancelled();
        task.accept(i);
        i = next.getAndIncrement();
      }
    } catch (Throwable e) {
      failure.compareAndSet(null, e);
    }
  }

  /** Work on a range of indices. */
  @FunctionalInterface
  public interface RangeTask {
    /** Handles the indices from {@code from} up to, but without, {@code to}. */
    void run(int from, int to);
  }

  /** What all parts of a job share. */
  private static final class Run {
    private final Semaphore idle;
    private final long memory;
    private final Monitor monitor;
    private double done;

    Run(int threads, long memory, Monitor monitor) {
      this.idle = new Semaphore(threads - 1);
      this.memory = Math.min(memory, Runtime.getRuntime().maxMemory());
      this.monitor = monitor;
    }

    synchronized void report(String stage, double fraction) {
      done = Math.max(done, fraction);
      monitor.progress(stage, done);
    }
  }
}
