package io.terrafit.processes.internal.host;

import io.terrafit.core.Monitor;
import org.geotools.api.util.ProgressListener;
import org.geotools.util.SimpleInternationalString;

/** Passes progress to a host's listener in whole percents, since a host may store each step. */
final class ListenerMonitor implements Monitor {
  private final ProgressListener listener;
  private String lastStage = "";
  private int lastPercent = -1;

  ListenerMonitor(ProgressListener listener) {
    this.listener = listener;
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
    return listener.isCanceled();
  }
}
