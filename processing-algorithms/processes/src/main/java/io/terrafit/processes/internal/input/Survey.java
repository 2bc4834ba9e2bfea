package io.terrafit.processes.internal.input;

import io.terrafit.core.Job;
import io.terrafit.core.Lines;
import io.terrafit.core.Samples;
import io.terrafit.core.Settings;
import io.terrafit.core.internal.store.PointStore;
import io.terrafit.core.internal.store.SpillStore;
import io.terrafit.processes.internal.crs.Crs;
import io.terrafit.processes.internal.crs.FittingPlane;
import io.terrafit.processes.internal.limits.Limits;
import java.util.List;
import java.util.Optional;

/**
 * All the inputs of a run as clean samples in the fitting plane.
 *
 * @param samples all of them, or of a cloud a few thousand with its hull, range and spacing
 * @param cloud the points of a survey that is not held in memory
 * @param metresPerValue the length of the values' unit, if they are heights
 * @param disagreements the places whose merged points had different values
 * @param derived the options that were chosen from the data
 * @param notes what the user should know about the reading, as sentences
 */
public record Survey(
    Samples samples,
    Optional<PointStore> cloud,
    FittingPlane plane,
    double metresPerValue,
    List<Tally> layers,
    LineTallies lines,
    long disagreements,
    Settings derived,
    List<String> notes) {

  /**
   * Reads layers. The first that has a coordinate system gives the survey its own.
   *
   * @param fallback the system to assume if neither the layers nor the settings name one
   */
  public static Survey read(
      Layers layers, Settings settings, Crs fallback, Limits limits, Streaming streaming, Job job) {
    try (SpillStore spill = new SpillStore(streaming.room(), job.memory())) {
      return new SurveyReader(layers, settings, limits, spill, job).read(fallback, streaming);
    }
  }

  /** Returns the number of points. */
  public long size() {
    return cloud.map(points -> points.summary().count()).orElse((long) samples.size());
  }

  /** Returns all that gives the surface heights: the samples and the 3D breaklines. */
  public Samples measured() {
    return samples.withLinePoints();
  }

  /** The inputs of a survey. */
  public record Layers(List<Layer> data, Optional<Layer> breaklines, Optional<Layer> faults) {}

  /** What became of the layers of lines; the conflicts lie in the survey's own system. */
  public record LineTallies(
      Optional<Tally> breaklines, Optional<Tally> faults, List<Lines.Conflict> conflicts) {}
}
