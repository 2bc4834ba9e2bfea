package io.terrafit.core.internal.raster;

import io.terrafit.core.Job;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;

/** Runs tasks in parallel, and what each returns one at a time in the order of the tasks. */
final class InOrder {
  private static final long PATIENCE_MILLIS = 100;

  private final Map<Integer, Runnable> waiting = new HashMap<>();
  private final int lead;
  private final Job job;
  private int next;
  private boolean failed;

  private InOrder(int lead, Job job) {
    this.job = job;
    this.lead = lead;
  }

  /** Runs the tasks 0 to count - 1, of which at most {@code lead} are begun and not yet done. */
  static void run(int count, int lead, IntFunction<Runnable> task, Job job) {
    InOrder order = new InOrder(lead, job);
    job.forEach(count, index -> order.work(index, task));
  }

  private void work(int index, IntFunction<Runnable> task) {
    boolean done = false;
    try {
      if (awaitTurn(index)) {
        deliver(index, task.apply(index));
        done = true;
      }
    } finally {
      wake(done);
    }
  }

  /** Looks at the job now and then, since on a cancel it drops tasks without a word. */
  private synchronized boolean awaitTurn(int index) {
    while (!failed && index - next >= lead) {
      job.checkCancelled();
      try {
        wait(PATIENCE_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw (CancellationException) new CancellationException("Cancelled.").initCause(e);
      }
    }
    return !failed;
  }

  private synchronized void deliver(int index, Runnable rest) {
    waiting.put(index, rest);
    while (waiting.containsKey(next)) {
      waiting.remove(next).run();
      next++;
    }
  }

  private synchronized void wake(boolean done) {
    failed |= !done;
    notifyAll();
  }
}
