package io.terrafit.processes.internal.render;

import io.terrafit.core.Job;
import io.terrafit.processes.internal.limits.Limit;
import io.terrafit.processes.internal.limits.Limits;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/**
 * The fits used last. The first caller of a key fits on its own thread while the others wait; if it
 * is cancelled, one of them takes over. A failure is repeated for a while, so that the tiles of a
 * map do not each run into it anew.
 */
public final class FitCache<K, V> {
  private static final long MILLIS_BETWEEN_CANCEL_CHECKS = 100;

  private final ToLongFunction<V> points;
  private final LongSupplier nanoTime;

  private final Set<K> running = new HashSet<>();

  /** In the order of use, the latest last. */
  private final Map<K, Outcome<V>> kept = new LinkedHashMap<>(16, 0.75f, true);

  /** Takes the number of points in a fit, and a clock. */
  public FitCache(ToLongFunction<V> points, LongSupplier nanoTime) {
    this.points = points;
    this.nanoTime = nanoTime;
  }

  /** Returns the fit for a key, from the cache, from another caller, or else from the fitter. */
  public V get(K key, Supplier<V> fitter, Limits limits, Job job) {
    Outcome<V> known = awaitOutcomeOrTurn(key, limits, job);
    if (known != null) {
      return known.get();
    }
    Outcome<V> outcome = null;
    try {
      outcome = attempt(fitter, job);
      return outcome.get();
    } finally {
      endTurn(key, outcome, limits);
    }
  }

  /** Drops the fit for a key. */
  public synchronized void forget(K key) {
    kept.remove(key);
  }

  /** Returns null once it is the caller's turn to fit. */
  private Outcome<V> awaitOutcomeOrTurn(K key, Limits limits, Job job) {
    long memory = TimeUnit.SECONDS.toNanos(limits.get(Limit.CACHE_FAILURE_SECONDS));
    while (true) {
      job.checkCancelled();
      synchronized (this) {
        kept.values()
            .removeIf(old -> old.failure != null && nanoTime.getAsLong() - old.ended >= memory);
        Outcome<V> known = kept.get(key);
        if (known != null || running.size() < limits.get(Limit.MAX_MAP_FITS) && running.add(key)) {
          return known;
        }
        try {
          wait(MILLIS_BETWEEN_CANCEL_CHECKS);
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw (CancellationException) new CancellationException("Interrupted.").initCause(e);
        }
      }
    }
  }

  private Outcome<V> attempt(Supplier<V> fitter, Job job) {
    try {
      V fit = fitter.get();
      return new Outcome<>(fit, null, points.applyAsLong(fit), nanoTime.getAsLong());
    } catch (RuntimeException e) {
      if (isCancelled(job)) {
        throw e; // it says nothing about the data, so nobody else must get it
      }
      return new Outcome<>(null, e, 0, nanoTime.getAsLong());
    }
  }

  private static boolean isCancelled(Job job) {
    try {
      job.checkCancelled();
      return false;
    } catch (CancellationException e) {
      return true;
    }
  }

  private synchronized void endTurn(K key, Outcome<V> outcome, Limits limits) {
    running.remove(key);
    if (outcome != null) {
      kept.put(key, outcome);
      evict(limits);
    }
    notifyAll();
  }

  /** The newest fit stays even if it is too large alone; else each tile would repeat it. */
  private void evict(Limits limits) {
    long total = kept.values().stream().mapToLong(Outcome::points).sum();
    Iterator<Outcome<V>> oldestFirst = kept.values().iterator();
    while (kept.size() > limits.get(Limit.CACHE_FITS)
        || kept.size() > 1 && total > limits.get(Limit.CACHE_POINTS)) {
      total -= oldestFirst.next().points;
      oldestFirst.remove();
    }
  }

  private record Outcome<V>(V fit, RuntimeException failure, long points, long ended) {
    V get() {
      if (failure != null) {
        throw failure;
      }
      return fit;
    }
  }
}
