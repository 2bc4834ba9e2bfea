package io.terrafit.core.internal.lines;

import io.terrafit.core.Job;
import io.terrafit.core.Lines;
import io.terrafit.core.SampleCollector;
import io.terrafit.core.Samples;
import io.terrafit.core.Surface;
import io.terrafit.core.internal.method.Plane;
import java.util.HashMap;
import java.util.Map;

/** The regression plane of each compartment; NaN where faults keep all data away. Immutable. */
public final class Trend implements Surface {
  private static final Plane UNKNOWN = new Plane(0, 0, Double.NaN, Double.NaN, Double.NaN);

  private final Lines lines;
  private final Plane overall;
  private final Map<Integer, Plane> planes = new HashMap<>();

  public Trend(Samples samples, Job job) {
    lines = samples.lines();
    overall = Plane.through(samples);
    Map<Integer, int[]> members = lines.isEmpty() ? Map.of() : Compartments.members(samples);
    if (members.size() > 1) {
      members.forEach((compartment, own) -> planes.put(compartment, through(samples, own, job)));
    }
  }

  /** Returns the plane at a place. A compartment that a fold has emptied gets that of all. */
  public Plane at(double x, double y) {
    if (lines.isEmpty()) {
      return overall;
    }
    int compartment = lines.compartment(x, y);
    return compartment == Lines.NO_DATA ? UNKNOWN : planes.getOrDefault(compartment, overall);
  }

  @Override
  public double heightAt(double x, double y) {
    return at(x, y).heightAt(x, y);
  }

  /** Returns the samples less the trend. */
  public Samples subtractFrom(Samples samples) {
    return samples.revalued(i -> samples.z(i) - heightAt(samples.x(i), samples.y(i)));
  }

  private static Plane through(Samples samples, int[] members, Job job) {
    SampleCollector own = new SampleCollector();
    for (int i : members) {
      own.add(samples.x(i), samples.y(i), samples.z(i), samples.weight(i));
    }
    return Plane.through(own.finish(job).samples());
  }
}
