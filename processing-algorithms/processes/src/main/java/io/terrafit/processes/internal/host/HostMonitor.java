package io.terrafit.processes.internal.host;

import io.terrafit.core.Monitor;
import java.util.concurrent.TimeUnit;
import org.geotools.api.util.ProgressListener;
import org.geotools.util.SimpleInternationalString;

/**
 * Passes progress to a host's listener in whole percents, since a host may store each step. It also
 * cancels a call that takes too long, which a style's listener never does, even if the client left.
 */
final class HostMonitor implements Monitor {
  private final ProgressListener listener;
  private final long seconds;
  private final long start = System.nanoTime();
  private String lastStage = "";
  private int lastPercent = -1;

  HostMonitor(ProgressListener listener, long seconds) {
    this.listener = listener;
    this.seconds = seconds;
  }

  @Override
  public synchronized void progress(String stage, double fraction) {
    if (!stage.equals(lastStage)) {
      lastStage = stage;
      listener.setTask(new SimpleInternationalString(stage));
    }
    int percent = (int) Math.round(100 * fraction);
    if (percent > lastPercent) {
      lastPercent = percent;
      listener.progress(percent);
    }
  }

  @Override
  public boolean isCancelled() {
    return isOverdue() || listener.isCanceled();
  }

  boolean isOverdue() {
    return seconds < Long.MAX_VALUE
        && System.nanoTime() - start >= TimeUnit.SECONDS.toNanos(seconds);
  }
}
